import type { SymbolLanguage } from '../../language.js';
import { resolveDottedImport } from '../dotted-import.js';
import { overloads } from './overloads.js';
import { QUERY } from './query.js';

export const csharp: SymbolLanguage = {
  family: 'csharp',
  grammar: 'csharp',
  query: QUERY,
  seesMembers: 'in-methods',
  overloads,
  hasKeywordArguments: true,
  // Partial classes.
  reopensClasses: true,
  hasUnseenImports: true,
  seesOuterPackages: true,
  packageOf: ({ declared }) => declared ?? '',
  resolveImport: resolveDottedImport,
};
