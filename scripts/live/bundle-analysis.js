// Bundles the live element's analysis, and its libraries. Each result is the text of a function that uses nothing
// outside itself, so a worker can be started from that text, even after a site's bundler has renamed things.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { decodeHTMLStrict } from 'entities';
import { build } from '../bundler.js';
import { VIEWER_OPTIONS } from '../viewer-bundle.js';
import { generatedModule, onlyMessages } from './plugins.js';

/** What few pages need, by the name of its part. */
const LIBRARY_PARTS = {
  globs: `export { default } from 'picomatch/posix'`,
  entities: `export { decodeHTMLStrict as default } from 'entities'`,
  jsonc: `import { parse, printParseErrorCode } from 'jsonc-parser'; export default { parse, printParseErrorCode }`,
  html: `import { htmlLibrary } from './src/analyse/documents/html-library.ts'; export default htmlLibrary()`,
  emoji: `export { default } from 'markdown-it-emoji/lib/data/full.mjs'`,
  notebooks: `import { loadNotebookLibraries, renderNotebook } from './src/analyse/documents/render-notebook.ts';
    import { capNotebook } from './src/analyse/documents/cap-notebook.ts';
    export default { loadNotebookLibraries, renderNotebook, capNotebook }`,
  displays: `export { default } from './src/live/panels/displays-part.ts'`,
  encodings: `export { detectEncoding as default } from './src/analyse/encodings/detect-encoding.ts'`,
};

/** Imports that get a lighter module of src/live/analysis/stand-ins. */
const STAND_INS = [
  [/^entities$/, 'entities.ts'],
  [/^(?:linkify-it|mdurl|punycode\.js)$/, 'unused.ts'],
  [/\/diff-(?:cells|texts)\.js$/, 'unused.ts'],
  [/\/html-library\.js$/, 'html-library.ts'],
  [/^\.\/regex\.js$/, 'slug-pattern.ts'],
  [/\/(?:render|cap)-notebook\.js$/, 'notebooks.ts'],
  [/^uc\.micro$/, 'unicode-classes.ts'],
  [/^jsonc-parser$/, 'jsonc-parser.ts'],
];

/** The table of all 2,125 names would take a tenth of the script. */
const COMMON_ENTITIES =
  `amp lt gt quot apos nbsp ensp emsp thinsp zwj zwnj shy copy reg trade mdash ndash hellip
  middot bull laquo raquo lsquo rsquo ldquo rdquo larr rarr uarr darr harr rArr times divide plusmn minus deg
  le ge ne infin check cross hearts star dagger sect para euro pound yen cent vert lbrace rbrace ast grave
  aacute agrave auml ccedil eacute egrave iacute ntilde oacute ouml uacute uuml szlig`.split(/\s+/);

export async function bundleAnalysis(builtInGrammars, english) {
  const generated = `
    export const LANGUAGE_ROWS = ${JSON.stringify(languageRows())};
    export const COMMON_ENTITIES = ${JSON.stringify(commonEntities())};
    export const BUILT_IN = ${builtInGrammars};`;
  const body = await bundle(`export { start as default } from './src/live/analysis/program.ts'`, {
    // Its own bundle has the libraries inside that the stand-ins replace.
    alias: { 'markdown-it/browser': 'markdown-it' },
    logOverride: { 'import-is-undefined': 'silent' },
    plugins: [generatedModule('generated:analysis', generated), standIns, onlyMessages(english)],
  });
  return `function(parts,reply){${body}return made.default(parts,reply)}`;
}

export async function bundleLibraryParts() {
  const parts = Object.entries(LIBRARY_PARTS).map(async ([name, contents]) => [
    name,
    `function(){${await bundle(contents)}return made.default}`,
  ]);
  return Object.fromEntries(await Promise.all(parts));
}

/** Statements that leave a module's exports in `made`. */
async function bundle(contents, options) {
  const { outputFiles } = await build({
    ...VIEWER_OPTIONS,
    stdin: { contents, resolveDir: '.' },
    format: 'iife',
    globalName: 'made',
    minify: true,
    ...options,
  });
  return outputFiles[0].text.trim();
}

const standIns = {
  name: 'stand-ins',
  setup(builder) {
    for (const [filter, name] of STAND_INS)
      builder.onResolve({ filter }, () => ({ path: resolve('src/live/analysis/stand-ins', name) }));
  },
};

/** What src/live/analysis/language-table.ts reads. */
function languageRows() {
  const { titles, ...sections } = JSON.parse(readFileSync('dist/languages.json', 'utf8'));
  const rows = new Map(Object.keys(titles).map((id) => [id, Object.keys(sections).map(() => [])]));
  Object.values(sections).forEach((section, position) => {
    for (const [key, id] of Object.entries(section)) {
      const short = key === id ? '=' : key === titles[id].toLowerCase() ? '~' : key;
      rows.get(id)[position].push(short);
    }
  });
  return [...rows].map(([id, lists]) => [id, titles[id], ...lists].join('\t')).join('\n');
}

function commonEntities() {
  return Object.fromEntries(COMMON_ENTITIES.map((name) => [name, decodeHTMLStrict(`&${name};`)]));
}
