import type { Node } from 'web-tree-sitter';
import { ANY_TYPE, type Parameter } from '../../facts.js';
import type { OverloadRules } from '../../language.js';
import { childOfType, isSmallInteger, partsOf, textOfField } from '../written-parts.js';

const REAL = ['float', 'double', 'decimal'];

const LITERALS: Partial<Record<string, string>> = {
  string_literal: 'string',
  verbatim_string_literal: 'string',
  raw_string_literal: 'string',
  interpolated_string_expression: 'string',
  character_literal: 'char',
  boolean_literal: 'bool',
  lambda_expression: 'function value',
};
const REAL_SUFFIXES: Partial<Record<string, string>> = { f: 'float', m: 'decimal' };
const KEYWORDS: Partial<Record<string, string>> = {
  String: 'string',
  Object: 'object',
  Boolean: 'bool',
  Int32: 'int',
  Int64: 'long',
  Double: 'double',
};

export const overloads: OverloadRules = {
  parametersOf,
  argumentsOf: (call) =>
    partsOf(call.childForFieldName('arguments')).map((argument) => ({
      node: argument.lastChild ?? undefined,
      label: textOfField(argument, 'name'),
    })),
  typeOfValue,
  declaredType: ({ text }) => (text === 'var' ? undefined : typeNamed(text)),
  topType: 'object',
  hasOwnConversions: true,
  // A constant also goes to the smaller types that hold it.
  conversions: {
    bool: [],
    string: [],
    byte: ['short', 'ushort', 'int', 'uint', 'long', 'ulong', ...REAL],
    short: ['int', 'long', ...REAL],
    char: ['ushort', 'int', 'uint', 'long', 'ulong', ...REAL],
    int: ['long', ...REAL, 'short', 'byte'],
    long: REAL,
    float: ['double'],
    double: [],
    decimal: [],
    'function value': [],
  },
};

function parametersOf(list: Node): Parameter[] {
  const parameters = partsOf(list)
    .filter(({ type }) => type === 'parameter')
    // What an extension method extends is no argument of its call.
    .filter((node) => !node.children.some(({ type, text }) => type === 'modifier' && text === 'this'))
    .map((node): Parameter => ({
      typeName: typeNamed(textOfField(node, 'type') ?? ANY_TYPE),
      label: textOfField(node, 'name'),
      takes: childOfType(node, '=') ? 'optional' : 'one',
    }));
  // The grammar puts the parts of `params int[] all` in the list itself.
  const rest = textOfField(list, 'type');
  if (!rest) return parameters;
  const typeName = rest.endsWith('[]') ? typeNamed(rest.slice(0, -2)) : ANY_TYPE;
  return [...parameters, { typeName, label: textOfField(list, 'name'), takes: 'many' }];
}

function typeNamed(text: string): string {
  if (text === 'dynamic') return ANY_TYPE;
  return Object.hasOwn(KEYWORDS, text) ? (KEYWORDS[text] as string) : text;
}

function typeOfValue(node: Node): string | undefined {
  const { type } = node;
  if (type === 'integer_literal')
    return isSmallInteger(node.text) ? 'int' : /\dl$/i.test(node.text) ? 'long' : ANY_TYPE;
  if (type === 'real_literal') return REAL_SUFFIXES[node.text.slice(-1).toLowerCase()] ?? 'double';
  if (type === 'prefix_unary_expression' && /^-\d/.test(node.text))
    return typeOfValue(node.lastChild as Node);
  if (!['cast_expression', 'object_creation_expression', 'declaration_expression'].includes(type))
    return LITERALS[type];
  const written = textOfField(node, 'type');
  return written && written !== 'var' ? typeNamed(written) : ANY_TYPE;
}
