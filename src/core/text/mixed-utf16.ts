import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../base/as-buffer.js';

const WIDE_BOM = '\xff\xfe';

/**
 * The text of a file that has lines in UTF-8 and lines in UTF-16; undefined for any other file. Windows
 * PowerShell's `>>` appends UTF-16 to whatever is there, and other shells append UTF-8 to what it wrote.
 */
export function decodeMixedUtf16(bytes: Uint8Array): string | undefined {
  const buffer = asBuffer(bytes);
  if (!buffer.includes('\n\0')) return undefined;
  const raw = buffer.toString('latin1');
  // Some ideographs in UTF-16 pass for ASCII, so a file that is marked as UTF-16 and ends as such stays so.
  if (raw.startsWith('\xfe\xff') || (raw.startsWith(WIDE_BOM) && isWideThroughout(raw))) return undefined;
  const lines: string[] = [];
  let hasNarrow = false;
  let hasWide = false;
  for (let start = 0; start < raw.length;) {
    let end = narrowLineEnd(raw, start);
    if (end > start && isNarrowText(buffer.subarray(start, end))) {
      lines.push(buffer.toString('utf8', start, end));
      hasNarrow ||= end - start > 2;
    } else {
      end = wideLineEnd(raw, start);
      if (end < 0) return undefined;
      lines.push(buffer.toString('utf16le', start, end));
      hasWide = true;
    }
    start = end;
  }
  const text = lines.map((line) => line.replace(/^\ufeff|\r?\n$/g, '')).join('\n');
  return hasNarrow && hasWide && !text.includes('\0') ? text : undefined;
}

function isWideThroughout(raw: string): boolean {
  return raw.length % 2 === 0 && !/(?:^|\n\0)[ -~]{3,}\r?\n(?!\0)/.test(raw);
}

/** A line with no line end stops where UTF-16 begins: at its mark, or at the byte before the first NUL. */
function narrowLineEnd(raw: string, start: number): number {
  for (let at = start; at < raw.length; at++) {
    if (raw[at + 1] === '\0' || raw.startsWith(WIDE_BOM, at)) return at;
    if (raw[at] === '\n') return at + 1;
  }
  return raw.length;
}

function wideLineEnd(raw: string, start: number): number {
  for (let at = start; at < raw.length; at += 2) if (raw.startsWith('\n\0', at)) return at + 2;
  return -1;
}

/** Greek and Cyrillic in UTF-16 are valid UTF-8 too, with a control character for every other byte. */
function isNarrowText(line: Buffer): boolean {
  return isUtf8(line) && line.every((byte) => byte >= 0x20 || (byte >= 0x09 && byte <= 0x0d));
}
