import type { Lines } from '../../../format/text/lines.js';
import type { Span } from '../../../format/snapshot/payload.js';
import type { Definition } from '../../../format/symbols/types.js';

export interface Description {
  /** What is shown of each line of the signature. */
  signature: Span[];
  /** The doc comment, without its comment signs. */
  doc: string;
}

const MOST_SIGNATURE_LINES = 12;
const MOST_DOC_LINES = 200;
/** Past this, a line is generated code. */
const LONGEST_LINE = 400;
const HASH_COMMENTS = /^(?:python|ruby|r|bash|shell-session)$/;
const MARKED_UP = /^(?:java|csharp)$/;
/** Decorators, attributes and the like, which stand between a definition and its comment. */
const PREAMBLE = /^(?:@\w|#\[|\[[A-Z].*\]$|template\s*<)/;

/** Reads a definition's signature and doc comment from the text around it, so that neither is stored. */
export function describeDefinition(lines: Lines, language: string, definition: Definition): Description {
  const signature = signatureOf(lines, language, definition);
  if (definition.kind === 'parameter') return { signature, doc: '' };
  const hasDocstring = language === 'python' && /^(?:function|method|class)$/.test(definition.kind);
  const docstring = hasDocstring ? docstringAt(lines, definition.line + signature.length) : [];
  const doc = docstring.length > 0 ? docstring : commentAbove(lines, language, definition.line);
  const text = dedent(doc).join('\n');
  return { signature, doc: (MARKED_UP.test(language) ? plainWords(text) : text).trim() };
}

/** From the name's line to where its brackets close or its body opens. */
function signatureOf(lines: Lines, language: string, { line, kind, name }: Definition): Span[] {
  const isValue = /^(?:variable|parameter|constant|field)$/.test(kind);
  const indent = lines.textOf(line).search(/\S|$/);
  const spans: Span[] = [];
  let depth = 0;
  for (let each = line; each <= lines.count && spans.length < MOST_SIGNATURE_LINES; each++) {
    const text = lines.textOf(each).slice(0, LONGEST_LINE);
    const from = Math.min(indent, text.search(/\S|$/));
    const afterName = each === line ? text.indexOf(name) : 0;
    let to = from;
    for (; to < text.length; to++) {
      const character = text.charAt(to);
      if (character === '{' && depth === 0 && to > afterName && !isValue && language !== 'python') break;
      if ('(['.includes(character)) depth++;
      else if (')]'.includes(character)) depth--;
    }
    spans.push([lines.startOf(each) + from, lines.startOf(each) + to]);
    if (depth <= 0 || isValue) break;
  }
  return spans;
}

function docstringAt(lines: Lines, first: number): string[] {
  const text = lines.text.slice(lines.startOf(first), lines.endOf(first + MOST_DOC_LINES));
  const [, , body] = /^\s*[rRuU]?("""|''')([^]*?)(?:\1|$)/.exec(text) ?? [];
  if (body === undefined) return [];
  const [summary = '', ...rest] = body.split('\n');
  return [summary.trim(), ...dedent(rest)];
}

function commentAbove(lines: Lines, language: string, line: number): string[] {
  const at = (each: number): string => (each < 1 ? '' : lines.textOf(each).slice(0, LONGEST_LINE).trim());
  const last = aboveThePreamble(at, language, line);
  const found: string[] = [];
  if (at(last).endsWith('*/')) {
    for (let each = last; each > Math.max(0, last - MOST_DOC_LINES); each--) {
      found.unshift(
        at(each)
          .replace(/\*+\/$/, '')
          .replace(/^(?:\/\*[*!]*|\*)/, ''),
      );
      if (at(each).includes('/*')) return at(each).startsWith('/*') ? found : [];
    }
    return [];
  }
  const sign = HASH_COMMENTS.test(language) ? /^#(?!!)[#']?/ : language === 'lua' ? /^--+/ : /^\/\/[/!]?/;
  for (let each = last; sign.test(at(each)) && found.length < MOST_DOC_LINES; each--)
    found.unshift(at(each).replace(sign, ''));
  return found;
}

/** The line above a definition's decorators, which may each take several lines, and above C's return type. */
function aboveThePreamble(at: (line: number) => string, language: string, line: number): number {
  let last = line - 1;
  if (/^c(?:pp)?$/.test(language) && /^\w[\w *&:<>]*[\w*&>]$/.test(at(last))) last--;
  let unopened = 0;
  for (let each = last; each > last - MOST_SIGNATURE_LINES; each--) {
    unopened += at(each).split(/[)\]]/).length - at(each).split(/[([]/).length;
    if (unopened > 0) continue;
    if (!PREAMBLE.test(at(each))) break;
    last = each - 1;
  }
  return last;
}

/** Takes the marks of Javadoc and of C#'s XML off the words that they stand around. */
function plainWords(doc: string): string {
  return doc
    .replace(/\{@(?:code|link\w*|literal) ([^{}]*)\}/g, '$1')
    .replace(/<(?:see|paramref|typeparamref) \w+="([^"]*)" ?\/>/g, '$1')
    .replace(/<param name="(\w+)">/g, '@param $1 ')
    .replace(/<returns>/g, '@returns ')
    .replace(/<\/?(?:summary|remarks|para|param|returns|p|c|code)>/g, '');
}

function dedent(texts: string[]): string[] {
  const indent = Math.min(...texts.map((text) => text.search(/\S/)).filter((column) => column >= 0));
  return texts.map((text) => text.slice(indent).trimEnd());
}
