import type { Lines } from '../../format/text/lines.js';
import type { LineRange } from '../../format/snapshot/payload.js';
import type { FileOptions, Placed } from '../base/author-options.js';
import { clampLines } from '../base/clamp-lines.js';
import type { WithinBudget } from '../base/host.js';
import type { AnalysisWarn } from '../base/warning.js';

/** A file together with what its author says about it. */
export class MarkedFile {
  constructor(
    readonly path: string,
    readonly lines: Lines,
    readonly options: Placed<FileOptions>,
    readonly warn: AnalysisWarn,
    readonly withinBudget: WithinBudget,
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
