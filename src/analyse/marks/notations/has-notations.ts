import { Lines } from '../../../format/text/lines.js';
import type { HighlightedFile } from '../highlighted-file.js';
import { findNotations } from './find-notations.js';
import { NOTATION_START } from './notation-syntax.js';

/** Says whether `--notations` would change this file. */
export function hasNotations(file: HighlightedFile): boolean {
  return file.text.includes(NOTATION_START) && !findNotations(file, new Lines(file.text)).next().done;
}
