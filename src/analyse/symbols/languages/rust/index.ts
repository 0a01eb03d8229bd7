import type { SymbolLanguage } from '../../language.js';
import { QUERY } from './query.js';
import { resolveImport, rootModule, submoduleOf } from './resolve-import.js';
import { specifierOf } from './specifier.js';

export const rust: SymbolLanguage = {
  family: 'rust',
  grammar: 'rust',
  query: QUERY,
  declaresInOrder: true,
  separatesCalls: true,
  callsLocals: ['parameter', 'variable'],
  // A module's children see even its private imports, as after `use super::*`.
  passesOnImports: true,
  folderModule: 'mod',
  specifierOf,
  resolveImport,
  submoduleOf,
  hasSubmodules: () => true,
  rootModule,
};
