/* eslint-disable no-control-regex -- Control characters are what this file removes. */

/** The escapes of JSON and of string literals. A longer run of backslashes is JSON inside JSON. */
const ESCAPE = /(?<!\\)\\+(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|(033|e(?=\[))|([nrt])|(["'/]))/g;
/** What a notebook's HTML output writes for the characters around a value. */
const ENTITY = /&(?:quot|apos|#0*3[49]|#x0*2[27]);/gi;
/** A colour or a cursor move, also as `cat -v` and log viewers spell its first character. */
const ANSI_CODE = /(?:\x1b|\x9b|\^\[|␛)(?:\[[\d;:?]{0,40}[@-~]|\([A-Z])/g;

/**
 * A text as it is stored, and then as a reader may come to see it: with escapes undone and without ANSI
 * codes. Every form has the same lines, so an offset in it gives the right line number.
 */
export function readableForms(text: string): Set<string> {
  // PowerShell's `>>` leaves lines of UTF-16 in a file that is otherwise not.
  const stored = text.replaceAll('\0', '');
  const unescaped = stored.replace(ESCAPE, unescape).replace(ENTITY, '"');
  // A code may stand inside a token, or be all that parts it from the word before it.
  return new Set([stored, unescaped.replace(ANSI_CODE, ''), unescaped.replace(ANSI_CODE, ' ')]);
}

function unescape(_: string, ...[unit, byte, escapeKey, space, literal]: (string | undefined)[]): string {
  if (escapeKey) return '\x1b';
  if (space) return ' ';
  return literal ?? String.fromCharCode(parseInt(unit ?? byte ?? '', 16)).replace(/[\n\r]/, ' ');
}
