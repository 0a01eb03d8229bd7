import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { bundledPackages } from './bundler.js';
import { GRAMMAR_PACKAGES } from './grammars.js';

/** Packages whose code or data the build copies into dist/ without a bundler. */
const COPIED = ['prismjs', 'linguist-languages', ...GRAMMAR_PACKAGES];

/** Packages that come as one file with others inside, where esbuild cannot see them. */
const INSIDE = { 'markdown-it': ['entities', 'linkify-it', 'mdurl', 'punycode.js', 'uc.micro'] };

const WORD_LIST = `words.txt

The long word list of the Electronic Frontier Foundation, by Joseph Bonneau: https://www.eff.org/dice
Creative Commons Attribution 3.0 United States: https://creativecommons.org/licenses/by/3.0/us/
`;

/** Their licences ask that their notices travel with them. Call it once every bundle is built. */
export function writeNotices(filePath) {
  const folders = [...COPIED.map((name) => `node_modules/${name}`), ...bundledPackages];
  const inner = folders.flatMap((folder) =>
    (INSIDE[nameOf(folder)] ?? []).map((name) =>
      [`${folder}/node_modules/${name}`, `node_modules/${name}`].find(existsSync),
    ),
  );
  const notices = new Set([...folders, ...inner].map(noticeOf));
  writeFileSync(filePath, [...notices, WORD_LIST].sort().join('\n---\n\n'));
}

function noticeOf(folder) {
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (!licence) throw new Error(`${folder} is bundled, but has no licence file.`);
  return `${nameOf(folder)}\n\n${readFileSync(`${folder}/${licence}`, 'utf8').trim()}\n`;
}

const nameOf = (folder) => folder.split('node_modules/').at(-1);
