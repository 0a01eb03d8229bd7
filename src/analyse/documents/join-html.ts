import type { RichElement } from '../../format/documents/rich-text.js';
import { DROPPED_NAMES, VOID_NAMES } from './allow-list.js';
import type { SourceElement, SourceNode } from './source-tree.js';

/** The name of an element whose one child is a piece of raw HTML. */
export const RAW_HTML = '#html';

/** Carries an element of our own making through the HTML parser, as its place in a list. */
const MADE_ATTRIBUTE = 'data-embedacode-made';

/**
 * Parses the raw HTML in a tree of Markdown together with the elements around it, since a README
 * opens a tag in one block and closes it in another.
 */
export function joinHtml(nodes: SourceNode[], parseHtml: (html: string) => SourceNode[]): SourceNode[] {
  const made = new Map<string, RichElement>();
  const write = (node: SourceNode): string => {
    if (typeof node === 'string') return escape(node);
    if (node.name === RAW_HTML) return node.children.join('');
    const attributes = new Map(node.attributes);
    if (node.made) {
      attributes.set(MADE_ATTRIBUTE, String(made.size));
      made.set(String(made.size), node.made);
    }
    const start = `<${node.name}${[...attributes].map(([name, value]) => ` ${name}="${escape(value)}"`).join('')}>`;
    return VOID_NAMES.has(node.name) ? start : `${start}${node.children.map(write).join('')}</${node.name}>`;
  };
  const restore = (node: SourceNode): void => {
    if (typeof node === 'string') return;
    const key = node.attributes.get(MADE_ATTRIBUTE) ?? '';
    // Each is used once, so an author who writes the attribute cannot multiply a large one.
    if (made.get(key)?.tag === node.name) {
      node.made = made.get(key);
      made.delete(key);
    }
    node.children.forEach(restore);
  };
  const joined = parseHtml(nodes.map(write).join(''));
  joined.forEach(restore);
  return joined;
}

/**
 * A piece of raw HTML, mended where a browser would let one tag swallow the rest of the document.
 *
 * @param surroundings The text in which its closing tags must stand.
 */
export function rawHtml(html: string, isInline: boolean, surroundings: string): SourceElement {
  const mended = html.replace(/<([a-z][\w-]*)(?:\s[^<>]*|\/)?>/gi, (tag, written: string) => {
    const name = written.toLowerCase();
    if (name === 'plaintext') return escape(tag);
    if (VOID_NAMES.has(name)) return tag;
    // Browsers ignore the slash of `<a name="x"/>` and `<iframe/>`. In `<a href=docs/>` it ends the address.
    if (/(?:["'\s]|^<[\w-]+)\/>$/.test(tag)) return `${tag.slice(0, -2)}></${name}>`;
    if (!DROPPED_NAMES.has(name) || new RegExp(`</${name}`, 'i').test(surroundings)) return tag;
    // In a sentence, "the <title> element" is meant as text.
    if (isInline) return escape(tag);
    return ['script', 'style'].includes(name) ? tag : `${tag}</${name}>`;
  });
  return { name: RAW_HTML, attributes: new Map(), children: [mended] };
}

/** What is shown of a piece of raw HTML where there is no parser for it. */
export function textOfRawHtml({ children }: SourceElement): string {
  return children.join('').replace(/<!--[^]*?-->|<(script|style)\b[^]*?<\/\1>|<[^<>]*>/gi, '');
}

function escape(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
}
