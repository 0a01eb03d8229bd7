import { isAscii, isUtf8 } from 'node:buffer';
import { hasBinaryExtension, hasBinarySignature, hasControlBytes } from './binary-signs.js';
import { asBuffer, byteString } from './byte-string.js';
import { decodeText } from './decode-text.js';
import { guessLegacyEncoding } from './guess-legacy-encoding.js';
import { markedWideEncoding, unmarkedWideEncoding } from './wide-encoding.js';

export interface DetectedEncoding {
  /** A lower-case name from the WHATWG Encoding Standard, or `utf-32le` or `utf-32be`. */
  encoding: string;
  /** Another encoding is about as likely, or some bytes do not fit this one. */
  isUncertain: boolean;
}

const HEAD_BYTES = 1_024;
const ESCAPE = 0x1b;

/**
 * The encoding of a text file; undefined for a binary one.
 *
 * @param path With the extension of a binary format, only clean UTF-8 is text, as a Git LFS pointer is.
 */
export function detectEncoding(bytes: Uint8Array, path = ''): DetectedEncoding | undefined {
  if (hasBinarySignature(bytes)) return undefined;
  const buffer = asBuffer(bytes);
  const head = buffer.subarray(0, HEAD_BYTES);
  const hasNul = buffer.includes(0);
  if (!hasNul && isUtf8(buffer) && !hasControlBytes(head, head.length / 12))
    return sevenBitEncoding(buffer) ?? utf8(false);
  if (hasBinaryExtension(path)) return undefined;

  const marked = markedWideEncoding(buffer);
  if (marked) return marked;
  if (hasNul && hasAppendedUtf16(buffer)) return utf8(true);
  // One line of Chinese or Japanese in UTF-16 has no NUL, but then no space or line end either.
  const mayBeWide = hasNul || !(buffer.includes(' ') || buffer.includes('\n'));
  const wide = mayBeWide ? unmarkedWideEncoding(buffer) : undefined;
  if (wide && !wide.isUncertain) return wide;

  // A stray control byte leaves a file text. In compressed data they are one byte in eleven.
  const allowedControls = Math.min(buffer.length / 20, 3 + buffer.length / 100);
  const narrow = hasControlBytes(buffer, allowedControls) ? undefined : narrowEncoding(buffer);
  if (narrow && !narrow.isUncertain) return narrow;
  // The bytes of a space and a line end are also halves of some ideographs.
  return wide ?? narrow ?? (mayBeWide ? undefined : unmarkedWideEncoding(buffer));
}

function utf8(isUncertain: boolean): DetectedEncoding {
  return { encoding: 'utf-8', isUncertain };
}

/** ISO-2022-JP is valid UTF-8 too: it is ASCII with escapes. */
function sevenBitEncoding(buffer: Buffer): DetectedEncoding | undefined {
  if (!buffer.includes(ESCAPE) || !isAscii(buffer)) return undefined;
  const [, ...runs] = byteString(buffer).split('\x1b');
  const isJapanese = (run: string): boolean => /^\$[@B][!-~]+$/.test(run);
  if (!runs.some(isJapanese) || !runs.every((run) => isJapanese(run) || /^\([BJI]/.test(run)))
    return undefined;
  return { encoding: 'iso-2022-jp', isUncertain: decodeText(buffer, 'iso-2022-jp').includes('\ufffd') };
}

/** `>>` in Windows PowerShell adds UTF-16 lines to a file in any encoding. */
function hasAppendedUtf16(buffer: Buffer): boolean {
  const start = buffer.indexOf(0) - 1;
  const before = buffer.subarray(0, Math.max(0, start));
  if (!before.includes('\n') || !isUtf8(before) || hasControlBytes(before, 0)) return false;
  return /^[\t-\r -~]+\n$/.test(buffer.toString('utf16le', start));
}

function narrowEncoding(buffer: Buffer): DetectedEncoding | undefined {
  if (isUtf8(buffer)) return utf8(false);
  const { valid, invalid } = countUtf8Characters(buffer);
  // Legacy text makes valid UTF-8 by chance, but rarely more often than invalid.
  if (buffer.toString('hex', 0, 3) === 'efbbbf' || valid >= 3 * invalid) return utf8(true);
  // Padding, such as erased flash memory, would pass for one letter said over and over.
  if (looksLikeData(buffer) && new Set(buffer.subarray(0, HEAD_BYTES)).size < 8) return undefined;
  const guess = guessLegacyEncoding(buffer);
  // Western text never makes valid UTF-8 by chance, so this file was edited in both.
  const isMixed = valid > 0 && guess.encoding === 'windows-1252';
  if (!guess.isUncertain && !isMixed) return guess;
  if (valid >= invalid) return utf8(true);
  return looksLikeData(buffer) ? undefined : { ...guess, isUncertain: true };
}

/** Many bytes beyond ASCII, with hardly a space or line end. */
function looksLikeData(buffer: Buffer): boolean {
  const head = byteString(buffer.subarray(0, HEAD_BYTES));
  const shareOf = (pattern: RegExp): number => (head.match(pattern)?.length ?? 0) / head.length;
  return head.length >= 64 && shareOf(/[\x80-\xff]/g) > 1 / 3 && shareOf(/[ \r\n]/g) < 1 / 40;
}

/** Counts the characters beyond ASCII. */
function countUtf8Characters(buffer: Buffer): { valid: number; invalid: number } {
  const text = buffer.toString('utf8');
  const counts = { valid: 0, invalid: 0 };
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit >= 0x80) counts[unit === 0xfffd ? 'invalid' : 'valid']++;
  }
  return counts;
}
