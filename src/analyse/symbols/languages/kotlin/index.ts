import type { SymbolLanguage } from '../../language.js';
import { resolveDottedImport } from '../dotted-import.js';
import { overloads } from './overloads.js';
import { QUERY } from './query.js';

export const kotlin: SymbolLanguage = {
  family: 'jvm',
  grammar: 'kotlin',
  query: QUERY,
  // A test's name is often a sentence in backticks.
  word: /`[^`\n]+`|[A-Za-z_\u00aa-\uffff][\w\u00aa-\uffff]*/,
  // The grammar does not know `fun interface`.
  code: (text) => text.replace(/\bfun(?= +interface\b)/g, '   '),
  seesMembers: 'in-methods',
  declaresInOrder: true,
  extendsAliases: true,
  overloads,
  separatesCalls: true,
  callsLocals: ['parameter', 'variable'],
  hasKeywordArguments: true,
  constructorNames: ['constructor'],
  packageOf: ({ declared }) => declared ?? '',
  // The grammar has no node for the package of `import a.b.C`, so its last part stands for all of it.
  specifierOf: ({ parent, endIndex, text, type }) =>
    parent && type === 'simple_identifier' ? parent.text.slice(0, endIndex - parent.startIndex) : text,
  resolveImport: resolveDottedImport,
};
