import { hasBinaryExtension, hasBinarySignature, hasControlBytes } from './binary-signs.js';
import { byteString } from './byte-string.js';
import type { DecodeText, DetectedEncoding } from './detected-encoding.js';
import { guessLegacyEncoding } from './guess-legacy-encoding.js';
import { hasUtf8Bom, isValidUtf8 } from './utf8.js';
import { markedWideEncoding, unmarkedWideEncoding } from './wide-encoding.js';

const HEAD_BYTES = 1_024;
const LINE_FEED = 0x0a;
const SPACE = 0x20;
const ESCAPE = 0x1b;

/**
 * The encoding of a text file; undefined for a binary one.
 *
 * @param path With the extension of a binary format, only clean UTF-8 is text, as a Git LFS pointer is.
 */
export function detectEncoding(
  bytes: Uint8Array,
  path: string,
  decodeText: DecodeText,
): DetectedEncoding | undefined {
  if (hasBinarySignature(bytes)) return undefined;

  const head = bytes.subarray(0, HEAD_BYTES);
  const hasNul = bytes.includes(0);
  if (!hasNul && isValidUtf8(bytes) && !hasControlBytes(head, head.length / 12))
    return sevenBitEncoding(bytes, decodeText) ?? utf8(false);
  if (hasBinaryExtension(path)) return undefined;

  const marked = markedWideEncoding(bytes, decodeText);
  if (marked) return marked;
  if (hasNul && hasAppendedUtf16(bytes)) return utf8(true);
  // One line of Chinese or Japanese in UTF-16 has no NUL, but then no space or line end either.
  const mayBeWide = hasNul || !(bytes.includes(SPACE) || bytes.includes(LINE_FEED));
  const wide = mayBeWide ? unmarkedWideEncoding(bytes, decodeText) : undefined;
  if (wide && !wide.isUncertain) return wide;

  // A stray control byte leaves a file text. In compressed data they are one byte in eleven.
  const allowedControls = Math.min(bytes.length / 20, 3 + bytes.length / 100);
  const narrow = hasControlBytes(bytes, allowedControls) ? undefined : narrowEncoding(bytes, decodeText);
  if (narrow && !narrow.isUncertain) return narrow;
  // The bytes of a space and a line end are also halves of some ideographs.
  return wide ?? narrow ?? (mayBeWide ? undefined : unmarkedWideEncoding(bytes, decodeText));
}

function utf8(isUncertain: boolean): DetectedEncoding {
  return { encoding: 'utf-8', isUncertain };
}

/** ISO-2022-JP is valid UTF-8 too: it is ASCII with escapes. */
function sevenBitEncoding(bytes: Uint8Array, decodeText: DecodeText): DetectedEncoding | undefined {
  if (!bytes.includes(ESCAPE) || bytes.some((byte) => byte >= 0x80)) return undefined;
  const [, ...runs] = byteString(bytes).split('\x1b');
  const isJapanese = (run: string): boolean => /^\$[@B][!-~]+$/.test(run);
  if (!runs.some(isJapanese) || !runs.every((run) => isJapanese(run) || /^\([BJI]/.test(run)))
    return undefined;
  return { encoding: 'iso-2022-jp', isUncertain: decodeText(bytes, 'iso-2022-jp').includes('\ufffd') };
}

/** `>>` in Windows PowerShell adds UTF-16 lines to a file in any encoding. */
function hasAppendedUtf16(bytes: Uint8Array): boolean {
  const start = bytes.indexOf(0) - 1;
  const before = bytes.subarray(0, Math.max(0, start));
  if (!before.includes(LINE_FEED) || !isValidUtf8(before) || hasControlBytes(before, 0)) return false;
  // An odd byte at the end is half a character, and is left out.
  const end = bytes.length - ((bytes.length - start) % 2);
  return /^[\t-\r -~]+\n$/.test(new TextDecoder('utf-16le').decode(bytes.subarray(start, end)));
}

function narrowEncoding(bytes: Uint8Array, decodeText: DecodeText): DetectedEncoding | undefined {
  if (isValidUtf8(bytes)) return utf8(false);
  const { valid, invalid } = countUtf8Characters(bytes);
  // Legacy text makes valid UTF-8 by chance, but rarely more often than invalid.
  if (hasUtf8Bom(bytes) || valid >= 3 * invalid) return utf8(true);
  // Padding, such as erased flash memory, would otherwise pass for text of one repeated letter.
  if (looksLikeData(bytes) && new Set(bytes.subarray(0, HEAD_BYTES)).size < 8) return undefined;
  const guess = guessLegacyEncoding(bytes, decodeText);
  // Western text never makes valid UTF-8 by chance, so this file was edited in both.
  const isMixed = valid > 0 && guess.encoding === 'windows-1252';
  if (!guess.isUncertain && !isMixed) return guess;
  if (valid >= invalid) return utf8(true);
  return looksLikeData(bytes) ? undefined : { ...guess, isUncertain: true };
}

/** Many bytes beyond ASCII, with hardly a space or line end. */
function looksLikeData(bytes: Uint8Array): boolean {
  const head = byteString(bytes.subarray(0, HEAD_BYTES));
  const shareOf = (pattern: RegExp): number => (head.match(pattern)?.length ?? 0) / head.length;
  return head.length >= 64 && shareOf(/[\x80-\xff]/g) > 1 / 3 && shareOf(/[ \r\n]/g) < 1 / 40;
}

/** Counts the characters beyond ASCII. */
function countUtf8Characters(bytes: Uint8Array): { valid: number; invalid: number } {
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  const counts = { valid: 0, invalid: 0 };
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit >= 0x80) counts[unit === 0xfffd ? 'invalid' : 'valid']++;
  }
  return counts;
}
