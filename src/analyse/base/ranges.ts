import type { LineRange, Span } from '../../format/snapshot/payload.js';

/** Sorted and disjoint. Ranges on neighbouring lines become one. */
export function mergeLineRanges(ranges: readonly LineRange[]): LineRange[] {
  return merge(ranges, 1);
}

/** Sorted and disjoint. Spans that touch become one. */
export function mergeSpans(spans: readonly Span[]): Span[] {
  return merge(spans, 0);
}

/** The lines of a file that none of the ranges holds. */
export function linesOutside(ranges: readonly LineRange[], lineCount: number): LineRange[] {
  const outside: LineRange[] = [];
  let next = 1;
  for (const [first, last] of mergeLineRanges(ranges)) {
    if (first > next) outside.push([next, first - 1]);
    next = last + 1;
  }
  return next <= lineCount ? [...outside, [next, lineCount]] : outside;
}

/** The span that holds an offset, out of sorted and disjoint ones. */
export function spanAt(spans: readonly Span[], offset: number): Span | undefined {
  for (let low = 0, high = spans.length; low < high;) {
    const middle = (low + high) >> 1;
    const span = spans[middle] as Span;
    if (offset < span[0]) high = middle;
    else if (offset >= span[1]) low = middle + 1;
    else return span;
  }
  return undefined;
}

function merge(pairs: readonly [number, number][], reach: number): [number, number][] {
  const merged: [number, number][] = [];
  for (const [start, end] of pairs.toSorted((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && start <= last[1] + reach) last[1] = Math.max(last[1], end);
    else merged.push([start, end]);
  }
  return merged;
}
