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
    const line = text.slice(start, end);
    pattern.lastIndex = 0;
    let match: RegExpExecArray | null | undefined = pattern.exec(line);
    // What there is to mark is worth more than an empty match before it.
    if (match?.[0] === '') match = [...line.matchAll(pattern)].find(([found]) => found) ?? match;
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
