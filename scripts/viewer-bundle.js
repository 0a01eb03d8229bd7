// What every bundle of the viewer shares: esbuild's options, and the form in which its code can be inlined.
import { readdirSync, readFileSync } from 'node:fs';
import { minify } from 'terser';
import { bundleCss } from './bundle-css.js';
import { OLDEST_BROWSERS } from './lint/browser-support.js';

/** What would end the script early, or be taken for markup by a host's Markdown or template engine. */
const FORBIDDEN = /[^ -~]|<!--|<\/?script|\{[{%#]/i;

/** A stylesheet, with all that it imports, becomes a string for a constructed sheet. */
const cssAsText = {
  name: 'css-as-text',
  setup(builder) {
    builder.onLoad({ filter: /\.css$/ }, async ({ path }) => ({
      contents: await bundleCss(path),
      loader: 'text',
    }));
  },
};

/** Indentation inside html`…` would ship in every snapshot. */
const trimTemplates = {
  name: 'trim-templates',
  setup(builder) {
    builder.onLoad({ filter: /[\\/]src[\\/](?:viewer|live)[\\/].*\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/\r?\n[ \t]+/g, '\n'),
      loader: 'ts',
    }));
  },
};

export const VIEWER_OPTIONS = {
  bundle: true,
  target: Object.entries(OLDEST_BROWSERS).map(([name, version]) => name + version),
  legalComments: 'none',
  plugins: [trimTemplates, cssAsText],
  write: false,
};

/** Terser's code deflates 4% smaller than esbuild's. */
export async function minifyFurther(code) {
  const options = { toplevel: true, compress: { passes: 2 }, ecma: 2022, format: { ascii_only: true } };
  return (await minify(code, options)).code;
}

/** Makes minified code one line of ASCII that can be inlined anywhere. */
export function toInlineCode(minified) {
  const code = minified
    .trim()
    // Minified code has line ends only inside template literals.
    .replaceAll('\n', '\\n')
    .replaceAll('<!--', '\\x3c!--')
    // Liquid reads `{{` as its own, and Nunjucks also the `{#` of a class with a private field.
    .replace(/\{(?=[{#])/g, '{ ')
    .replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const found = FORBIDDEN.exec(code);
  if (found)
    throw new Error(`The viewer cannot be inlined: ${code.slice(found.index - 40, found.index + 40)}`);
  return code;
}

/** The messages of each built-in language, by its tag. */
export function readLocales() {
  const names = readdirSync('templates/locales').sort();
  const read = (name) => JSON.parse(readFileSync(`templates/locales/${name}`, 'utf8'));
  return Object.fromEntries(names.map((name) => [name.replace('.json', ''), read(name)]));
}
