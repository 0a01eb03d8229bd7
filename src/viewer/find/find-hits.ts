import type { Span } from '../../format/snapshot/payload.js';

/** A search stops at this many hits. */
export const MOST_HITS = 1_000;

export interface Query {
  pattern: RegExp;
  isWholeWord: boolean;
}

/** The first hit on each line. A worker runs this function's source, so it must use nothing outside itself. */
export function findHits(text: string, { pattern, isWholeWord }: Query, most: number): Span[] {
  const hits: Span[] = [];
  const insideWord = /(?<=[\p{L}\p{M}\p{N}_])[\p{L}\p{M}\p{N}_]/uy;
  const joins = (at: number): boolean => {
    insideWord.lastIndex = at;
    return insideWord.test(text);
  };
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match && hits.length < most; match = pattern.exec(text)) {
    const start = match.index;
    const end = start + match[0].length;
    if (end === start || (isWholeWord && (joins(start) || joins(end)))) {
      // In Unicode mode, a search that starts inside a surrogate pair steps back to the pair's start.
      pattern.lastIndex = start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1);
      continue;
    }
    const newline = text.indexOf('\n', start);
    const lineEnd = newline < 0 ? text.length : newline;
    hits.push([start, Math.min(end, lineEnd)]);
    pattern.lastIndex = lineEnd + 1;
  }
  return hits;
}
