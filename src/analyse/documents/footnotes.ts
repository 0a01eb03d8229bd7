import type { Env, StateBlock, StateInline } from 'markdown-it';

const DEFINITIONS = Symbol('footnotes');
const CONTINUATION_INDENT = 4;

/** The Markdown of each footnote that the parser has met, by label in lower case. */
export function footnotesOf(env: Env): Map<string, string> {
  env[DEFINITIONS] ??= new Map();
  return env[DEFINITIONS] as Map<string, string>;
}

/** A block rule for `[^label]: text`, which goes on over the rest of its paragraph and indented blocks. */
export function footnoteDefinition(
  state: StateBlock,
  first: number,
  end: number,
  isSilent: boolean,
): boolean {
  const textOf = (line: number): string =>
    state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line]);
  const isIndented = (line: number): boolean =>
    (state.sCount[line] ?? 0) - state.blkIndent >= CONTINUATION_INDENT;
  const [, label, opening] = /^\[\^([^\s\]]{1,100})\]:\s*(.*)/.exec(textOf(first)) ?? [];
  if (label === undefined || isIndented(first)) return false;
  if (isSilent) return true;

  const interrupters = state.md.block.ruler.getRules('paragraph');
  let line = first + 1;
  for (; line < end; line++) {
    if (state.isEmpty(line) || isIndented(line)) continue;
    if (state.isEmpty(line - 1) || interrupters.some((rule) => rule(state, line, end, true))) break;
  }
  const rest = state.getLines(first + 1, line, state.blkIndent + CONTINUATION_INDENT, false);
  const footnotes = footnotesOf(state.env);
  if (!footnotes.has(label.toLowerCase())) footnotes.set(label.toLowerCase(), `${opening}\n${rest}`);
  state.line = line;
  return true;
}

const REFERENCE = /\[\^([^\s\]]{1,100})\]/y;

/** An inline rule for `[^label]`. It makes a `footnote` token whose content is the label. */
export function footnoteReference(state: StateInline, isSilent: boolean): boolean {
  REFERENCE.lastIndex = state.pos;
  const label = REFERENCE.exec(state.src)?.[1]?.toLowerCase();
  if (label === undefined || REFERENCE.lastIndex > state.posMax || !footnotesOf(state.env).has(label))
    return false;
  state.pos = REFERENCE.lastIndex;
  if (!isSilent) state.push('footnote', '', 0).content = label;
  return true;
}
