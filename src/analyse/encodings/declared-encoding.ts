import { byteString } from './byte-string.js';
import { canonicalEncoding } from './canonical-encoding.js';

const HEAD_BYTES = 2_048;

const DECLARATIONS = [
  /^\s*<\?xml\s[^>]*?\bencoding\s*=\s*["']([\w.:-]+)/,
  /^@charset\s+["']([\w.:-]+)/,
  // Python, Ruby, Emacs and Vim, in a comment on one of the first two lines.
  /^(?:.*\r?\n)?[ \t]*(?:#|\/[/*]|--|[;%]).*?coding\s*[:=][ \t]*([\w.-]+)/,
  /<meta\s[^<>]*?\bcharset\s*=\s*["']?([\w.:-]+)/i,
  /<%@\s*page\s[^>]*?\bpageEncoding\s*=\s*["']([\w.:-]+)/,
  /^[ \t]*\\usepackage\[(\w+)\]\{inputenc\}/m,
  /^"Content-Type: text\/plain; charset=([\w.:-]+)/m,
];

/** The legacy encoding that a file says it is in. It may have been saved in another since. */
export function declaredEncoding(bytes: Uint8Array): string | undefined {
  const head = byteString(bytes.subarray(0, HEAD_BYTES));
  const label = DECLARATIONS.map((pattern) => pattern.exec(head)?.[1]).find(Boolean);
  // The standard reads ASCII as Windows-1252, but a file that claims it says nothing about its other bytes.
  if (!label || /ascii/i.test(label)) return undefined;
  const encoding = canonicalEncoding(label.replace(/-(?:unix|dos|mac)$/, ''));
  return encoding?.startsWith('utf-') ? undefined : encoding;
}
