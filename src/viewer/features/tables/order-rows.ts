import type { Table } from '../../../format/tables/read-table.js';
import type { TableRecord } from '../../../format/tables/split-records.js';
import { numbersOf } from '../../../format/tables/table-numbers.js';

export interface Order {
  column: number;
  direction: 'ascending' | 'descending';
}

/** Numbers go by their value, and words by the reader's alphabet. Empty cells come last either way. */
export function orderRows(table: Table, { column, direction }: Order, language: string): TableRecord[] {
  const numbers = numbersOf(table, column);
  const { compare } = new Intl.Collator(language, { numeric: true });
  const keyed = table.rows.map((row, index) => {
    const text = row.cells[column]?.trim() ?? '';
    const number = numbers?.[index] ?? NaN;
    return { row, text, number, group: text === '' ? 2 : Number.isNaN(number) ? 1 : 0 };
  });
  const sign = direction === 'ascending' ? 1 : -1;
  keyed.sort(
    (a, b) => a.group - b.group || sign * (a.group === 0 ? a.number - b.number : compare(a.text, b.text)),
  );
  return keyed.map(({ row }) => row);
}

/** The rows that hold every word of the filter, in any cell and any case. */
export function filterRows(rows: TableRecord[], filter: string): TableRecord[] {
  const words = fold(filter).split(/\s+/).filter(Boolean);
  if (words.length === 0) return rows;
  return rows.filter(({ cells }) => {
    const text = fold(cells.join('\n'));
    return words.every((word) => text.includes(word));
  });
}

function fold(text: string): string {
  return text.normalize().toLowerCase();
}
