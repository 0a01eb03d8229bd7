import { endOfLine } from './lines.js';
import type { Caps } from '../snapshot/payload.js';

export interface ShownText {
  text: string;
  /** The cap that cut it, if one did. */
  cap?: 'maxBytes' | 'maxLines';
}

/** Lines longer than this get no colours: several grammars take time that grows with the square of a line. */
export const LONGEST_COLOURED_LINE = 5_000;

/** The part of a display text that the caps let a reader see. Bytes are counted as UTF-8. */
export function shownText(
  text: string,
  { maxBytes = Infinity, maxLines = Infinity }: Partial<Caps>,
): ShownText {
  // encodeInto writes whole characters only, and no UTF-16 unit takes more than three bytes.
  const byteEnd =
    text.length * 3 <= maxBytes
      ? text.length
      : new TextEncoder().encodeInto(text, new Uint8Array(maxBytes)).read;
  // A text has no more lines than characters, so a short one needs no counting.
  let lineEnd = text.length <= maxLines ? text.length : 0;
  for (let count = 0; count < maxLines && lineEnd < text.length; count++) {
    lineEnd = endOfLine(text, lineEnd) + 1;
  }
  if (lineEnd < text.length && lineEnd <= byteEnd) return { text: text.slice(0, lineEnd), cap: 'maxLines' };
  return byteEnd < text.length ? { text: text.slice(0, byteEnd), cap: 'maxBytes' } : { text };
}

/** The first `length` UTF-16 units, or one less where that would part a surrogate pair. */
export function cutOnCharacter(text: string, length: number): string {
  return text.slice(0, (text.codePointAt(length - 1) ?? 0) > 0xffff ? length - 1 : length);
}
