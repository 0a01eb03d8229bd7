import type { Node } from 'web-tree-sitter';
import { ANY_TYPE, type Parameter } from '../../facts.js';
import type { OverloadRules } from '../../language.js';
import { partsOf, textOfField } from '../written-parts.js';

const BOXED = ['Comparable', 'Serializable'];
const NUMBER = ['Number', ...BOXED];

const LITERALS: Partial<Record<string, string>> = {
  string_literal: 'String',
  character_literal: 'char',
  true: 'boolean',
  false: 'boolean',
  class_literal: `Class<${ANY_TYPE}>`,
  null_literal: 'null value',
  lambda_expression: 'function value',
  method_reference: 'function value',
};

export const overloads: OverloadRules = {
  parametersOf: (list) => partsOf(list).flatMap(parameterOf),
  argumentsOf: (call) => partsOf(call.childForFieldName('arguments')).map((node) => ({ node })),
  typeOfValue,
  declaredType,
  topType: 'Object',
  // A wider primitive comes before boxing, and a supertype before unboxing.
  conversions: {
    boolean: ['Boolean', ...BOXED],
    byte: ['short', 'int', 'long', 'float', 'double', 'Byte', ...NUMBER],
    short: ['int', 'long', 'float', 'double', 'Short', ...NUMBER],
    char: ['int', 'long', 'float', 'double', 'Character', ...BOXED],
    int: ['long', 'float', 'double', 'Integer', ...NUMBER],
    long: ['float', 'double', 'Long', ...NUMBER],
    float: ['double', 'Float', ...NUMBER],
    double: ['Double', ...NUMBER],
    Boolean: [...BOXED, 'Object', 'boolean'],
    Byte: [...NUMBER, 'Object', 'byte', 'short', 'int', 'long', 'float', 'double'],
    Short: [...NUMBER, 'Object', 'short', 'int', 'long', 'float', 'double'],
    Character: [...BOXED, 'Object', 'char', 'int', 'long', 'float', 'double'],
    Integer: [...NUMBER, 'Object', 'int', 'long', 'float', 'double'],
    Long: [...NUMBER, 'Object', 'long', 'float', 'double'],
    Float: [...NUMBER, 'Object', 'float', 'double'],
    Double: [...NUMBER, 'Object', 'double'],
    String: ['CharSequence', ...BOXED],
    'null value': ['String', 'Boolean', 'Byte', 'Short', 'Character', 'Integer', 'Long', 'Float', 'Double'],
    'function value': [],
  },
};

function parameterOf(node: Node): Parameter | [] {
  if (node.type === 'spread_parameter') return { typeName: itemType(node), takes: 'many' };
  const [type, name] = [node.childForFieldName('type'), node.childForFieldName('name')];
  return type && name ? { typeName: declaredType(type, name) ?? ANY_TYPE, takes: 'one' } : [];
}

function itemType(spread: Node): string {
  return partsOf(spread).find(({ type }) => type !== 'modifiers')?.text ?? ANY_TYPE;
}

function declaredType(type: Node, { parent }: Node): string | undefined {
  if (type.type === 'spread_parameter') return `${itemType(type)}[]`;
  if (type.parent?.type === 'catch_type' && type.nextNamedSibling) return ANY_TYPE;
  const { text } = type;
  return text === 'var' ? undefined : text + ((parent && textOfField(parent, 'dimensions')) ?? '');
}

function typeOfValue(node: Node): string | undefined {
  const { type } = node;
  if (type.endsWith('integer_literal')) return /l$/i.test(node.text) ? 'long' : 'int';
  if (type.endsWith('floating_point_literal')) return /f$/i.test(node.text) ? 'float' : 'double';
  if (type === 'cast_expression' || type === 'object_creation_expression')
    return textOfField(node, 'type')?.replace('<>', `<${ANY_TYPE}>`);
  if (type === 'unary_expression' && /^-[\d.]/.test(node.text)) return typeOfValue(node.lastChild as Node);
  // Whatever is added to a string, the result is one.
  const isSum = type === 'binary_expression' && textOfField(node, 'operator') === '+';
  return isSum && partsOf(node).some((part) => part.type === 'string_literal') ? 'String' : LITERALS[type];
}
