import { plainText, type RichLink, type RichText } from '../../../format/rich-text.js';
import { escapeHtml } from '../escape-html.js';
import type { CodeWriter } from './code-writer.js';

const VOID_TAGS = ['br', 'hr', 'img', 'input'];

/** Writes sanitised rich text as HTML. A link that leads nowhere on this page is left as its text. */
export function richTextHtml(
  nodes: RichText,
  code: CodeWriter,
  hrefOf: (link: RichLink) => string | undefined,
): string {
  return nodes
    .map((node) => {
      if (typeof node === 'string') return escapeHtml(node);
      const { tag, children = [], link, image, tokens } = node;
      const attributes = { ...node.attributes };
      const inner = tokens ? code.snippet(plainText(children), tokens) : richTextHtml(children, code, hrefOf);
      const href = link && hrefOf(link);
      if (href) attributes.href = href;
      else if (link) return inner;
      if (image && 'data' in image) attributes.src = image.data;
      else if (tag === 'img') return escapeHtml(attributes.alt ?? '');
      if (tag === 'input') Object.assign(attributes, { type: 'checkbox', disabled: '' });
      // With its closing quote, a value that ends in `data-view=` would pose as what `extract` looks for.
      const written = Object.entries(attributes).map(
        ([name, value]) => ` ${name}="${escapeHtml(value).replace(/=$/, '&#61;')}"`,
      );
      return `<${tag}${written.join('')}>${VOID_TAGS.includes(tag) ? '' : `${inner}</${tag}>`}`;
    })
    .join('');
}
