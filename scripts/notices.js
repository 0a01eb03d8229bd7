import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { GRAMMAR_PACKAGES } from './grammars.js';

const IN_LIVE = ['prismjs', 'markdown-it', 'entities', 'picomatch', 'jsonc-parser'];

/** Packages whose code or data ends up inside dist/. */
const BUNDLED = [
  'lit-html',
  'zod',
  '@noble/hashes',
  '@noble/ciphers',
  'linguist-languages',
  ...IN_LIVE,
  ...GRAMMAR_PACKAGES,
];

/** Their licences ask that their notices travel with them. */
export function writeNotices(filePath) {
  const notices = BUNDLED.map((name) => {
    const licence = readdirSync(`node_modules/${name}`).find((file) => /^licen[cs]e/i.test(file));
    return `${name}\n\n${readFileSync(`node_modules/${name}/${licence}`, 'utf8').trim()}\n`;
  });
  writeFileSync(filePath, notices.join('\n---\n\n'));
}
