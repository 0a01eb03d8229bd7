import { asBuffer } from './as-buffer.js';

/**
 * The markers are matched with white space taken out, since mail may fold a line anywhere. A minifier may
 * also drop quotes and comments, and sort attributes.
 */
const PAGE_START =
  /^<(?:!doctypehtml|html).*<meta(?:name=["']?generator["']?content=["']?embedacode|content=["']?embedacode["']?name=["']?generator)["']?\/?>/is;
/** The page shell in templates/ has the same head, with a slot where the number goes. */
const UNFILLED_FORMAT = /<metaname="embedacode-format"content="\{\{/;
const EMBED_START = /^<!--embedacodeformat\d/;

/** What closes an embed. */
export const EMBED_END = '<!-- /embedacode -->';

const HEAD_BYTES = 1_024;

/**
 * Says whether a file is a snapshot, whole or cut short, and so may be skipped or overwritten. A page or
 * post that merely holds an embed is its author's work, and is not a snapshot.
 */
export function isSnapshot(bytes: Uint8Array): boolean {
  const isWide = bytes[0] === 0xff && bytes[1] === 0xfe;
  const head = unfolded(bytes.subarray(0, isWide ? 2 * HEAD_BYTES : HEAD_BYTES)).toString('latin1');
  if (PAGE_START.test(head)) return !UNFILLED_FORMAT.test(head);
  if (!EMBED_START.test(head)) return false;
  const whole = unfolded(bytes);
  const marker = EMBED_END.replaceAll(' ', '');
  const end = whole.indexOf(marker);
  if (end < 0) return head.includes('<embeda-code') && !whole.includes('</embeda-code>');
  return end + marker.length === whole.length;
}

/** A snapshot's bytes without white space or a byte-order mark, whatever saved or carried them. */
export function unfolded(bytes: Uint8Array): Buffer {
  let source = asBuffer(bytes);
  // Windows PowerShell's `>` saves a program's output as UTF-16.
  if (source[0] === 0xff && source[1] === 0xfe) source = Buffer.from(source.toString('utf16le', 2));
  const kept = Buffer.allocUnsafe(source.length);
  let length = 0;
  const hasUtf8Bom = source[0] === 0xef && source[1] === 0xbb && source[2] === 0xbf;
  for (let at = hasUtf8Bom ? 3 : 0; at < source.length; at++) {
    const byte = source[at] ?? 0;
    if (byte > 0x20) kept[length++] = byte;
  }
  return kept.subarray(0, length);
}
