import type { Hunk, Move } from '../../format/snapshot/payload.js';

/** What a stage does to one text. */
export interface ChangedText {
  path: string;
  oldLines: string[];
  newLines: string[];
  hunks: Hunk[];
}

/** As in git, a shorter block is not worth marking. */
const FEWEST_LETTERS = 20;
/** A line such as `}` is removed everywhere, and trying each would take quadratic time. */
const MOST_CANDIDATES = 100;

interface RemovedRun {
  text: ChangedText;
  start: number;
  end: number;
}

/** Blocks of added lines that the stage also removes, in any of its files, as `git diff --color-moved` finds them. */
export function findMoves(texts: readonly ChangedText[]): Map<string, Move[]> {
  const removed = new Map<string, RemovedRun[]>();
  for (const text of texts) {
    for (const [first, count] of text.hunks) {
      for (let start = first; start < first + count; start++) {
        const runs = removed.get(text.oldLines[start] ?? '') ?? [];
        if (runs.length < MOST_CANDIDATES) runs.push({ text, start, end: first + count });
        removed.set(text.oldLines[start] ?? '', runs);
      }
    }
  }
  return new Map(
    texts.map((text) => [text.path, text.hunks.flatMap((hunk) => movesInto(text, hunk, removed))]),
  );
}

function movesInto(
  text: ChangedText,
  [oldStart, oldCount, first, total]: Hunk,
  removed: Map<string, RemovedRun[]>,
): Move[] {
  const { path, newLines } = text;
  const moves: Move[] = [];
  for (let at = first; at < first + total;) {
    let best: { run: RemovedRun; count: number } | undefined;
    for (const run of removed.get(newLines[at] ?? '') ?? []) {
      // A last line that only gained its newline has not moved.
      if (run.text === text && run.end === oldStart + oldCount) continue;
      let count = 0;
      while (
        at + count < first + total &&
        run.start + count < run.end &&
        run.text.oldLines[run.start + count] === newLines[at + count]
      )
        count++;
      if (count > (best?.count ?? 0)) best = { run, count };
    }
    const letters =
      newLines
        .slice(at, at + (best?.count ?? 0))
        .join('')
        .match(/[\p{L}\p{N}]/gu)?.length ?? 0;
    if (best && letters >= FEWEST_LETTERS) {
      const from = best.run.text.path;
      moves.push({
        from: from === path ? undefined : from,
        oldLine: best.run.start + 1,
        line: at + 1,
        count: best.count,
      });
      at += best.count;
    } else at++;
  }
  return moves;
}
