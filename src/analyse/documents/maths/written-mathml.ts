import { safeMathAttributes, safeMathTag, type MathNode } from '../../../format/documents/maths.js';
import type { RichElement } from '../../../format/documents/rich-text.js';

interface Parsed {
  name: string;
  attributes: ReadonlyMap<string, string>;
  children: (Parsed | string)[];
}

/** A formula that its author wrote as MathML. */
export function writtenMathml(source: Parsed): RichElement {
  const math = convert(source);
  const role = math[1].display === 'block' ? 'maths-block' : 'maths';
  return { tag: 'code', role, math, children: [textOf(math) || ' '] };
}

export function textOf(node: MathNode | string): string {
  return typeof node === 'string' ? node : (node.slice(2) as MathNode[]).map(textOf).join('');
}

function convert({ name, attributes, children }: Parsed): MathNode {
  // A class could select one of the viewer's own styles.
  const kept = safeMathAttributes(Object.fromEntries(attributes)).filter(([key]) => key !== 'class');
  const shown = children.filter((child) =>
    typeof child === 'string' ? child.trim() : !/^(?:annotation|script|style)/.test(child.name),
  );
  return [
    safeMathTag(name),
    Object.fromEntries(kept),
    ...shown.map((child) => (typeof child === 'string' ? child : convert(child))),
  ];
}
