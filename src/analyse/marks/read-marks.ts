import type { Annotations, LineMark, LineRange, Span } from '../../format/snapshot/payload.js';
import { readLineRanges } from '../base/manifest-syntax.js';
import { linesOutside } from '../base/ranges.js';
import type { MarkedFile } from './marked-file.js';
import { parseMarks } from './parse-marks.js';

/** What an entry's `marks` and `lines` ask for, not yet sorted or merged. */
export function readMarks(file: MarkedFile): Required<Pick<Annotations, 'marks' | 'words' | 'folds'>> {
  const marks: LineMark[] = [];
  const words: Span[][] = [];
  const folds = foldsAroundExcerpt(file);
  if (file.options.marks === undefined) return { marks, words: [], folds };

  const place = file.options.place('marks');
  for (const mark of parseMarks(file.options.marks, place)) {
    if (mark.kind === 'word') {
      words.push(findWords(mark, file, place));
      continue;
    }
    for (const lines of file.clamp(mark.ranges, place)) {
      if (mark.kind === 'collapse') folds.push(lines);
      else marks.push({ kind: mark.kind, lines });
    }
  }
  return { marks, words: words.flat(), folds };
}

function foldsAroundExcerpt(file: MarkedFile): LineRange[] {
  if (file.options.lines === undefined) return [];
  const place = file.options.place('lines');
  const excerpt = file.clamp(readLineRanges(file.options.lines, place), place);
  // When nothing is left of the excerpt, the whole file serves the reader better than none of it.
  return excerpt.length === 0 ? [] : linesOutside(excerpt, file.lines.count);
}

function findWords(
  { pattern, typed }: { pattern: RegExp; typed: string },
  file: MarkedFile,
  place: string,
): Span[] {
  const { text } = file.lines;
  const found = file.withinBudget(text.length, () =>
    Array.from(text.matchAll(pattern), (match): Span => [match.index, match.index + match[0].length]),
  );
  if (!found) {
    const message = `${place}: ${typed} took too long on ${file.path}, so it marks nothing. Simplify the pattern.`;
    file.warn({ code: 'time-budget', path: file.path, message });
    return [];
  }
  const words = found.value.filter(([start, end]) => end > start);
  if (words.length === 0) file.warnOfMiss(place, `${typed} matches nothing in ${file.path}`);
  return words;
}
