import type { SymbolLanguage } from '../../language.js';
import { QUERY } from './query.js';
import { isInit, resolveImport, submoduleOf } from './resolve-import.js';

export const python: SymbolLanguage = {
  family: 'python',
  grammar: 'python',
  query: QUERY,
  seesMembers: 'in-class-body',
  listsAssignments: true,
  hasKeywordArguments: true,
  constructorNames: ['__init__', '__new__'],
  constructorHidesFields: true,
  folderModule: '__init__',
  bindsEveryName: true,
  passesOnImports: true,
  resolveImport,
  submoduleOf,
  hasSubmodules: isInit,
};
