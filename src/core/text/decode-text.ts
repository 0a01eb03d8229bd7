import { displayText } from '../../format/text/display-text.js';
import { decodeMultiByte, isMultiByte } from './decode-multi-byte.js';
import { decodeSingleByte } from './decode-single-byte.js';

/** The string that `displayText` gives in a browser, which Node's own `TextDecoder` does not always give. */
export function decodeText(bytes: Uint8Array, encoding: string): string {
  if (encoding.startsWith('utf-') || encoding === 'iso-2022-jp') return displayText(bytes, encoding);
  // The standard decodes GBK as GB18030. Node's GBK lacks the four-byte sequences.
  if (encoding === 'gbk' || encoding === 'gb18030') return displayText(bytes, 'gb18030');
  return displayText(bytes, encoding, isMultiByte(encoding) ? decodeMultiByte : decodeSingleByte);
}
