import type { Span } from '../../../format/snapshot/payload.js';
import { forEachRun, type TokenRuns } from '../../../format/text/token-runs.js';

/** The stretches of text whose style matches, in order, with neighbours joined. */
export function spansOfStyle(tokens: TokenRuns, pattern: RegExp): Span[] {
  const matching = new Set(tokens.styles.filter((style) => pattern.test(style)));
  const spans: Span[] = [];
  forEachRun(tokens, (style, start, end) => {
    if (!matching.has(style)) return;
    const last = spans.at(-1);
    if (last?.[1] === start) last[1] = end;
    else spans.push([start, end]);
  });
  return spans;
}
