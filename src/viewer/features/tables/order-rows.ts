import { valueOf, type Reading } from '../../../format/tables/read-columns.js';
import type { TableRecord } from '../../../format/tables/split-records.js';

export interface Order {
  column: number;
  direction: 'ascending' | 'descending';
}

/** In either direction, values come first, then text in the reader's alphabet, then empty cells. */
export function orderRows(
  rows: TableRecord[],
  { column, direction }: Order,
  reading: Reading | undefined,
  language: string,
): TableRecord[] {
  const { compare } = new Intl.Collator(language, { numeric: true });
  const keyed = rows.map((row) => {
    const text = row.cells[column]?.trim() ?? '';
    const value = reading && valueOf(text, reading);
    return { row, text, value: value ?? 0, group: value !== undefined ? 0 : text ? 1 : 2 };
  });
  const sign = direction === 'ascending' ? 1 : -1;
  keyed.sort((a, b) => {
    if (a.group !== b.group) return a.group - b.group;
    return (
      sign * (a.group === 0 ? Number(a.value > b.value) - Number(a.value < b.value) : compare(a.text, b.text))
    );
  });
  return keyed.map(({ row }) => row);
}
