import type { RichElement, RichNode, RichText } from '../../format/documents/rich-text.js';
import { BLOCK_TAGS } from './allow-list.js';

/** These show, or hold a place, with nothing inside them. */
const KEPT_WHEN_EMPTY = new Set(['br', 'dd', 'dt', 'hr', 'img', 'input', 'li', 'pre', 'td', 'th']);

/** Removes what would not show: empty elements, and white space beside the edge of a block. */
export function tidyTree(nodes: RichText, isBlock = true, isPreformatted = false): RichText {
  const merged: RichText = [];
  for (const node of nodes) {
    const kept = typeof node === 'string' ? node : tidyElement(node, isPreformatted);
    const last = merged.at(-1);
    if (typeof kept === 'string' && typeof last === 'string') merged[merged.length - 1] = last + kept;
    else if (kept) merged.push(kept);
  }
  if (isPreformatted) return merged;

  const isEdge = (node: RichNode | undefined): boolean =>
    node === undefined
      ? isBlock
      : typeof node !== 'string' && (node.tag === 'br' || BLOCK_TAGS.has(node.tag));
  return merged.flatMap((node, index): RichText => {
    if (typeof node !== 'string') return [node];
    let text = node.replace(/[ \t\n\r\f]+/g, ' ');
    if (text.startsWith(' ') && isEdge(merged[index - 1])) text = text.slice(1);
    if (text.endsWith(' ') && isEdge(merged[index + 1])) text = text.slice(0, -1);
    return text ? [text] : [];
  });
}

function tidyElement(element: RichElement, isPreformatted: boolean): RichElement | undefined {
  const { tag } = element;
  const children = tidyTree(
    element.children ?? [],
    BLOCK_TAGS.has(tag),
    isPreformatted || tag === 'pre' || tag === 'code',
  );
  if (children.length > 0) element.children = children;
  else delete element.children;
  if (element.children || KEPT_WHEN_EMPTY.has(tag) || element.role) return element;
  // An empty link or heading has no name for a screen reader to say, but links may still lead to it.
  return element.anchor ? { tag: 'span', anchor: element.anchor } : undefined;
}
