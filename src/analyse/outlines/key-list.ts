import type { Named } from '../../format/places/find-named.js';
import { Lines } from '../../format/text/lines.js';

/** Gathers the keys of a data file. The items of a list are named by their positions, from 0. */
export class KeyList {
  readonly keys: Named[] = [];
  readonly #lines: Lines;

  constructor(text: string) {
    this.#lines = new Lines(text);
  }

  /** `start` and `end` are offsets. White space at the end is left out. */
  add(path: readonly (string | number)[], start: number, end: number): void {
    const lines = this.#lines;
    let last = end - 1;
    while (last > start && /\s/.test(lines.text.charAt(last))) last--;
    this.keys.push({ name: path.join('.'), lines: [lines.numberAt(start), lines.numberAt(last)] });
  }
}
