import { readAsset } from '../../core/base/assets.js';

/** `titles` gives a display name by Prism's id; the others give Prism's id. */
type Section = 'titles' | 'names' | 'files' | 'extensions' | 'interpreters';

let table: Record<Section, Record<string, string>> | undefined;

/** Looks a key up in the table that scripts/language-table.js writes when the package is built. */
export function lookUp(section: Section, key: string): string | undefined {
  table ??= JSON.parse(readAsset('dist/languages.json')) as Record<Section, Record<string, string>>;
  // A file may be named `constructor`.
  return Object.hasOwn(table[section], key) ? table[section][key] : undefined;
}
