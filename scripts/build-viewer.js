import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { build } from 'esbuild';

const BUILD_ID = '__VIEWER_BUILD_ID__';
const BANNER = '/*! embedacode (MIT). Includes lit-html, Copyright 2017 Google LLC (BSD-3-Clause). */';

/** What would end the script early, or be taken for markup by a host's Markdown or template engine. */
const FORBIDDEN = /[^ -~]|<!--|<\/?script|\{[{%#]/i;

/** Bundles the viewer as one line of ASCII that can be inlined anywhere. */
export async function buildViewer() {
  const { outputFiles } = await build({
    entryPoints: ['src/viewer/element.ts'],
    bundle: true,
    minify: true,
    format: 'iife',
    target: ['chrome103', 'firefox113', 'safari16.4'],
    legalComments: 'none',
    define: {
      VIEWER_ID: JSON.stringify(BUILD_ID),
      PACKED_LOCALES: JSON.stringify(packedLocales()),
    },
    plugins: [trimTemplates, cssAsText],
    write: false,
  });
  const code = outputFiles[0].text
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

  const id = createHash('sha256').update(code).digest('hex').slice(0, 12);
  // A site's bundler may also load this on a server, where lit-html would fail for want of a document.
  const guarded = code.replace(/^("use strict";)?/, '$1if(typeof document!="undefined")');
  writeFileSync('dist/viewer.js', `${BANNER}${guarded.replace(BUILD_ID, id)}\n`);
  writeFileSync('dist/viewer.id', id);
  copyFileSync('templates/viewer/viewer.d.ts', 'dist/viewer.d.ts');
}

/** A stylesheet, with all that it imports, becomes a string for a constructed sheet. */
const cssAsText = {
  name: 'css-as-text',
  setup(builder) {
    builder.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { outputFiles } = await build({ entryPoints: [path], bundle: true, minify: true, write: false });
      return { contents: outputFiles[0].text.trim(), loader: 'text' };
    });
  },
};

/** Deflated, the seven translations take a quarter of the room, and a reader inflates them only if needed. */
function packedLocales() {
  const tags = readdirSync('templates/locales')
    .map((name) => name.replace('.json', ''))
    .sort();
  const read = (tag) => JSON.parse(readFileSync(`templates/locales/${tag}.json`, 'utf8'));
  const keys = Object.keys(read('en'));
  const inOrder = (messages) => keys.map((key) => messages[key]);
  const lists = tags.filter((tag) => tag !== 'en').map((tag) => [tag, inOrder(read(tag))]);
  return deflateSync(JSON.stringify(Object.fromEntries(lists)), { level: 9 }).toString('base64');
}

/** Indentation inside html`…` would ship in every snapshot. */
const trimTemplates = {
  name: 'trim-templates',
  setup(builder) {
    builder.onLoad({ filter: /[\\/]src[\\/]viewer[\\/].*\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/\r?\n[ \t]+/g, '\n'),
      loader: 'ts',
    }));
  },
};
