import { runsOf } from '../../format/base/flag-runs.js';
import type { Caps, LineRange } from '../../format/snapshot/payload.js';
import { shownText } from '../../format/text/shown-text.js';
import type { OpenFile } from '../../format/snapshot/snapshot-reader.js';
import { StyledText } from '../../format/text/styled-text.js';

export interface Row {
  line: number;
  /** A `del` row is a line of the old text. */
  change?: 'ins' | 'del';
  /** In a diff, the line of the old text that this row repeats, or stands beside. */
  oldLine?: number;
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
  /** Lets a feature add to a row's element. An element that it returns goes before the row, and folds with it. */
  finishRow?(element: HTMLElement, index: number, draw: (row: Row) => HTMLElement): HTMLElement | undefined;
}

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

/** A note is drawn under its last line, which therefore never starts folded. */
function notedLines({ view }: OpenFile): Set<number> {
  return new Set(view.notes?.map(({ lines }) => lines[1]));
}

export function styled({ text, tokens, view }: OpenFile, caps: Partial<Caps>): StyledText {
  return new StyledText(shownText(text, caps).text, tokens, view);
}

/** A row for each of these lines that is shown. */
export function linesOf(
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
