import type { TokenRuns } from '../../format/token-runs.js';

/** How much of a text its tokens speak for. */
export function coveredLength({ runs }: TokenRuns): number {
  let length = 0;
  for (let at = 1; at < runs.length; at += 2) length += runs[at] ?? 0;
  return length;
}
