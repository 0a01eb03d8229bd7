import type { RichElement } from '../../format/documents/rich-text.js';

/** A document as it was parsed, from Markdown or from HTML. Nothing in it is checked yet. */
export type SourceNode = string | SourceElement;

export interface SourceElement {
  name: string;
  attributes: Attributes;
  children: SourceNode[];
  /** An element of our own making, such as a code block. It takes this one's place, and its children. */
  made?: RichElement;
  /** On `svg`: writes it out again. */
  markup?(): string;
}

export type Attributes = ReadonlyMap<string, string>;

/** Holds text whose dollars and backslashes the Markdown parser found to be no formula, or to be escaped. */
export const SETTLED_TEXT = 'settled-text';

/** Everything that walks a tree recurses. Deeper tags leave only their children. */
export const MAX_DEPTH = 48;

export function sourceElement(
  name: string,
  attributes: Record<string, string> = {},
  children: SourceNode[] = [],
): SourceElement {
  return { name, attributes: new Map(Object.entries(attributes)), children };
}

export function madeElement(made: RichElement): SourceElement {
  return { ...sourceElement(made.tag), made };
}

/** The elements of these names, at any depth. */
export function findElements(nodes: SourceNode[], ...names: string[]): SourceElement[] {
  return nodes.flatMap((node) => {
    if (typeof node === 'string') return [];
    return [...(names.includes(node.name) ? [node] : []), ...findElements(node.children, ...names)];
  });
}
