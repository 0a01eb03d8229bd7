import { formatCount } from '../../format/base/format-count.js';
import { formatLineRange } from '../../format/text/lines.js';
import type { LineRange } from '../../format/snapshot/payload.js';

/** The part of a range that a file has. `report` gets a clause when that is not all of it. */
export function clampLines(
  range: LineRange,
  file: { path: string; lineCount: number },
  report: (problem: string) => void,
): LineRange | undefined {
  const [first, last] = range;
  if (last <= file.lineCount) return range;
  const subject = first === last ? `line ${first} is` : `lines ${formatLineRange(range)} go`;
  report(`${subject} past the end of ${file.path}, which has ${formatCount(file.lineCount, 'line')}`);
  return first <= file.lineCount ? [first, file.lineCount] : undefined;
}
