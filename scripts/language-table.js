import { mkdir, rename, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import * as linguist from 'linguist-languages';
import { LINGUIST_NAMES, OWN_ENTRIES, TITLES } from './language-mappings.js';

const { languages: components } = createRequire(import.meta.url)('prismjs/components.json');

/** These add to other grammars and define none, so no file can be highlighted with them. */
const NOT_GRAMMARS = [
  'meta',
  'css-extras',
  'js-extras',
  'js-templates',
  'markup-templating',
  'php-extras',
  'xml-doc',
];

/** Writes the table that src/core/base/language-table.ts reads. Importing Linguist is too slow for a run. */
export async function writeLanguageTable(filePath) {
  await mkdir(dirname(filePath), { recursive: true });
  // Tests read the table while others write it.
  const temporaryPath = `${filePath}.${process.pid}.tmp`;
  await writeFile(temporaryPath, JSON.stringify(buildTable()));
  await rename(temporaryPath, filePath);
}

/** The first claim on a key wins: ours, then Prism's, then Linguist's. */
function buildTable() {
  const grammars = Object.entries(components).filter(([id]) => !NOT_GRAMMARS.includes(id));
  const titles = { ...Object.fromEntries(grammars.map(([id, { title }]) => [id, title])), ...TITLES };
  const maps = { names: new Map(), files: new Map(), extensions: new Map(), interpreters: new Map() };
  const claim = (kind, keys, id) => {
    if (!Object.hasOwn(titles, id)) throw new Error(`Prism has no grammar "${id}".`);
    for (const key of keys) if (!maps[kind].has(key)) maps[kind].set(key, id);
  };
  const claimFiles = (names, id) => claim('files', names.map(fileKey), id);
  const claimExtensions = (list, id) =>
    claim(
      'extensions',
      list.map((text) => text.slice(1).toLowerCase()),
      id,
    );
  const claimNames = (names, id) =>
    claim(
      'names',
      names.map((name) => name.toLowerCase()),
      id,
    );

  for (const [id, entries] of Object.entries(OWN_ENTRIES)) {
    const words = entries.split(' ');
    const after = (prefix) => words.filter((word) => word.startsWith(prefix)).map((word) => word.slice(1));
    claimExtensions(after('*'), id);
    claimNames(after('`'), id);
    claim('interpreters', after('!'), id);
    claimFiles(
      words.filter((word) => !/^[*`!]/.test(word)),
      id,
    );
  }
  for (const id of Object.keys(titles)) claimNames([id], id);
  for (const [id, { title, alias = [] }] of grammars) claimNames([title, alias].flat(), id);

  const languages = withGrammars(maps.names);
  const highlighted = languages.filter(({ id }) => id !== 'plain');
  for (const { id, name, aliases = [], filenames = [], interpreters = [] } of highlighted) {
    claimNames([name, name.replaceAll(' ', '-'), ...aliases], id);
    claimFiles(filenames, id);
    claim('interpreters', interpreters, id);
  }
  // A language's first extension is its usual one. It wins over another's rare one even with no grammar,
  // since no colours are better than wrong ones.
  for (const { id, extensions = [] } of languages) claimExtensions(extensions.slice(0, 1), id);
  for (const { id, extensions = [] } of highlighted) claimExtensions(extensions, id);
  for (const [extension, id] of maps.extensions) if (id === 'plain') maps.extensions.delete(extension);

  return {
    titles,
    ...Object.fromEntries(Object.entries(maps).map(([kind, map]) => [kind, Object.fromEntries(map)])),
  };
}

/** Linguist's languages with Prism's id: exact matches, then near ones, then those with no grammar. */
function withGrammars(idsByName) {
  const languages = new Map(Object.values(linguist).map((language) => [language.name, language]));
  const nearIds = new Map();
  for (const [id, names] of Object.entries(LINGUIST_NAMES)) {
    for (const name of names.split(', ')) {
      if (!languages.has(name)) throw new Error(`Linguist has no language "${name}".`);
      nearIds.set(name, id);
    }
  }
  const rank = ({ id, name }) => (id === 'plain' ? 2 : nearIds.has(name) ? 1 : 0);
  return [...languages.values()]
    .map((entry) => ({
      ...entry,
      id: nearIds.get(entry.name) ?? idsByName.get(entry.name.toLowerCase()) ?? 'plain',
    }))
    .sort((a, b) => rank(a) - rank(b));
}

/** Names match in any case, except those in capitals: `BUILD` is Bazel's, and `build` is anyone's. */
function fileKey(name) {
  return /[a-z]/.test(name) ? name.toLowerCase() : name;
}
