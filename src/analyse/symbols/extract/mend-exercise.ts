/** Comments and strings are stepped over, as most languages write them. */
const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'|\n[ \t]*|\w+|\S/g;
/** A label or a directive may stand further left than its block. */
const OUTDENTED = /#|(?:case|default|public|protected|private)\b.*:/y;
const LINE_END = / \{$|;?\n\s?/gm;
const NEXT_LINE = /\n([ \t]*)(?:(\})|[^\s#])/;
/** Keeps a minified file from taking quadratic time. */
const FARTHEST_NEXT_LINE = 400;

/** A guess at what an unfinished file will be, of the same length but for braces added at its end. */
export function mendExercise(text: string): string {
  return closeBlocks(closeParentheses(text.replace(/\?{3,}/g, (gap) => '_'.repeat(gap.length))));
}

/** Puts each missing `)` at the end of its line, or before the `;` or `{` there, in place of some space. */
function closeParentheses(text: string): string {
  /** For each open block, where the parentheses that are open in it start. */
  const blocks: number[][] = [[]];
  const unclosed: number[] = [];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === '(') blocks.at(-1)?.push(index);
    else if (token === ')') blocks.at(-1)?.pop();
    else if (token === '{') blocks.push([]);
    else if (token === '}' && blocks.length > 1) blocks.pop()?.forEach((start) => unclosed.push(start));
  }
  let result = '';
  for (const start of [...unclosed, ...blocks.flat()].sort((a, b) => a - b)) {
    if (start < result.length) continue;
    LINE_END.lastIndex = start;
    const { 0: ending, index } = LINE_END.exec(text) ?? { 0: '', index: text.length };
    result +=
      text.slice(result.length, index) +
      (ending.length > 1 ? `)${ending.replace(/\s(?=\{)|\s$/, '')}` : ending);
  }
  return result + text.slice(result.length);
}

/** Puts each missing `}` in place of a space or line end, where the indentation says that its block ends. */
function closeBlocks(text: string): string {
  const tokens = [...text.matchAll(TOKEN)];
  let missing = tokens.reduce((sum, [token]) => sum + Number(token === '{') - Number(token === '}'), 0);
  if (missing <= 0) return text;

  let result = '';
  /** For each open block, the greatest indentation that lies outside it. */
  const open: number[] = [];
  let indent = 0;
  let isFirstOnLine = true;
  let endOfCode = 0;
  for (const { 0: token, index } of tokens) {
    if (token.startsWith('\n')) [indent, isFirstOnLine] = [token.length - 1, true];
    if (/^(?:\n|\/[/*])/.test(token)) continue;
    OUTDENTED.lastIndex = index;
    const hasLeft = indent < (open.at(-1) ?? -1) + Number(token !== '}');
    if (
      missing > 0 &&
      isFirstOnLine &&
      hasLeft &&
      /\s/.test(text.charAt(endOfCode)) &&
      !OUTDENTED.test(text)
    ) {
      result += `${text.slice(result.length, endOfCode)}}`;
      open.pop();
      missing--;
    }
    // A body need not lie to the right of its brace's line: that may be a wrapped line, or open a namespace.
    if (token === '{') open.push(Math.min(indent, nextIndent(text, index) - 1));
    else if (token === '}') open.pop();
    [endOfCode, isFirstOnLine] = [index + token.length, false];
  }
  result += text.slice(result.length);
  return `${result}\n${'}'.repeat(missing)}`;
}

function nextIndent(text: string, from: number): number {
  const [, spaces, closer] = NEXT_LINE.exec(text.slice(from, from + FARTHEST_NEXT_LINE)) ?? [];
  return spaces === undefined || closer ? Infinity : spaces.length;
}
