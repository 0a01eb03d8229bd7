import type { Node } from 'web-tree-sitter';
import { ANY_TYPE, type Parameter } from '../../facts.js';
import type { OverloadRules, WrittenArgument } from '../../language.js';
import { childOfType, isSmallInteger, partsOf } from '../written-parts.js';

const NUMBER = ['Number', 'Comparable'];

const LITERALS: Partial<Record<string, string>> = {
  string_literal: 'String',
  character_literal: 'Char',
  boolean_literal: 'Boolean',
  long_literal: 'Long',
  lambda_literal: 'function value',
  annotated_lambda: 'function value',
};

export const overloads: OverloadRules = {
  parametersOf: (list) =>
    partsOf(list)
      .filter(({ type }) => type === 'parameter')
      .map(parameterOf),
  argumentsOf,
  typeOfValue,
  declaredType: ({ text }) => text,
  topType: 'Any',
  conversions: {
    Boolean: ['Comparable'],
    Char: ['Comparable'],
    String: ['CharSequence', 'Comparable'],
    Byte: NUMBER,
    Short: NUMBER,
    Int: NUMBER,
    Long: NUMBER,
    Float: NUMBER,
    Double: NUMBER,
    'integer literal': ['Int', 'Long', 'Short', 'Byte', ...NUMBER],
    'function value': [],
  },
};

function parameterOf(node: Node): Parameter {
  const parts = partsOf(node);
  const before = node.previousNamedSibling;
  const isVararg = before?.type === 'parameter_modifiers' && /\bvararg\b/.test(before.text);
  return {
    typeName: parts.at(-1)?.text ?? ANY_TYPE,
    label: parts[0]?.text,
    takes: isVararg ? 'many' : node.nextSibling?.type === '=' ? 'optional' : 'one',
  };
}

function argumentsOf(call: Node): WrittenArgument[] {
  const suffix = childOfType(call, 'call_suffix');
  const given = partsOf(childOfType(suffix, 'value_arguments')).map((argument): WrittenArgument => {
    const parts = partsOf(argument);
    const node = parts.at(-1);
    const label = childOfType(argument, '=') && parts[0]?.text;
    if (node?.type === 'spread_expression') return { node, label, form: 'spread' };
    // After `is` or a test for null, it has a narrower type than is declared.
    const isVariable = /^(?:simple_identifier|navigation_expression|this_expression)$/.test(node?.type ?? '');
    return { node, label, form: isVariable ? 'variable' : 'plain' };
  });
  // The grammar sometimes reads `f(a) { }` as a call of what `f(a)` gives.
  const outer = call.parent?.type === 'call_expression' ? childOfType(call.parent, 'call_suffix') : undefined;
  const lambda =
    childOfType(suffix, 'annotated_lambda') ??
    (outer?.firstChild?.type === 'annotated_lambda' && outer.firstChild);
  return lambda ? [...given, { node: lambda, form: 'trailing' }] : given;
}

function typeOfValue(node: Node): string | undefined {
  const { type } = node;
  if (type === 'integer_literal' || type === 'hex_literal')
    return isSmallInteger(node.text) ? 'integer literal' : undefined;
  if (type === 'real_literal') return /f$/i.test(node.text) ? 'Float' : 'Double';
  if (type === 'prefix_expression' && /^-\d/.test(node.text)) return typeOfValue(node.lastChild as Node);
  return type === 'as_expression' && childOfType(node, 'as') ? node.lastChild?.text : LITERALS[type];
}
