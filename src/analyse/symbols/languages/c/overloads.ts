import type { Node } from 'web-tree-sitter';
import { ANY_TYPE, type Parameter } from '../../facts.js';
import type { OverloadRules } from '../../language.js';
import { childOfType, isSmallInteger, partsOf, textOfField } from '../written-parts.js';

/** Each converts to all the others. A promotion to `int` or `double` is preferred. */
const INTEGERS = ['int', 'long', 'unsigned', 'short', 'char', 'bool'];
const REALS = ['double', 'float'];

const LITERALS: Partial<Record<string, string>> = {
  string_literal: 'char*',
  concatenated_string: 'char*',
  char_literal: 'char',
  true: 'bool',
  false: 'bool',
};

export const overloads: OverloadRules = {
  parametersOf(list) {
    const parameters = partsOf(list)
      .filter(({ text }) => text !== 'void')
      .map(parameterOf);
    return childOfType(list, '...') ? [...parameters, { typeName: ANY_TYPE, takes: 'many' }] : parameters;
  },
  argumentsOf: (call) =>
    partsOf(call.childForFieldName('arguments')).map((node) => ({
      node,
      form: node.type === 'parameter_pack_expansion' ? 'spread' : 'plain',
    })),
  typeOfValue,
  declaredType(type, name) {
    let marks = '';
    for (let node = name.parent; node && /_declarator$|^qualified/.test(node.type); node = node.parent)
      marks += markOf(node);
    return typeWith(type, marks);
  },
  hasOwnConversions: true,
  hidesInherited: true,
  conversions: {
    ...Object.fromEntries(INTEGERS.map((type) => [type, [...INTEGERS, ...REALS]])),
    ...Object.fromEntries(REALS.map((type) => [type, [...REALS, ...INTEGERS]])),
    'zero literal': [...INTEGERS, ...REALS, 'char*'],
    'char*': ['void*', 'bool', 'string', 'string_view'],
  },
};

function parameterOf(node: Node): Parameter {
  const type = node.childForFieldName('type');
  let marks = '';
  for (let part = node.childForFieldName('declarator'); part; part = innerDeclarator(part))
    marks += part.type.endsWith('function_declarator') ? '()' : markOf(part);
  const isPack = node.type === 'variadic_parameter_declaration';
  return {
    typeName: (type && typeWith(type, marks)) ?? ANY_TYPE,
    takes: isPack ? 'many' : node.type === 'optional_parameter_declaration' ? 'optional' : 'one',
  };
}

function innerDeclarator(node: Node): Node | null {
  return node.childForFieldName('declarator') ?? node.lastNamedChild;
}

function markOf({ type }: Node): string {
  if (type.endsWith('parenthesized_declarator')) return '()';
  return /(?:pointer|array)_declarator$/.test(type) ? '*' : '';
}

/** `const` and `&` are left out, so overloads that differ only in them are never told apart. */
function typeWith({ type, text }: Node, marks: string): string | undefined {
  if (type === 'placeholder_type_specifier') return undefined;
  if (type === 'decltype' || marks.includes('(')) return ANY_TYPE;
  return text.replace(/^(?:struct|class|enum|typename) |(?<=unsigned|long|short) int$/g, '') + marks;
}

function typeOfValue(node: Node): string | undefined {
  const { type } = node;
  // It is a pointer, which the class's name would not show.
  if (type === 'this') return ANY_TYPE;
  if (type === 'new_expression') return `${textOfField(node, 'type')}*`;
  if (type !== 'number_literal')
    return LITERALS[type] && /^[LuU]/.test(node.text) ? ANY_TYPE : LITERALS[type];
  const { text } = node;
  // `0` is a null pointer too.
  if (isSmallInteger(text)) return text === '0' ? 'zero literal' : 'int';
  return /^-?[\d.]+(?:e[-+]?\d+)?f?$/i.test(text) && /[.e]/i.test(text)
    ? /f$/i.test(text)
      ? 'float'
      : 'double'
    : ANY_TYPE;
}
