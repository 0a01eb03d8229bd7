import type { Node } from 'web-tree-sitter';

/** The named children of a list of parameters or arguments, without its comments. */
export function partsOf(list: Node | null | undefined): Node[] {
  return list?.namedChildren.filter((child) => !child.isExtra) ?? [];
}

export function childOfType(node: Node | undefined, type: string): Node | undefined {
  return node?.children.find((child) => child.type === type);
}

export function textOfField(node: Node, field: string): string | undefined {
  return node.childForFieldName(field)?.text;
}

/** Whether a whole number is written small enough to fit 32 bits with a sign. A larger one has a wider type. */
export function isSmallInteger(text: string): boolean {
  return /^-?(?:\d{1,9}|0x[\da-f]{1,7}|0b[01]{1,31})$/i.test(text.replace(/[_']/g, ''));
}
