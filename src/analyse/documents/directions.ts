import { plainText, type RichElement, type RichText } from '../../format/documents/rich-text.js';

/** Hebrew, Arabic, Syriac, Thaana and N'Ko, with their presentation forms. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/** A list or a table has one direction, so that its markers and columns line up. */
const DIRECTED_TAGS = /^(?:blockquote|dd|dl|dt|figcaption|h\d|ol|p|summary|table|ul)$/;

/** Gives each block of a text that has right-to-left script the direction of most of its words. */
export function setDirections(nodes: RichText): void {
  if (RIGHT_TO_LEFT.test(plainText(nodes))) direct(nodes);
}

function direct(nodes: RichText = []): void {
  for (const node of nodes) {
    if (typeof node === 'string') continue;
    // An author's own `dir` holds for all inside it.
    if (node.attributes?.dir === 'ltr' || node.attributes?.dir === 'rtl') continue;
    const dir = DIRECTED_TAGS.test(node.tag) ? directionOf(node) : undefined;
    if (dir) node.attributes = { ...node.attributes, dir };
    direct(node.children);
  }
}

/** `dir="auto"` goes by the first letter, which is wrong for an Arabic sentence that starts with "Python". */
function directionOf(block: RichElement): 'ltr' | 'rtl' | undefined {
  const words = proseOf(block).match(/[\p{L}\p{M}]+/gu) ?? [];
  if (words.length === 0) return undefined;
  return words.filter((word) => RIGHT_TO_LEFT.test(word)).length * 2 >= words.length ? 'rtl' : 'ltr';
}

function proseOf({ tag, children = [] }: RichElement): string {
  if (tag === 'code' || tag === 'pre') return '';
  return children.map((child) => (typeof child === 'string' ? child : proseOf(child))).join(' ');
}
