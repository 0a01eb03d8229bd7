import type { SymbolLanguage } from '../../language.js';
import { QUERY } from './query.js';
import { packageOf, resolveImport } from './resolve-import.js';

export const go: SymbolLanguage = {
  family: 'go',
  grammar: 'go',
  query: QUERY,
  declaresInOrder: true,
  packageOf,
  resolveImport,
};
