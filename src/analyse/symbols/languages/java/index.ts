import type { SymbolLanguage } from '../../language.js';
import { resolveDottedImport } from '../dotted-import.js';
import { overloads } from './overloads.js';
import { QUERY } from './query.js';

export const java: SymbolLanguage = {
  family: 'jvm',
  grammar: 'java',
  query: QUERY,
  word: /[A-Za-z_$\u00aa-\uffff][\w$\u00aa-\uffff]*/,
  seesMembers: 'in-methods',
  declaresInOrder: true,
  overloads,
  separatesCalls: true,
  packageOf: ({ declared }) => declared ?? '',
  resolveImport: resolveDottedImport,
  fieldBehind(methodName) {
    const [, first, rest] = /^(?:get|set|is)([A-Z])(.*)/.exec(methodName) ?? [];
    return first && first.toLowerCase() + rest;
  },
};
