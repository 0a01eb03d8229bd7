import { asBuffer } from '../../base/as-buffer.js';
import { textOf, type DescribedFile } from '../describe-file.js';

/** A line of a text, or of a notebook's JSON, that has only signs before the words. */
const BEGIN_LINE = /^[ \t]*(?:[^\w\s`][^\w\n`]{0,40}|REM +)BEGIN SOLUTION\b/m;

/** A quick test, for a build that did not ask for exercises. */
export function hasMarkers(file: DescribedFile): boolean {
  const { bytes, encoding } = file;
  if (!encoding || (!/^utf-(?:16|32)/.test(encoding) && !asBuffer(bytes).includes('BEGIN SOLUTION')))
    return false;
  return textHasMarkers(textOf(file) ?? '');
}

export function textHasMarkers(text: string): boolean {
  return BEGIN_LINE.test(text);
}
