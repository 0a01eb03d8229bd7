import type { Span } from '../../format/snapshot/payload.js';

/** A search stops at this many hits. */
export const MOST_HITS = 1_000;

/**
 * The first hit on each line. As in grep, the pattern sees one line at a time, and an empty match counts.
 * A worker runs this function's source, so it must use nothing outside itself.
 */
export function findHits(text: string, pattern: RegExp, most: number): Span[] {
  const hits: Span[] = [];
  for (let start = 0, end; start < text.length && hits.length < most; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    pattern.lastIndex = 0;
    const match = pattern.exec(text.slice(start, end));
    if (match) hits.push([start + match.index, start + match.index + match[0].length]);
  }
  return hits;
}

/** The same hits for plain text, which cannot match a line end, and is found faster in the whole file. */
export function findPlainHits(text: string, pattern: RegExp, most: number): Span[] {
  const hits: Span[] = [];
  pattern.lastIndex = 0;
  for (let match; hits.length < most && (match = pattern.exec(text));) {
    hits.push([match.index, pattern.lastIndex]);
    const lineEnd = text.indexOf('\n', match.index);
    if (lineEnd < 0) break;
    pattern.lastIndex = lineEnd + 1;
  }
  return hits;
}
