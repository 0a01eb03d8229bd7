import type { LineRange } from '../snapshot/payload.js';

/** A text cut into lines. A final newline ends the last line and starts none, so `''` has no lines. */
export class Lines {
  /** Where each line starts, then where a line after the last would. */
  readonly #starts: number[] = [0];

  constructor(readonly text: string) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.#starts.push(at + 1);
    if (text && !text.endsWith('\n')) this.#starts.push(text.length + 1);
  }

  get count(): number {
    return this.#starts.length - 1;
  }

  startOf(lineNumber: number): number {
    return this.#starts[lineNumber - 1] ?? this.text.length;
  }

  /** The offset of the line's newline, or of the text's end. */
  endOf(lineNumber: number): number {
    return (this.#starts[lineNumber] ?? this.text.length + 1) - 1;
  }

  textOf(lineNumber: number): string {
    return this.text.slice(this.startOf(lineNumber), this.endOf(lineNumber));
  }

  /** The number of the line that holds an offset. */
  numberAt(offset: number): number {
    let low = 1;
    for (let high = this.count; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.startOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

export function countLines(text: string): number {
  let count = 0;
  for (let start = 0; start < text.length; start = endOfLine(text, start) + 1) count++;
  return count;
}

/** The offset of the first newline at or after `offset`, or else of the text's end. */
export function endOfLine(text: string, offset: number): number {
  const newline = text.indexOf('\n', offset);
  return newline < 0 ? text.length : newline;
}

/** Reads `10` or `10-20`. */
export function parseLineRange(text: string): LineRange | undefined {
  const match = /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/.exec(text);
  const first = Number(match?.[1]);
  const last = Number(match?.[2] ?? first);
  return first >= 1 && last >= first ? [first, last] : undefined;
}

export function formatLineRange([first, last]: LineRange): string {
  return first === last ? `${first}` : `${first}-${last === Infinity ? '' : last}`;
}
