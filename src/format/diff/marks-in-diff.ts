import type { MarkKind } from '../snapshot/payload.js';

/** In a diff, + and − must mean only what the stage changed, so an author's `ins` and `del` become highlights. */
export function marksInDiff(marks: MarkKind[]): MarkKind[] {
  return marks.map((kind) => (kind === 'ins' || kind === 'del' ? 'highlight' : kind));
}
