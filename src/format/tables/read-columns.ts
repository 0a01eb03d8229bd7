import { isMissing, readCell, type TypedCell } from './read-cell.js';
import type { Value } from './read-number.js';
import type { TableRecord } from './split-records.js';

/** An index into a cell's `values`. */
type Convention = 0 | 1;

/** How all cells of a column of numbers or of dates are read. */
export interface Reading {
  kind: TypedCell['kind'];
  convention: Convention;
  /** A cell that would have another value in the other convention, if the reader should be told of the choice. */
  doubtfulCell?: string;
}

/** What the cells of one kind say about their column. */
export interface Tally {
  kind: TypedCell['kind'];
  count: number;
  /** For each convention, the cells that only it can read. */
  votes: [number, number];
  doubtfulCell?: string;
}

/** The tally of the kind that most cells have. Undefined for a column of text. */
export function tallyColumn(rows: TableRecord[], column: number): Tally | undefined {
  const tallies: Record<Tally['kind'], Tally> = {
    number: { kind: 'number', count: 0, votes: [0, 0] },
    date: { kind: 'date', count: 0, votes: [0, 0] },
  };
  let textCount = 0;
  for (const { cells } of rows) {
    const cell = cells[column] ?? '';
    const typed = readCell(cell);
    if (!typed) {
      if (!isMissing(cell) && ++textCount * 2 >= rows.length) return undefined;
      continue;
    }
    const tally = tallies[typed.kind];
    const [first, second] = typed.values;
    tally.count++;
    if (second === undefined) tally.votes[0]++;
    else if (first === undefined) tally.votes[1]++;
    else if (first !== second) tally.doubtfulCell ??= cell;
  }
  const filledCount = textCount + tallies.number.count + tallies.date.count;
  return Object.values(tallies).find(({ count }) => count * 2 > filledCount);
}

/** A column goes by its own majority, else by that of the other columns of its kind, else by custom. */
export function chooseReadings(tallies: (Tally | undefined)[], delimiter: string): (Reading | undefined)[] {
  const leadOf = ({ votes }: Tally): number => votes[1] - votes[0];
  return tallies.map((tally) => {
    if (!tally) return undefined;
    const { kind, votes, doubtfulCell = '' } = tally;
    const tableLead = tallies.reduce((sum, other) => sum + (other?.kind === kind ? leadOf(other) : 0), 0);
    // Spreadsheets use a semicolon where the comma is decimal. Only dates with slashes tend to be American.
    const isSecondUsual = delimiter === ';' || (kind === 'date' && !doubtfulCell.includes('/'));
    const convention = (leadOf(tally) || tableLead || Number(isSecondUsual)) > 0 ? 1 : 0;
    // Nobody wonders about 1.125 among the likes of 0.5.
    const isPlain = kind === 'number' && votes[0] > 0 && votes[1] === 0 && doubtfulCell.includes('.');
    return { kind, convention, doubtfulCell: isPlain ? undefined : tally.doubtfulCell };
  });
}

/** Undefined for a cell that does not fit its column. */
export function valueOf(cell: string, { kind, convention }: Reading): Value | undefined {
  const typed = readCell(cell);
  return typed?.kind === kind ? typed.values[convention] : undefined;
}
