import type { TextTarget } from '../../format/places/parse-place.js';
import type { LineRange } from '../../format/snapshot/payload.js';
import type { Lines } from '../../format/text/lines.js';
import { mergeLineRanges } from '../base/ranges.js';

const WORD = String.raw`[\p{L}\p{N}_]`;

/**
 * Each run of lines that holds a text, or that goes from one text to another. Matches on neighbouring lines are
 * one run. Whole words win over parts of words, and any white space matches any other.
 */
export function findText(lines: Lines, target: TextTarget, [first, last]: LineRange): LineRange[] {
  if (target.start.trim() === '') return [];
  const offset = lines.startOf(first);
  const text = lines.text.slice(offset, lines.endOf(last));
  const search = (isWholeWords: boolean): LineRange[] => {
    const { prefix, start, end, suffix } = target;
    const term = (words: string): string => patternOf(words, isWholeWords);
    const before = prefix === undefined ? '' : String.raw`${term(prefix)}\s*`;
    const after = suffix === undefined ? '' : String.raw`(?=\s*${term(suffix)})`;
    const starts = new RegExp(`${before}(${term(start)})${end === undefined ? after : ''}`, 'gu');
    const ends = end === undefined ? undefined : new RegExp(term(end) + after, 'gu');
    const found: LineRange[] = [];
    for (const { 0: match, 1: own = '', index } of text.matchAll(starts)) {
      let stop = index + match.length;
      const from = lines.numberAt(offset + stop - own.length);
      if (ends) {
        ends.lastIndex = stop;
        if (!ends.test(text)) break;
        stop = ends.lastIndex;
      }
      found.push([from, lines.numberAt(offset + stop - 1)]);
    }
    return mergeLineRanges(found);
  };
  const wholeWords = search(true);
  return wholeWords.length > 0 ? wholeWords : search(false);
}

function patternOf(text: string, isWholeWords: boolean): string {
  const words = text.trim();
  const pattern = words.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&').replace(/\s+/g, String.raw`\s+`);
  if (!isWholeWords) return pattern;
  const opens = new RegExp(`^${WORD}`, 'u').test(words) ? `(?<!${WORD})` : '';
  const closes = new RegExp(`${WORD}$`, 'u').test(words) ? `(?!${WORD})` : '';
  return opens + pattern + closes;
}
