import type { LineRange } from '../../format/snapshot/payload.js';
import { countLines, formatLineRange } from '../../format/text/lines.js';
import type { PlaceFile } from '../base/place-file.js';
import { diffTexts } from '../diff/diff-texts.js';
import type { LostPlace } from './resolve-place.js';

/** A file's text at a ref. `isUnreadable` when the ref itself cannot be had, as in a shallow clone. */
export type ReadAtRef = (
  ref: string,
  path: string,
) => Promise<string | (LostPlace & { isUnreadable?: true })>;

/** Where lines that were counted in an older text are now. Lines that were added among them join them. */
export function carryLines(
  [first, written]: LineRange,
  old: { ref: string; text: string },
  file: PlaceFile,
): { lines: LineRange } | LostPlace {
  const lineCount = countLines(old.text);
  const last = written === Infinity ? Math.max(first, lineCount) : written;
  const subject = `${first === last ? 'line' : 'lines'} ${formatLineRange([first, last])} of ${file.path}`;
  if (last > lineCount) return { problem: `${old.ref} has no ${subject}. Correct the lines or the ref.` };
  const hunks = diffTexts(old.text, file.text)?.hunks;
  if (!hunks)
    return {
      problem: `${file.path} has changed too much since ${old.ref} to follow its lines. Name a definition, or a later ref.`,
    };

  const lines: LineRange = [first, last];
  for (const [oldStart, oldCount, newStart, newCount] of hunks) {
    if (oldCount > 0 && oldStart < last && oldStart + oldCount >= first)
      return {
        problem: `${subject} changed after ${old.ref}, near what is now line ${newStart + 1}. Name a definition, or a later ref.`,
      };
    if (oldStart + oldCount < first) lines[0] += newCount - oldCount;
    if (oldStart + oldCount < last) lines[1] += newCount - oldCount;
  }
  return { lines };
}
