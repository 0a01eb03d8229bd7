import { baseName } from './tree-path.js';

/** The candidate that `typed` was most likely meant to be, if any is close. */
export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  const wanted = typed.toLowerCase();
  let best: string | undefined;
  // About one letter in three may be wrong, but never the whole of a short word.
  const tolerated = Math.max(2, Math.floor(wanted.length / 3));
  let bestDistance = Math.min(tolerated + 1, Math.max(2, wanted.length));
  for (const candidate of candidates) {
    if (candidate === '' || candidate === typed || typed === '') continue;
    const lower = candidate.toLowerCase();
    // The right name in the wrong folder is as likely a slip as two wrong letters.
    const moved = baseName(lower) === baseName(wanted) ? 1.5 : Infinity;
    const isInReach = Math.abs(lower.length - wanted.length) < bestDistance;
    const distance = Math.min(moved, isInReach ? editDistance(wanted, lower) : Infinity);
    if (distance < bestDistance) {
      best = candidate;
      bestDistance = distance;
    }
  }
  return best;
}

/** ` Did you mean "x"?`, or nothing. */
export function didYouMean(typed: string, candidates: Iterable<string>): string {
  const match = nearest(typed, candidates);
  return match === undefined ? '' : ` Did you mean "${match}"?`;
}

function editDistance(a: string, b: string): number {
  const row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    let diagonal = i - 1;
    let left = i;
    for (let j = 1; j <= b.length; j++) {
      const above = row[j] ?? 0;
      left = row[j] = Math.min(above + 1, left + 1, diagonal + (a[i - 1] === b[j - 1] ? 0 : 1));
      diagonal = above;
    }
  }
  return b.length === 0 ? a.length : (row[b.length] ?? 0);
}
