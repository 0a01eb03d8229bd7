import { blank } from './blank.js';

/** From `#if` to `#endif`. */
interface Conditional {
  /** Where each of its directives starts and ends. */
  directives: [number, number][];
  /** The depth of brackets at its start. */
  depth: number;
  /** The first branch that can be compiled: the second, after `#if 0`. */
  kept: number;
  /** The depth and the last mark where that branch ends. */
  afterKept?: { depth: number; mark: string };
  /** Each branch is whole statements or declarations, which is all that the grammar takes. */
  isWhole: boolean;
  isBalanced: boolean;
}

const TOKEN =
  /^[ \t]*#[ \t]*(\w*)(?:\\\n|\/\*[^]*?\*\/|.)*|\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))|"(?:\\[^]|[^"\\\n])*"|'(?:\\.|[^'\\\n]){1,8}'|\w+|\S/gm;
const ENDS_STATEMENT = /^[;{}]?$/;

/** Blanks the directives of an `#if` that cuts through a statement, and all but one of its branches. */
export function hideConditionals(text: string): string {
  const hidden: [number, number][] = [];
  const open: Conditional[] = [];
  let depth = 0;
  /** The last token of code. */
  let mark = '';
  for (const { 0: token, 1: directive, index } of text.matchAll(TOKEN)) {
    if (directive === undefined) {
      if (token === '{' || token === '(') depth++;
      else if (token === '}' || token === ')') depth--;
      if (!/^\/[/*]/.test(token)) mark = token;
      continue;
    }
    const span: [number, number] = [index, index + token.length];
    const current = open.at(-1);
    if (directive.startsWith('if')) {
      const kept = /if\s+0\s*(?:\/|$)/.test(token) ? 1 : 0;
      const isWhole = !kept && ENDS_STATEMENT.test(mark) && !/has_include/i.test(token);
      open.push({ directives: [span], depth, kept, isWhole, isBalanced: true });
    } else if (current && /^(?:el|endif)/.test(directive)) {
      if (current.directives.length - 1 === current.kept) current.afterKept = { depth, mark };
      current.isBalanced &&= depth === current.depth;
      current.isWhole &&= current.isBalanced && ENDS_STATEMENT.test(mark);
      current.directives.push(span);
      depth = current.depth;
      if (directive !== 'endif') continue;
      open.pop();
      ({ depth, mark } = current.afterKept ?? { depth, mark: '' });
      if (!current.isWhole) hidden.push(...spansToHide(current));
    }
  }
  return blank(text, hidden);
}

function spansToHide({ directives, kept }: Conditional): [number, number][] {
  const [start = 0] = directives[0] ?? [];
  const [, end = 0] = directives.at(-1) ?? [];
  return [
    [start, directives[kept]?.[1] ?? end],
    [directives[kept + 1]?.[0] ?? end, end],
  ];
}
