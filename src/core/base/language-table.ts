import type { LanguageTable } from '../../analyse/base/host.js';
import { readAsset } from './assets.js';

let table: LanguageTable | undefined;

/** The table that scripts/language-table.js writes when the package is built. It is read once. */
export function loadLanguageTable(): LanguageTable {
  table ??= JSON.parse(readAsset('dist/languages.json')) as LanguageTable;
  return table;
}
