import type { HtmlLibrary } from '../../../analyse/documents/preview-context.js';
import { parseTidyHtml } from '../parse-tidy-html.js';
import { part, requirePart } from '../parts.js';
import { decodeHTMLStrict } from './entities.js';

/** parse5 would take a quarter of the script, so it is a part, which only untidy HTML asks for. */
export function htmlLibrary(): HtmlLibrary {
  return {
    parse(html) {
      const { nodes, isExact } = parseTidyHtml(html, decodeHTMLStrict);
      return isExact ? nodes : (part<HtmlLibrary>('html')?.parse(html) ?? nodes);
    },
    readStyles: (nodes) => requirePart<HtmlLibrary>('html').readStyles(nodes),
  };
}
