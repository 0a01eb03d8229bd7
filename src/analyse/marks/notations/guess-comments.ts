import { endOfLine } from '../../../format/text/lines.js';
import type { Span } from '../../../format/snapshot/payload.js';
import { NOTATION } from './notation-syntax.js';

const PIECE = new RegExp(
  [
    `(?<notation>${NOTATION.source})`,
    // After a letter, ' is an apostrophe, unless the letter is a prefix such as that of Python's f''.
    /(?<quote>"""|'''|["`]|(?<!\w)'|(?<=\b[bfru]{1,2})')/.source,
    /(?<block>\/\*|<!--)/.source,
    // `#`, `--`, `;` and `%` are operators too, so they need room around them. `://` is part of a URL.
    /(?<marker>(?<![:/])\/\/+|(?<!\S)(?:#+|--|;+|%+)(?=\s|\[!code ))/.source,
    /\\./.source,
  ].join('|'),
  'g',
);

const BLOCK_ENDS: Record<string, string> = { '/*': '*/', '<!--': '-->' };

/**
 * Finds the comments that may hold a notation in a text of any language, by the common markers and by
 * following quotes. A line comment is given from the last marker before its first notation, since an
 * earlier one may be an operator.
 */
export function guessComments(text: string): Span[] {
  const comments: Span[] = [];
  /** Closers that do not come again, so that no opener searches for one twice. */
  const exhausted = new Set<string>();
  let markerAt: number | undefined;
  let lineEnd = -1;
  PIECE.lastIndex = 0;
  for (let piece = PIECE.exec(text); piece; piece = PIECE.exec(text)) {
    const { notation, quote, block, marker } = piece.groups ?? {};
    if (piece.index > lineEnd) {
      lineEnd = endOfLine(text, piece.index);
      markerAt = undefined;
    }
    if (marker) markerAt = piece.index;
    if (notation && markerAt !== undefined) {
      comments.push([markerAt, lineEnd]);
      PIECE.lastIndex = lineEnd;
    }

    const closer = quote ?? BLOCK_ENDS[block ?? ''];
    if (!closer || exhausted.has(closer)) continue;
    // What opens inside a line comment cannot outlast it.
    const isOneLine = markerAt !== undefined || closer === '"' || closer === "'";
    const end = endOf(text, closer, PIECE.lastIndex, isOneLine ? lineEnd : text.length, Boolean(quote));
    if (end === undefined) {
      if (!isOneLine) exhausted.add(closer);
      continue;
    }
    if (block) comments.push([piece.index, end]);
    PIECE.lastIndex = end;
  }
  return comments;
}

function endOf(
  text: string,
  closer: string,
  start: number,
  limit: number,
  hasEscapes: boolean,
): number | undefined {
  for (let at = start; at + closer.length <= limit; at++) {
    if (text.startsWith(closer, at)) return at + closer.length;
    if (hasEscapes && text[at] === '\\') at++;
  }
  return undefined;
}
