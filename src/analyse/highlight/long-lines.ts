import { endOfLine } from '../../format/text/lines.js';
import type { Span } from '../../format/snapshot/payload.js';
import { forEachRun, RunBuilder, type TokenRuns } from '../../format/text/token-runs.js';

export function findLongLines(text: string, longest: number): Span[] {
  const spans: Span[] = [];
  for (let start = 0; start + longest < text.length;) {
    // Most lines are short, so leap to the last newline that a line starting here could end at.
    const newline = text.lastIndexOf('\n', start + longest);
    if (newline >= start) {
      start = newline + 1;
      continue;
    }
    const end = endOfLine(text, start);
    spans.push([start, end]);
    start = end + 1;
  }
  return spans;
}

/** Highlights a text as if its very long lines were empty, and puts them back as plain text. */
export function withoutLongLines(
  text: string,
  longest: number,
  highlight: (text: string) => TokenRuns,
): TokenRuns {
  const gaps = findLongLines(text, longest);
  if (gaps.length === 0) return highlight(text);
  const short =
    gaps.map(([start], at) => text.slice(gaps[at - 1]?.[1] ?? 0, start)).join('') +
    text.slice(gaps.at(-1)?.[1]);

  const builder = new RunBuilder();
  let removed = 0;
  let next = 0;
  forEachRun(highlight(short), (style, start, end) => {
    for (let gap = gaps[next]; gap && gap[0] - removed < end; gap = gaps[++next]) {
      const cut = gap[0] - removed;
      builder.add(builder.idOf(style), cut - start);
      builder.add(0, gap[1] - gap[0]);
      removed += gap[1] - gap[0];
      start = cut;
    }
    builder.add(builder.idOf(style), end - start);
  });
  return builder.tokens;
}
