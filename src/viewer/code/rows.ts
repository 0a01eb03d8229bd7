import type { Caps, Changes, LineRange } from '../../format/payload.js';
import { shownText } from '../../format/shown-text.js';
import type { OpenFile } from '../../format/snapshot-reader.js';
import { StyledText } from '../../format/styled-text.js';

export interface Row {
  line: number;
  /** A `del` row is a line of the old text. */
  change?: 'ins' | 'del';
}

/** Indexes into the rows, both ends included. */
export type RowRange = [first: number, last: number];

/** What a code pane shows, from top to bottom. */
export interface Rows {
  rows: Row[];
  text: StyledText;
  /** Set in a diff. */
  oldText?: StyledText;
  /** Ranges that start folded behind a bar. */
  bars: RowRange[];
}

const CONTEXT_LINES = 3;
/** A bar for fewer lines than this would save no room. */
const SHORTEST_FOLDED_RUN = 4;

export function sourceRows(file: OpenFile, caps: Partial<Caps>): Rows {
  const text = styled(file, caps);
  const rows = linesOf(file, text, [1, Infinity]);
  const { folds } = file.view;
  const noted = notedLines(file);
  const isFolded = folds
    ? rows.map(({ line }) => !noted.has(line) && folds.some(([first, last]) => first <= line && line <= last))
    : [];
  return { rows, text, bars: runsOf(isFolded, 1) };
}

export function removedRows(file: OpenFile, caps: Partial<Caps>): Rows {
  const text = styled(file, caps);
  return { rows: linesOf(file, text, [1, Infinity], 'del'), text, oldText: text, bars: [] };
}

export function diffRows(old: OpenFile, file: OpenFile, changes: Changes, caps: Partial<Caps>): Rows {
  const text = styled(file, caps);
  const oldText = styled(old, caps);
  text.overlay('changed', changes.newWords);
  oldText.overlay('changed', changes.oldWords);
  const parts: Row[][] = [];
  let next = 1;
  for (const [oldStart, oldCount, newStart, newCount] of changes.hunks) {
    if (newStart > text.lines.count) break;
    parts.push(
      linesOf(file, text, [next, newStart]),
      linesOf(old, oldText, [oldStart + 1, oldStart + oldCount], 'del'),
    );
    parts.push(linesOf(file, text, [newStart + 1, newStart + newCount], 'ins'));
    next = newStart + newCount + 1;
  }
  const rows = [...parts.flat(), ...linesOf(file, text, [next, Infinity])];

  const noted = notedLines(file);
  const isFolded = rows.map(() => true);
  rows.forEach(({ line, change }, index) => {
    if (change || noted.has(line) || text.marksOf(line).length > 0) {
      isFolded.fill(false, Math.max(0, index - CONTEXT_LINES), index + CONTEXT_LINES + 1);
    }
  });
  return { rows, text, oldText, bars: runsOf(isFolded, SHORTEST_FOLDED_RUN) };
}

/** A note is drawn under its last line, which therefore never starts folded. */
function notedLines({ view }: OpenFile): Set<number> {
  return new Set(view.notes?.map(({ lines }) => lines[1]));
}

function styled({ text, tokens, view }: OpenFile, caps: Partial<Caps>): StyledText {
  return new StyledText(shownText(text, caps).text, tokens, view);
}

function linesOf(
  { view }: OpenFile,
  { lines }: StyledText,
  [first, last]: LineRange,
  change?: Row['change'],
): Row[] {
  const rows: Row[] = [];
  for (let line = first; line <= Math.min(last, lines.count); line++) {
    if (!view.hiddenLines?.includes(line)) rows.push({ line, change });
  }
  return rows;
}

function runsOf(flags: boolean[], shortest: number): RowRange[] {
  const runs: RowRange[] = [];
  flags.forEach((flag, index) => {
    const last = runs.at(-1);
    if (flag && last?.[1] === index - 1) last[1] = index;
    else if (flag) runs.push([index, index]);
  });
  return runs.filter(([first, last]) => last - first + 1 >= shortest);
}
