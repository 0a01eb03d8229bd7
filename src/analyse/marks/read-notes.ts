import { formatCount } from '../../format/base/format-count.js';
import { parseLineRange } from '../../format/text/lines.js';
import type { LineRange, Note, Span } from '../../format/snapshot/payload.js';
import type { RichText } from '../../format/documents/rich-text.js';
import type { NoteOptions } from '../base/author-options.js';
import { readLineRange, syntaxError } from '../base/manifest-syntax.js';
import type { MarkedFile } from './marked-file.js';

/** An entry's notes, in the order of their first lines. */
export function readNotes(file: MarkedFile, render: (markdown: string) => RichText): Note[] {
  const notes = (file.options.notes ?? []).flatMap((note, index): Note[] => {
    const place = (key: keyof NoteOptions): string => file.options.place('notes', index, key);
    const target = readTarget(note, place);
    const [lines] = file.clamp([target.lines], place('lines'));
    if (!lines) return [];
    // When the note's last line is past the end of the file, its last column means nothing.
    const isCutShort = lines[1] < target.lines[1];
    const columns = target.columns && isCutShort ? { first: target.columns.first } : target.columns;
    const span =
      columns && spanOf(lines, columns, file, place(note.columns === undefined ? 'lines' : 'columns'));
    return [{ lines, ...(span && { span }), text: render(note.text) }];
  });
  return notes.sort((a, b) => a.lines[0] - b.lines[0]);
}

/** From 1, both included. Without `last`, to the end of the line. */
interface Columns {
  first: number;
  last?: number;
}

const CHARACTER_RANGE = /^\s*(\d+):(\d+)\s*(?:-\s*(\d+):(\d+)\s*)?$/;
const COLUMN_RANGE = /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/;

function readTarget(
  note: NoteOptions,
  place: (key: keyof NoteOptions) => string,
): { lines: LineRange; columns?: Columns } {
  if (note.lines === undefined)
    throw syntaxError(place('lines'), '"lines" is missing.', 'Give the note "lines", or a place with "at".');
  const typed = String(note.lines);
  if (typed.includes(':')) {
    if (note.columns !== undefined) {
      throw syntaxError(
        place('columns'),
        `"${typed}" has columns already.`,
        'Give them in one of the two keys.',
      );
    }
    const [, firstLine, first, lastLine = firstLine, last = first] = CHARACTER_RANGE.exec(typed) ?? [];
    const lines = parseLineRange(`${firstLine}-${lastLine}`);
    const columns = lines && checkedColumns(lines, Number(first), Number(last));
    if (lines && columns) return { lines, columns };
    const remedy = 'Write it as line:column-line:column, such as 3:5-3:12, counting from 1.';
    throw syntaxError(place('lines'), `"${typed}" is not a range of characters.`, remedy);
  }
  const lines = readLineRange(typed, place('lines'));
  if (note.columns === undefined) return { lines };
  const [, first, last = first] = COLUMN_RANGE.exec(String(note.columns)) ?? [];
  const columns = checkedColumns(lines, Number(first), Number(last));
  if (columns) return { lines, columns };
  throw syntaxError(
    place('columns'),
    `"${note.columns}" is not a range of columns.`,
    'Write it as 5-12, counting from 1.',
  );
}

function checkedColumns(lines: LineRange, first: number, last: number): Columns | undefined {
  return first >= 1 && last >= (lines[0] === lines[1] ? first : 1) ? { first, last } : undefined;
}

/** Columns count code points, so that no span ends inside an emoji. */
function spanOf(
  lines: LineRange,
  { first, last }: Columns,
  file: MarkedFile,
  place: string,
): Span | undefined {
  let hasWarned = false;
  const offsetOf = (lineNumber: number, column: number, side: 'before' | 'after'): number => {
    const characters = [...file.lines.textOf(lineNumber)];
    if (column > characters.length && !hasWarned) {
      hasWarned = true;
      const size = formatCount(characters.length, 'character');
      file.warnOfMiss(
        place,
        `column ${column} is past the end of line ${lineNumber} of ${file.path}, which has ${size}`,
      );
    }
    return (
      file.lines.startOf(lineNumber) +
      characters.slice(0, side === 'before' ? column - 1 : column).join('').length
    );
  };
  const start = offsetOf(lines[0], first, 'before');
  const end = last === undefined ? file.lines.endOf(lines[1]) : offsetOf(lines[1], last, 'after');
  return start < end ? [start, end] : undefined;
}
