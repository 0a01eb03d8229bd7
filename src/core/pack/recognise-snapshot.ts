const PAGE_START = /^\s*<(?:!doctype html|html)[^]*<meta name="generator" content="embedacode">/i;
const EMBED_START = /^\s*<!-- embedacode\b/;

/** What closes an embed. */
export const EMBED_END = '<!-- /embedacode -->';

/**
 * Says whether a file is a snapshot, whole or cut short, and so may be skipped or overwritten. A page or
 * post that merely holds an embed is its author's work, and is none.
 */
export function isSnapshot(bytes: Uint8Array): boolean {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const head = buffer.toString('latin1', 0, 1024).replace(/^\xef\xbb\xbf/, '');
  if (PAGE_START.test(head)) return true;
  if (!EMBED_START.test(head)) return false;
  const end = buffer.indexOf(EMBED_END);
  if (end < 0) return head.includes('<embeda-code') && !buffer.includes('</embeda-code>');
  return buffer.toString('latin1', end + EMBED_END.length).trim() === '';
}
