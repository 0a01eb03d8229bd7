import { isMissing, readCell } from './read-cell.js';
import { tallyColumn } from './read-columns.js';
import type { TableRecord } from './split-records.js';

const YEAR = /^(?:19|20)\d\d$/;
const ADDRESS = /^(?:https?:\/\/\S+|[^\s@]+@[^\s@]+\.\w+)$/;

/** Says whether a table's first row names the columns, going by how it differs from the rows below. */
export function isHeader(first: string[], rows: TableRecord[]): boolean {
  if (rows.length === 0) return !first.every(readCell);
  const typedColumns = first.flatMap((cell, column) => {
    const kind = tallyColumn(rows, column)?.kind;
    return kind && !isMissing(cell) ? { cell, column, fits: readCell(cell)?.kind === kind } : [];
  });
  if (typedColumns.length === 0) return !looksLikeTextData(first, rows);
  // pandas and R leave the column of row names without a name.
  if (first[0] === '' || typedColumns.some(({ fits }) => !fits)) return true;

  return areLabels(
    first,
    rows,
    typedColumns.map(({ column }) => column),
  );
}

/** Numbers can name columns too: years over other values, or a count such as the 0, 1, 2 of pandas. */
function areLabels(first: string[], rows: TableRecord[], columns: number[]): boolean {
  const areYears = (cells: string[]): boolean => columns.every((column) => YEAR.test(cells[column] ?? ''));
  const countUp = (cells: string[]): boolean => {
    const numbers = columns.map((column) => Number(cells[column]));
    return numbers.length > 2 && numbers.every((number, index) => number - index === numbers[0]);
  };
  return [areYears, countUp].some((holds) => holds(first) && !rows.some(({ cells }) => holds(cells)));
}

/** A column's name is no address, and seldom comes again among its values, unless the whole header does. */
function looksLikeTextData(first: string[], rows: TableRecord[]): boolean {
  const others = rows.filter(({ cells }) => cells.some((cell, column) => cell !== first[column]));
  const recurring = first.filter(
    (cell, column) => cell && others.some(({ cells }) => cells[column] === cell),
  );
  return first.some((cell) => ADDRESS.test(cell)) || recurring.length * 2 >= first.length;
}
