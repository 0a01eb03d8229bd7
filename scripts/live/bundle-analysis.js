// Bundles the live element's analysis, and its libraries. Each result is the text of a function that uses nothing
// outside itself, so a worker can be started from that text, even after a site's bundler has renamed things.
import { readFileSync } from 'node:fs';
import { build } from '../bundler.js';
import { VIEWER_OPTIONS } from '../viewer-bundle.js';
import { generatedModule } from './generated-module.js';

/** What not every page needs, by the name of its chunk. */
const LIBRARY_CHUNKS = {
  globs: `export { default } from 'picomatch/posix'`,
  html: `import { parseFragment, serializeOuter } from 'parse5'; export default { parseFragment, serializeOuter }`,
  emoji: `export { default } from 'markdown-it-emoji/lib/data/full.mjs'`,
  displays: `export { default } from './src/live/panels/displays-chunk.ts'`,
  encodings: `export { detectEncoding as default } from './src/analyse/encodings/detect-encoding.ts'`,
};

export async function bundleAnalysis(builtInGrammars) {
  const generated = `
    export const LANGUAGE_TABLE = ${readFileSync('dist/languages.json', 'utf8')};
    export const BUILT_IN = ${builtInGrammars};`;
  const entry = `export { start as default } from './src/live/analysis/program.ts'`;
  const body = await bundle(entry, generatedModule('generated:analysis', generated));
  return `function(chunks,reply){${body}return made.default(chunks,reply)}`;
}

export async function bundleLibraryChunks() {
  const chunks = Object.entries(LIBRARY_CHUNKS).map(async ([name, contents]) => [
    name,
    `function(){${await bundle(contents)}return made.default}`,
  ]);
  return Object.fromEntries(await Promise.all(chunks));
}

/** Statements that leave a module's exports in `made`. */
async function bundle(contents, ...plugins) {
  const { outputFiles } = await build({
    ...VIEWER_OPTIONS,
    stdin: { contents, resolveDir: '.' },
    format: 'iife',
    globalName: 'made',
    minify: true,
    plugins: [...plugins, ...VIEWER_OPTIONS.plugins],
  });
  return outputFiles[0].text.trim();
}
