import {
  hasBinaryExtension,
  hasBinarySignature,
  hasControlBytes,
} from '../../analyse/encodings/binary-signs.js';
import type { detectEncoding } from '../../analyse/encodings/detect-encoding.js';
import { isValidUtf8 } from '../../analyse/encodings/utf8.js';
import { displayText } from '../../format/text/display-text.js';
import { chunk } from './chunks.js';

const ESCAPE = 0x1b;
const BYTE_ORDER_MARKS: Record<string, string> = { '255,254': 'utf-16le', '254,255': 'utf-16be' };

/** Undefined for a binary file. The detector is a chunk, so it is asked only about the doubtful cases. */
export function findEncoding(bytes: Uint8Array, path: string): string | undefined {
  if (hasBinarySignature(bytes)) return undefined;
  const hasNul = bytes.includes(0);
  const isUtf8 = !hasNul && isValidUtf8(bytes);
  if (isUtf8 && !hasControlBytes(bytes, 0) && !bytes.includes(ESCAPE)) return 'utf-8';
  if (!isUtf8 && hasBinaryExtension(path)) return undefined;

  const detect = chunk<typeof detectEncoding>('encodings');
  if (detect) return detect(bytes, path, displayText)?.encoding;
  if (isUtf8) return 'utf-8';
  return BYTE_ORDER_MARKS[bytes.subarray(0, 2).join()] ?? (hasNul ? undefined : 'windows-1252');
}
