import type { Warn } from '../../core/base/report.js';
import type { FileOptions, Placed } from '../../core/config/options.js';
import type { Lines } from '../../format/lines.js';
import type { LineRange } from '../../format/payload.js';
import { clampLines } from '../base/clamp-lines.js';

/** A file beside its entry in the manifest. */
export class ListedFile {
  constructor(
    readonly path: string,
    readonly lines: Lines,
    readonly options: Placed<FileOptions>,
    readonly warn: Warn,
  ) {}

  /** What the file has of these ranges, with a warning for each that goes past its end. */
  clamp(ranges: LineRange[], place: string): LineRange[] {
    const file = { path: this.path, lineCount: this.lines.count };
    return ranges
      .map((range) => clampLines(range, file, (problem) => this.warnOfMiss(place, problem)))
      .filter((range) => range !== undefined);
  }

  warnOfMiss(place: string, problem: string): void {
    this.warn({ code: 'bad-mark', path: this.path, message: `${place}: ${problem}. Correct or remove it.` });
  }
}
