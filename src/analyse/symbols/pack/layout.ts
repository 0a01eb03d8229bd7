import { SYMBOL_KINDS } from '../../../format/symbols/types.js';

// Packed facts are whole numbers, in the order in which pack-facts.ts writes them and unpack-facts.ts reads them.
// They never leave the process, so their layout is free to change.
// - A value that may be absent is 0 if it is, and is otherwise one more than it would be.
// - A kind is its place in one of the lists below, and a text is its place in `PackedFacts.texts`.
// - A scope, a definition or an expression is written out where it is first met, and is numbered then.

export const ABSENT = 0;
export const FIRST_MEETING = 1;
/** Added to the number of what has been met before. */
export const MET_BEFORE = 2;

export const SCOPE_KINDS = ['file', 'block', 'function', 'class', 'object', 'module', 'package'] as const;
export const DEFINITION_KINDS = [...SYMBOL_KINDS, 'import'] as const;
export const TAKES = ['one', 'optional', 'many'] as const;
export const ARGUMENT_FORMS = ['plain', 'spread', 'trailing', 'variable'] as const;
export const SPACES = ['any', 'type', 'value', 'called', 'not-called'] as const;
// prettier-ignore
export const EXPRESSION_KINDS = [
  'name', 'member', 'keyword', 'definition', 'import', 'scope', 'this', 'super', 'call', 'item', 'item-or-same',
  'same-items', 'parameter', 'holder', 'union', 'outside', 'unknown',
] as const;
