import type { StateBlock, StateInline } from 'markdown-it';
import { formulaAt } from './find-formula.js';

/** An inline rule. It makes a `formula` token, whose `meta` is the `Formula`. */
export function formulaRule(state: StateInline, isSilent: boolean): boolean {
  const { src, pos, posMax } = state;
  if (src[pos] !== '$' && src[pos] !== '\\') return false;
  const formula = formulaAt(src, pos, 'markdown');
  if (formula && pos + formula.typed.length <= posMax) {
    if (!isSilent) Object.assign(state.push('formula', '', 0), { content: formula.typed, meta: formula });
    state.pos += formula.typed.length;
    return true;
  }
  // The second half of a `$$` that opens nothing must not open a formula either.
  if (!src.startsWith('$$', pos) || pos + 2 > posMax) return false;
  if (!isSilent) state.pending += '$$';
  state.pos += 2;
  return true;
}

/** How far the end of a formula is looked for. */
const MAX_FORMULA_LINES = 300;

/**
 * A block rule for a paragraph with a displayed formula over several lines. Such a line may start with
 * `-`, `>` or `=`, which would otherwise end the paragraph as a list, a quotation or a heading.
 */
export function paragraphWithFormula(state: StateBlock, first: number, end: number): boolean {
  state.env.hasDisplayedFormula ??= /\$\$|\\begin\{|\\\\\[/.test(state.src);
  if (!state.env.hasDisplayedFormula) return false;
  const interrupters = state.md.block.ruler.getRules('paragraph');
  const { parentType } = state;
  state.parentType = 'paragraph';
  const endsParagraph = (line: number): boolean =>
    state.isEmpty(line) ||
    /^(?:=+|-+)\s*$/.test(textOf(state, line)) ||
    interrupters.some((rule) => rule(state, line, end, true));

  let hasFormula = false;
  let line = first;
  do {
    const last = lastLineOfFormulas(state, line, end);
    hasFormula ||= last > line;
    line = last + 1;
  } while (line < end && !endsParagraph(line));
  state.parentType = parentType;
  if (!hasFormula) return false;

  state.push('paragraph_open', 'p', 1);
  const content = state.getLines(first, line, state.blkIndent, false).trim();
  Object.assign(state.push('inline', '', 0), { content, children: [] });
  state.push('paragraph_close', 'p', -1);
  state.line = line;
  return true;
}

/** The line on which the formulas that open on this one have closed. It is this one if they never do. */
function lastLineOfFormulas(state: StateBlock, first: number, end: number): number {
  // Only a formula that starts its line may hold a blank one. Elsewhere, `$$` may be a shell's.
  const mayHoldBlanks = /^(?:\$\$\s*$|\$*\\begin\{)/.test(textOf(state, first));
  let closer: string | undefined;
  for (let line = first; line < Math.min(end, first + MAX_FORMULA_LINES); line++) {
    const text = textOf(state, line);
    const isOutside = line > first && (state.sCount[line] ?? 0) < state.blkIndent && !mayHoldBlanks;
    if (state.isEmpty(line) ? !mayHoldBlanks : isOutside || /^(?:```|~~~|#+ )/.test(text)) break;
    closer = closerAfter(text, closer);
    if (closer === undefined) return line;
  }
  return first;
}

/** The delimiter that is still awaited at the end of a line, given the one awaited at its start. */
function closerAfter(lineText: string, awaited: string | undefined): string | undefined {
  let closer = awaited;
  for (const [sign] of lineText.matchAll(/`[^`]*`|\\\$|\$\$|\\(?:begin|end)\{[a-zA-Z]+\*?\}|\\\\[[\]]/g)) {
    if (closer !== undefined) closer = sign === closer ? undefined : closer;
    else if (sign === '$$') closer = '$$';
    else if (sign === '\\\\[') closer = '\\\\]';
    else if (sign.startsWith('\\begin')) closer = sign.replace('begin', 'end');
  }
  return closer;
}

function textOf({ src, bMarks, tShift, eMarks }: StateBlock, line: number): string {
  return src.slice((bMarks[line] ?? 0) + (tShift[line] ?? 0), eMarks[line]);
}
