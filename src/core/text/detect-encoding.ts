import { detectEncoding as detectWith } from '../../analyse/encodings/detect-encoding.js';
import type { DetectedEncoding } from '../../analyse/encodings/detected-encoding.js';
import { decodeText } from './decode-text.js';

/** The encoding of a text file, found with Node's decoders; undefined for a binary one. */
export function detectEncoding(bytes: Uint8Array, path = ''): DetectedEncoding | undefined {
  return detectWith(bytes, path, decodeText);
}
