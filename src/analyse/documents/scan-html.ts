import { RAW_TEXT_NAMES, type Attributes } from './allow-list.js';
import { decodeEntities } from './parse-markdown.js';

export interface HtmlSink {
  openTag(name: string, attributes: Attributes, isSelfClosing: boolean): void;
  closeTag(name: string): void;
  text(text: string): void;
}

/**
 * Reads a piece of HTML as tags and text, in time linear in its length. The result is a tree that no
 * browser parses again, so a slip here can misplace text but cannot let markup through.
 * htmlparser2 does the same job, but loading it takes a third of the time of a small build.
 */
export function scanHtml(html: string, sink: HtmlSink): void {
  const markup = /<(?:(\/?)([a-z][^\s/>]*)|!--|[!?/])/gi;
  let at = 0;
  for (let match; (match = markup.exec(html)); markup.lastIndex = at) {
    if (match.index > at) sink.text(decodeEntities(html.slice(at, match.index)));
    const name = match[2]?.toLowerCase();
    if (name === undefined) {
      at = endOf(html, match[0] === '<!--' ? /--!?>/g : />/g, match.index + 2);
      continue;
    }
    const tag = readAttributes(html, markup.lastIndex);
    if (!tag) return;
    at = tag.end;
    if (match[1]) {
      sink.closeTag(name);
      continue;
    }
    sink.openTag(name, tag.attributes, tag.isSelfClosing);
    if (RAW_TEXT_NAMES.has(name) && !tag.isSelfClosing)
      at = endOf(html, new RegExp(`(?=</${name}[\\s/>])`, 'gi'), at);
  }
  if (at < html.length) sink.text(decodeEntities(html.slice(at)));
}

const ATTRIBUTE_OR_END = /([\s/]*)(?:>|([^\s/>][^\s/>=]*)(?:\s*=\s*(?:"([^"]*)"?|'([^']*)'?|([^\s>]*)))?|$)/y;

/** Undefined when the text ends inside the tag. */
function readAttributes(
  html: string,
  start: number,
): { attributes: Attributes; isSelfClosing: boolean; end: number } | undefined {
  const attributes = new Map<string, string>();
  ATTRIBUTE_OR_END.lastIndex = start;
  for (let match; (match = ATTRIBUTE_OR_END.exec(html));) {
    const name = match[2]?.toLowerCase();
    if (name === undefined) {
      if (!match[0].endsWith('>')) break;
      return { attributes, isSelfClosing: match[0].endsWith('/>'), end: ATTRIBUTE_OR_END.lastIndex };
    }
    if (!attributes.has(name)) attributes.set(name, decodeEntities(match[3] ?? match[4] ?? match[5] ?? ''));
  }
  return undefined;
}

function endOf(html: string, terminator: RegExp, start: number): number {
  terminator.lastIndex = start;
  return terminator.test(html) ? terminator.lastIndex : html.length;
}
