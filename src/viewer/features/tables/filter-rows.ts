import { foldText } from '../../../format/tables/fold-text.js';
import type { TableRecord } from '../../../format/tables/split-records.js';

/** A phrase in quotes, which may still be open, or a word. Phones type curly quotes. */
const TERM = /["“”„«]([^"“”»]*)(["“”»]?)|\S+/g;
/** Chinese, Japanese and Thai put no spaces between words, so their letters never continue one. */
const IN_WORD = '(?![\\p{sc=Han}\\p{sc=Hira}\\p{sc=Kana}\\p{sc=Thai}])[\\p{L}\\p{N}]';

const foldedRows = new WeakMap<TableRecord, string>();

/**
 * The rows that hold every term of the filter, in any cell, whatever the case and the accents. A phrase in
 * quotes matches whole words. A word matches anywhere, but if it is all of some cell, only at a word's start:
 * whoever types `male` does not mean `female`.
 */
export function filterRows(rows: TableRecord[], filter: string): TableRecord[] {
  const patterns = [...foldText(filter).matchAll(TERM)].flatMap(([word, phrase, closingQuote]) => {
    const text = (phrase ?? word).trim();
    if (!text) return [];
    const startsWord = phrase !== undefined || rows.some((row) => textOf(row).includes(`\n${text}\n`));
    const escaped = text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/ +/g, ' +');
    return new RegExp(
      `${startsWord ? `(?<!${IN_WORD})` : ''}${escaped}${closingQuote ? `(?!${IN_WORD})` : ''}`,
      'u',
    );
  });
  return rows.filter((row) => patterns.every((pattern) => pattern.test(textOf(row))));
}

/** Each cell stands between two line breaks. */
function textOf(row: TableRecord): string {
  let text = foldedRows.get(row);
  if (text === undefined) {
    text = foldText(`\n${row.cells.map((cell) => cell.trim().replaceAll('\n', ' ')).join('\n')}\n`);
    foldedRows.set(row, text);
  }
  return text;
}
