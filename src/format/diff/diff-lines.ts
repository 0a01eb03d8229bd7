import { runsOf } from '../base/flag-runs.js';
import type { Changes, FileView } from '../snapshot/payload.js';
import type { StyledText } from '../text/styled-text.js';

export const CONTEXT_LINES = 3;
/** A bar for fewer lines than this would save no room. */
const SHORTEST_FOLDED_RUN = 4;

export interface DiffLine {
  /** For a `del`, its number in the old text. */
  line: number;
  change?: 'ins' | 'del';
  /** An unchanged line's number in the old text. */
  oldLine?: number;
}

/** One version of a file, as far as the caps let it show. */
export interface DiffSide {
  text: StyledText;
  view: FileView;
}

/** The lines of a unified diff, from top to bottom. */
export function diffLines(old: DiffSide, now: DiffSide, { hunks }: Changes): DiffLine[] {
  const lines: DiffLine[] = [];
  const add = (
    { text, view }: DiffSide,
    first: number,
    last: number,
    make: (line: number) => DiffLine,
  ): void => {
    for (let line = first; line <= Math.min(last, text.lines.count); line++) {
      if (!view.hiddenLines?.includes(line)) lines.push(make(line));
    }
  };
  let next = 1;
  let shift = 0;
  const unchanged = (line: number): DiffLine => ({ line, oldLine: line + shift });
  for (const [oldStart, oldCount, newStart, newCount] of hunks) {
    if (newStart > now.text.lines.count) break;
    add(now, next, newStart, unchanged);
    add(old, oldStart + 1, oldStart + oldCount, (line) => ({ line, change: 'del' }));
    add(now, newStart + 1, newStart + newCount, (line) => ({ line, change: 'ins' }));
    next = newStart + newCount + 1;
    shift += oldCount - newCount;
  }
  add(now, next, Infinity, unchanged);
  return lines;
}

/**
 * The stretches that are far from every change and from all that the author marked, as indexes into `lines`.
 *
 * @param isWanted Names more lines of the new text that must show.
 */
export function foldedRuns(
  lines: DiffLine[],
  { text, view }: DiffSide,
  isWanted: (line: number) => boolean = () => false,
): [first: number, last: number][] {
  const noted = new Set(view.notes?.map((note) => note.lines[1]));
  const isFolded = lines.map(() => true);
  lines.forEach(({ line, change }, index) => {
    if (change || noted.has(line) || text.marksOf(line).length > 0 || isWanted(line)) {
      isFolded.fill(false, Math.max(0, index - CONTEXT_LINES), index + CONTEXT_LINES + 1);
    }
  });
  return runsOf(isFolded, SHORTEST_FOLDED_RUN);
}

/** Writes a line's old and new number as two columns, for a monospace font that keeps blanks. */
export function numberColumns({ line, change, oldLine }: DiffLine, digits: number): string {
  const numbers = change === 'del' ? [line, ''] : [oldLine ?? '', line];
  return numbers.map((number) => String(number).padStart(digits)).join(' ');
}

/** The width of a column of line numbers. */
export function digitsOf(lines: DiffLine[]): number {
  return String(lines.reduce((most, { line, oldLine = 0 }) => Math.max(most, line, oldLine), 10)).length;
}
