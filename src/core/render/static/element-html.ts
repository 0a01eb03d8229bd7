import { escapeHtml } from '../escape-html.js';

const VOID_TAGS = ['br', 'hr', 'img', 'input', 'source'];

/** An element, without the attributes that are undefined. */
export function elementHtml(
  tag: string,
  attributes: Record<string, string | undefined>,
  innerHtml = '',
): string {
  // With its closing quote, a value that ends in `data-view=` would pose as what `extract` looks for.
  const written = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${escapeHtml(value).replace(/=$/, '&#61;')}"`,
  );
  return `<${tag}${written.join('')}>${VOID_TAGS.includes(tag) ? '' : `${innerHtml}</${tag}>`}`;
}
