import { LANGUAGE_ROWS } from 'generated:analysis';
import type { LanguageTable } from '../../analyse/base/host.js';

const SECTIONS = ['names', 'files', 'extensions', 'interpreters'] as const;

let table: LanguageTable | undefined;

/** The table that Node reads from languages.json. Kept by language, it takes two thirds of the room. */
export function languageTable(): LanguageTable {
  if (table) return table;
  table = { titles: {}, names: {}, files: {}, extensions: {}, interpreters: {} };
  for (const row of LANGUAGE_ROWS.split('\n')) {
    const [id = '', title = '', ...lists] = row.split('\t');
    table.titles[id] = title;
    const expand = (key: string): string => (key === '=' ? id : key === '~' ? title.toLowerCase() : key);
    for (const [position, section] of SECTIONS.entries()) {
      for (const key of lists[position]?.split(',') ?? []) if (key) table[section][expand(key)] = id;
    }
  }
  return table;
}
