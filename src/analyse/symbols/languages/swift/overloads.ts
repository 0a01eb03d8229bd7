import type { Node } from 'web-tree-sitter';
import { ANY_TYPE, type Parameter } from '../../facts.js';
import type { OverloadRules, WrittenArgument } from '../../language.js';
import { childOfType, partsOf, textOfField } from '../written-parts.js';

const LITERALS: Partial<Record<string, string>> = {
  line_string_literal: 'string literal',
  multi_line_string_literal: 'string literal',
  integer_literal: 'integer literal',
  real_literal: 'real literal',
  boolean_literal: 'Bool',
  lambda_literal: 'function value',
};

export const overloads: OverloadRules = {
  // The grammar has no node for the list, so `@parameters` is the whole function.
  parametersOf: (declaration) =>
    partsOf(declaration)
      .filter(({ type }) => type === 'parameter')
      .map(parameterOf),
  argumentsOf,
  typeOfValue: ({ type }) => LITERALS[type],
  declaredType: ({ text }) => text,
  topType: 'Any',
  // Any type can be made from a literal, and can be given a protocol in an extension.
  hasOwnConversions: true,
  needsLabels: true,
  conversions: {
    Bool: [],
    String: [],
    Int: [],
    Float: [],
    Double: [],
    'string literal': ['String'],
    'integer literal': ['Int', 'Double', 'Float'],
    'real literal': ['Double', 'Float'],
    'function value': [],
  },
};

function parameterOf(node: Node): Parameter {
  const parts = partsOf(node);
  const label = parts.find(({ type }) => type === 'simple_identifier')?.text;
  return {
    typeName: parts.at(-1)?.text ?? ANY_TYPE,
    label: label === '_' ? undefined : label,
    takes: node.text.endsWith('...') ? 'many' : node.nextSibling?.type === '=' ? 'optional' : 'one',
  };
}

function argumentsOf(call: Node): WrittenArgument[] {
  const suffix = childOfType(call, 'call_suffix');
  const given = partsOf(childOfType(suffix, 'value_arguments')).map((argument) => ({
    node: argument.childForFieldName('value') ?? undefined,
    label: textOfField(argument, 'name'),
  }));
  // The grammar sometimes reads `f(a) { }` as a call of what `f(a)` gives.
  const outer = call.parent?.type === 'call_expression' ? childOfType(call.parent, 'call_suffix') : undefined;
  const closures = [...partsOf(suffix), ...(childOfType(outer, 'value_arguments') ? [] : partsOf(outer))]
    .filter(({ type }) => type === 'lambda_literal')
    .map((node): WrittenArgument => ({ node, form: 'trailing' }));
  return [...given, ...closures];
}
