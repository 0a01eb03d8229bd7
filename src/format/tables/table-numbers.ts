import type { Table } from './read-table.js';

/** What spreadsheets and statistics programs write for a missing value. */
const MISSING = /^(?:|-|\?|na|n\/a|nan|null|none)$/i;
const DECORATION = /[\s'$€£¥%]/g;

/** The value of each row's cell in a column, if most of them are numbers. A cell that is none has NaN. */
export function numbersOf({ rows, delimiter }: Table, column: number): number[] | undefined {
  const texts = rows.map(({ cells }) => (cells[column] ?? '').replace(DECORATION, '').replace('−', '-'));
  // `1,234` could be either, and goes by the rest of its column, or else by the delimiter.
  const hasDecimalComma =
    texts.some((text) => /^[-+]?(?:[\d.]+,(?!\d{3}$)|0,)\d+$/.test(text)) ||
    (delimiter === ';' &&
      !texts.some((text) => /\d\.(?!\d{3}\b)\d/.test(text)) &&
      texts.some((text) => /\d,\d/.test(text)));
  const numbers = texts.map((text) => {
    const plain = hasDecimalComma
      ? text.replaceAll('.', '').replace(',', '.')
      : text.replace(/,(?=\d{3}\b)/g, '');
    return /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  });
  const numberCount = numbers.filter((number) => !Number.isNaN(number)).length;
  return numberCount * 2 > texts.filter((text) => !MISSING.test(text)).length ? numbers : undefined;
}
