import { readDate } from './read-date.js';
import { readNumber, type Value } from './read-number.js';

export interface TypedCell {
  kind: 'number' | 'date';
  /**
   * Its value in each of two conventions, where it has one. A number's are the decimal point and the decimal
   * comma, and a date's are month first and day first.
   */
  values: [Value | undefined, Value | undefined];
}

/** What spreadsheets and statistics programs write for a missing value. */
const MISSING = /^(?:|[-–—?.]|na|nan|nat|null|none|#?n\/a|\\n|#[\p{L}/0]+[!?]?)$/iu;
/** No number or date is longer, and the patterns are slow on long text. */
const LONGEST_CHARACTERS = 64;

/** Undefined for a cell that is only text. */
export function readCell(cell: string): TypedCell | undefined {
  if (/^-?\d{1,15}$/.test(cell)) return { kind: 'number', values: [Number(cell), Number(cell)] };
  if (cell.length > LONGEST_CHARACTERS) return undefined;
  const text = (/[^ -~]/.test(cell) ? withPlainSigns(cell) : cell).trim();
  const numbers = readNumber(text);
  if (numbers.some((value) => value !== undefined)) return { kind: 'number', values: numbers };
  const dates = /\d/.test(text) ? readDate(text) : undefined;
  return dates?.some((value) => value !== undefined) ? { kind: 'date', values: dates } : undefined;
}

export function isMissing(cell: string): boolean {
  return MISSING.test(cell.trim());
}

/** Turns full-width and Arabic digits, narrow spaces and typographic signs into those of ASCII. */
function withPlainSigns(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[−–]/g, '-')
    .replace(/[’٬]/g, "'")
    .replace('٫', '.');
}
