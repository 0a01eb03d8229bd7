import type { SymbolLanguage } from '../../language.js';
import { QUERY } from './query.js';
import { importedName, packageOf, resolveImport } from './resolve-import.js';

export const go: SymbolLanguage = {
  family: 'go',
  grammar: 'go',
  query: QUERY,
  declaresInOrder: true,
  extendsAliases: true,
  packageOf,
  resolveImport,
  importedName,
};
