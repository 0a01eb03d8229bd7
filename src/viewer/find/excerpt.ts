import type { Lines } from '../../format/text/lines.js';
import type { Span } from '../../format/snapshot/payload.js';
import type { Hit } from '../state/state.js';

/** In characters. Little stands before a hit, so that the hit itself shows in a narrow list. */
const LONGEST = { before: 12, match: 120, after: 120 };
/** Enough of a long line to get past its indentation. */
const LOOK_BACK = 200;

/** A span with its line number and the text around it. */
export function hitAt(lines: Lines, span: Span, longestBefore = LONGEST.before): Hit {
  const { text } = lines;
  const [start, end] = span;
  const line = lines.numberAt(start);
  const before = text.slice(Math.max(lines.startOf(line), start - LOOK_BACK), start).trimStart();
  const isCut = before.length > longestBefore + 2;
  return {
    line,
    span,
    excerpt: [
      isCut ? `…${[...before].slice(-longestBefore).join('')}` : before,
      text.slice(start, Math.min(end, start + LONGEST.match)),
      text.slice(end, Math.min(lines.endOf(line), end + LONGEST.after)),
    ],
  };
}
