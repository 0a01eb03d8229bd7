import type { LanguageTable } from '../base/host.js';

export function lookUp(table: LanguageTable, section: keyof LanguageTable, key: string): string | undefined {
  // A file may be named `constructor`, which every object inherits.
  return Object.hasOwn(table[section], key) ? table[section][key] : undefined;
}
