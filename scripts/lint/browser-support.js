// The oldest browsers that the docs promise, and what MDN's data says that they lack.
import { createRequire } from 'node:module';

export const OLDEST_BROWSERS = { chrome: 111, firefox: 121, safari: 16.4 };

/** What some of them lack, and why the viewer works there all the same. The keys are MDN's. */
const OPTIONAL = {
  'api.Element.beforematch_event': "The browser's find then skips folded lines.",
  'css.at-rules.media.scripting': 'The plain page then gives one more cause for being plain.',
  'css.properties.break-after.avoid':
    'A printed heading also reaches over its first lines, which keeps it with them.',
  'css.properties.contain-intrinsic-block-size': 'It only matters together with content-visibility.',
  'css.properties.content-visibility': 'A long file is then laid out whole.',
  'css.properties.font-family.math': 'It comes last in a list of fonts for maths.',
  'css.properties.forced-color-adjust': 'Safari has no forced colours.',
  'css.properties.forced-color-adjust.none': 'Safari has no forced colours.',
  'css.properties.overflow-anchor': 'Safari does no scroll anchoring, which is all that it turns off.',
  'css.properties.scrollbar-color': "Scrollbars then have the system's look.",
  'css.properties.scrollbar-width': "Scrollbars then have the system's look.",
  'css.properties.text-indent.hanging': 'A wrapped line then goes on in the first column.',
};

let data;

/** Says what is wrong with using a feature, such as `css.selectors.has`. MDN's data need not know it. */
export function problemWith(key) {
  if (Object.keys(OPTIONAL).some((known) => `${key}.`.startsWith(`${known}.`))) return undefined;
  data ??= createRequire(import.meta.url)('@mdn/browser-compat-data');
  const support = key.split('.').reduce((node, name) => node?.[name], data)?.__compat?.support;
  if (!support) return undefined;
  const lacking = Object.entries(OLDEST_BROWSERS)
    .filter(([browser, version]) => ![support[browser]].flat().some((entry) => covers(entry, version)))
    .map((browser) => browser.join(' '));
  if (lacking.length === 0) return undefined;
  return `${key} is missing in ${lacking.join(', ')}. Do without it, or give it a fallback and list it in scripts/lint/browser-support.js.`;
}

function covers(
  { version_added: added, version_removed: removed, prefix, alternative_name: alias, flags },
  version,
) {
  const number = (text) => parseFloat(String(text).replace('≤', ''));
  return !prefix && !alias && !flags && number(added) <= version && !(number(removed) <= version);
}
