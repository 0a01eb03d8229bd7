import type { FileEntry } from '../snapshot/payload.js';
import { isHeader } from './is-header.js';
import { splitRecords, type TableRecord } from './split-records.js';
import { extensionOf } from '../base/tree-path.js';

export interface Table {
  /** The lines of a title or a remark above the header. */
  title: string[];
  /** Empty when the first row is data. */
  header: string[];
  /** A row may have more or fewer cells than the header. */
  rows: TableRecord[];
  /** The most cells in one row, or in the header. */
  columnCount: number;
  delimiter: string;
}

/** Of two that fit equally, the earlier wins: a comma is the likelier to be part of a number or a sentence. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE = { characters: 32_000, records: 100 };
const MAX_TITLE_RECORDS = 20;

export function isTable({ path, encoding, lfs }: FileEntry): boolean {
  return encoding !== undefined && !lfs && ['csv', 'tsv'].includes(extensionOf(path));
}

/**
 * Reads CSV or TSV as people and spreadsheets save it.
 *
 * @param isCut A cap has cut the text, perhaps inside its last row.
 */
export function readTable(text: string, path: string, isCut = false): Table {
  // Excel reads and writes this first line.
  const stated = /^"?sep=(.)"?\n/i.exec(text)?.[1];
  const delimiter =
    stated ?? (extensionOf(path) === 'tsv' && text.includes('\t') ? '\t' : guessDelimiter(text));
  const records = splitRecords(text, delimiter).slice(stated ? 1 : 0);
  if (isCut && !text.endsWith('\n') && records.length > 1) records.pop();
  while (records.length > 0 && filledCells(records.at(-1)).length === 0) records.pop();

  const headerAt = findHeader(records);
  const columnCount = records.slice(headerAt).reduce((most, { cells }) => Math.max(most, cells.length), 0);
  // In a table of one column, a blank line is an empty cell.
  const rows = records
    .slice(headerAt)
    .filter(({ cells }) => columnCount === 1 || cells.length > 1 || cells[0]?.trim());
  const hasHeader = isHeader(rows[0]?.cells ?? [], rows.slice(1, SAMPLE.records));
  return {
    title: records.slice(0, headerAt).flatMap((record) => filledCells(record).join(`${delimiter} `) || []),
    header: (hasHeader && rows.shift()?.cells) || [],
    rows,
    columnCount,
    delimiter,
  };
}

/** The delimiter that leaves the fewest lines in one piece, and that the quotes agree with. */
function guessDelimiter(text: string): string {
  const sample =
    text.length > SAMPLE.characters ? text.slice(0, SAMPLE.characters).replace(/\n.*$/, '') : text;
  const misfits = DELIMITERS.map((delimiter) => {
    const records = splitRecords(sample, delimiter).filter((record) => filledCells(record).length > 0);
    const cutCount = records.filter(({ cells }) => cells.length > 1).length;
    if (cutCount < Math.min(2, records.length)) return Infinity;
    return records.length - cutCount + records.filter(({ hasLooseQuote }) => hasLooseQuote).length;
  });
  const fewest = Math.min(...misfits);
  return (fewest < Infinity && DELIMITERS[misfits.indexOf(fewest)]) || ',';
}

/** Passes over a title: lines with only their first cell filled, and narrow lines that a blank one sets apart. */
function findHeader(records: TableRecord[]): number {
  const counts = records.slice(0, SAMPLE.records).map((record) => filledCells(record).length);
  const first = Math.max(0, counts.findIndex(Boolean));
  const usual = commonest(counts.filter(Boolean));
  if (usual < 2) return first;
  const firstFull = counts.findIndex((count) => count >= usual);
  let at = counts.slice(0, firstFull).lastIndexOf(0) + 1;
  // A header has as many cells as its rows, though the first may be empty.
  if ((records[first]?.cells.length ?? 0) >= usual && (counts[first] ?? 0) * 2 > usual) at = first;
  while (at < firstFull && (counts[at] === 0 || (counts[at] === 1 && records[at]?.cells[0]))) at++;
  return at > MAX_TITLE_RECORDS ? first : at;
}

function filledCells(record: TableRecord | undefined): string[] {
  return record?.cells.filter((cell) => cell.trim() !== '') ?? [];
}

/** Of two that are equally common, the greater. */
function commonest(numbers: number[]): number {
  const timesOf = (number: number): number => numbers.filter((each) => each === number).length;
  return [...new Set(numbers)].sort((a, b) => timesOf(b) - timesOf(a) || b - a)[0] ?? 0;
}
