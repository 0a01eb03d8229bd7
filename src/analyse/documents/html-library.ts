import { AuthorStyles } from './author-styles.js';
import { parseHtml } from './parse-html.js';
import type { HtmlLibrary } from './preview-context.js';

/** What only a document with raw HTML needs. The live element has its own, which may lack it. */
export function htmlLibrary(): HtmlLibrary | undefined {
  return { parse: parseHtml, readStyles: (nodes) => new AuthorStyles(nodes) };
}
