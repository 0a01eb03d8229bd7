import type { HtmlParser } from '../base/document-libraries.js';
import { AuthorStyles } from './author-styles.js';
import { parseHtml } from './parse-html.js';
import type { HtmlLibrary } from './preview-context.js';

/** What only a document with raw HTML needs. */
export function htmlLibrary(parser: HtmlParser): HtmlLibrary {
  return { parse: (html) => parseHtml(html, parser), readStyles: (nodes) => new AuthorStyles(nodes) };
}
