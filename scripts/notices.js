import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { GRAMMAR_PACKAGES } from './grammars.js';

const IN_LIVE = [
  'prismjs',
  'markdown-it',
  'markdown-it-emoji',
  'markdown-it-footnote',
  'github-slugger',
  'entities',
  'picomatch',
  'jsonc-parser',
];

/** Packages whose code or data ends up inside dist/. */
const BUNDLED = [
  'lit-html',
  'zod',
  'temml',
  'parse5',
  '@noble/hashes',
  '@noble/ciphers',
  'linguist-languages',
  ...IN_LIVE,
  ...GRAMMAR_PACKAGES,
];

/**
 * Their licences ask that their notices travel with them.
 *
 * @param inNodeBundle The folders of the packages that esbuild found for itself.
 */
export function writeNotices(filePath, inNodeBundle) {
  const folders = [...BUNDLED.map((name) => `node_modules/${name}`), ...inNodeBundle];
  const notices = folders.map((folder) => {
    const name = folder.split('node_modules/').at(-1);
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `${name}\n\n${readFileSync(`${folder}/${licence}`, 'utf8').trim()}\n`;
  });
  writeFileSync(filePath, [...new Set(notices)].join('\n---\n\n'));
}
