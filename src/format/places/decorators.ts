import type { Lines } from '../text/lines.js';

/** Python's, JavaScript's and Java's `@`, Rust's and PHP's `#[`, and the head of a C++ template. */
const DECORATOR = /^(?:@[\p{L}_$]|#\[|template\s*<)/u;
const COMMENT = /^(?:\/\/|#(?!\[)|\/?\*)/;
const CLOSING = /^[)\]}>]/;
/** No decorator is longer, and the search must not read a whole file for each definition. */
const MOST_LINES = 200;

/**
 * The line on which a definition starts once its decorators count. Most grammars keep them outside the
 * definition's own node, so they are read from the text, which a reader's browser can do too.
 */
export function firstDecoratorLine(text: Lines, firstLine: number): number {
  const indent = text.textOf(firstLine).search(/\S/);
  let first = firstLine;
  let unopened = 0;
  for (let line = firstLine - 1; line >= Math.max(1, first - MOST_LINES); line--) {
    const whole = text.textOf(line);
    const code = whole.trim();
    const depth = whole.search(/\S/);
    if (unopened <= 0 && COMMENT.test(code)) continue;
    unopened += unopenedBrackets(code);
    if (depth === indent && DECORATOR.test(code) && unopened <= 0) {
      // `@Input() name: string;` is a member of its own.
      if (isWholeDefinition(text.text.slice(text.startOf(line), text.startOf(first)))) break;
      [first, unopened] = [line, 0];
    } else if (unopened <= 0 || (code !== '' && depth <= indent && !CLOSING.test(code))) break;
  }
  return first;
}

function withoutStrings(code: string): string {
  return code.replace(/"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|(?:\/\/|# ).*/g, '');
}

function unopenedBrackets(code: string): number {
  const bare = withoutStrings(code);
  return bare.split(/[)\]]/).length - bare.split(/[([]/).length;
}

/** Whether anything but decorators and comments is in this code. */
function isWholeDefinition(code: string): boolean {
  if (code.trimStart().startsWith('template')) return /[;}]\s*$/.test(withoutStrings(code));
  let rest = withoutStrings(code.replace(/\/\*[^]*?\*\//g, ''));
  for (let before = ''; before !== rest;)
    [before, rest] = [rest, rest.replace(/\([^()]*\)|\[[^[\]]*\]/g, '')];
  return /[^\s#]/.test(rest.replace(/@[\p{L}\p{N}_$.:]+/gu, ''));
}
