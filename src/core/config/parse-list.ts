import type { Pattern } from './selection.js';

export interface PlainList {
  /** Paths and globs: only the source can tell which is which. */
  lines: Pattern[];
  exclude: Pattern[];
}

/** Reads a manifest that is a plain list: a path or glob a line, `!` to exclude and `#` for comments. */
export function parseList(text: string, name: string): PlainList {
  const list: PlainList = { lines: [], exclude: [] };
  text.split('\n').forEach((rawLine, lineIndex) => {
    const line = rawLine.trim();
    if (line === '' || line.startsWith('#')) return;
    const rule = `${name}:${lineIndex + 1}`;
    if (line.startsWith('!')) list.exclude.push({ text: unquote(line.slice(1).trimStart()), rule });
    else list.lines.push({ text: unquote(line), rule });
  });
  return list;
}

const ESCAPES: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** git puts an unusual name in quotes, with C's escapes and each byte past ASCII in octal. */
function unquote(line: string): string {
  if (!/^".+"$/s.test(line)) return line;
  const inner = line.slice(1, -1);
  // Windows' "Copy as path" also adds quotes, and its backslashes are separators.
  if (/^(?:\.|[a-z]:)\\(?![\\"\d])/i.test(inner)) return inner;
  if (!/^(?:[^\\]|\\(?:[0-3][0-7]{2}|[abfnrtv"\\]))*$/s.test(inner)) return inner;
  const bytes = Buffer.from(inner)
    .toString('latin1')
    .replace(/\\([0-7]{3}|.)/g, (_, escape: string) =>
      escape.length === 3 ? String.fromCharCode(parseInt(escape, 8)) : (ESCAPES[escape] ?? escape),
    );
  return Buffer.from(bytes, 'latin1').toString();
}
