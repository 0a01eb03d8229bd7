import type { SymbolLanguage } from '../../language.js';
import { resolveFileImport } from '../file-import.js';
import { CPP_QUERY } from './cpp-query.js';
import { hideConditionals } from './hide-conditionals.js';
import { hideMacros } from './hide-macros.js';
import { overloads } from './overloads.js';
import { C_QUERY } from './query.js';

const LINKED_KINDS = new Set(['function', 'variable', 'module']);

export const c: SymbolLanguage = {
  family: 'c',
  grammar: 'c',
  query: C_QUERY,
  code: (text) => hideConditionals(hideMacros(text)),
  declaresInOrder: true,
  // A macro can open a namespace.
  hasUnseenImports: true,
  passesOnImports: true,
  // The linker joins functions and variables. All else is shared only through headers.
  isPrivate: (path, kind) => !LINKED_KINDS.has(kind) && /\.c(?:c|pp|xx)?$/.test(path),
  packageOf: () => '',
  resolveImport: resolveFileImport,
};

export const cpp: SymbolLanguage = {
  ...c,
  grammar: 'cpp',
  query: CPP_QUERY,
  // `operator==` and `~Shape` are names too, but the `~` of `a & ~mask()` is no part of one.
  word: /operator (?:const )?\w+ ?[*&]*(?=\()|operator ?(?:\(\)|\[\]|[-+*/%^&|~!=<>]+)|(?:~(?<![-+=&|(,?] ?~|return ~)(?=\w+ ?\())?[A-Za-z_\u00aa-\uffff][\w\u00aa-\uffff]*/,
  seesMembers: 'in-methods',
  overloads,
  seesOuterPackages: true,
};
