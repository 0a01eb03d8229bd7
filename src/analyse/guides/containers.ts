import type { StateBlock } from 'markdown-it';
import type { RichElement, RichRole } from '../../format/documents/rich-text.js';

/** The kinds of VitePress, Docusaurus and MkDocs that are not notes, by our nearest alert. */
const ALERTS: Record<string, RichRole> = {
  tip: 'alert-tip',
  hint: 'alert-tip',
  success: 'alert-tip',
  important: 'alert-important',
  warning: 'alert-warning',
  caution: 'alert-caution',
  danger: 'alert-caution',
  failure: 'alert-caution',
  bug: 'alert-caution',
};

/** `::: tip Title` up to `:::`. */
export function colonContainer(state: StateBlock, start: number, end: number, isSilent: boolean): boolean {
  const [, colons = '', kind, title = ''] = /^(:{3,}) *([\w-]+)(.*)/.exec(lineOf(state, start)) ?? [];
  if (!kind) return false;
  let close = start + 1;
  while (close < end && lineOf(state, close).trim() !== colons) close++;
  if (close === end) return false;
  if (isSilent) return true;
  pushBox(state, kind, title.trim().replace(/^\[(.*)\]$/, '$1'), [start + 1, close]);
  state.line = close + 1;
  return true;
}

/** MkDocs' `!!! note "Title"`, `??? note` and `=== "Tab"`, with what is indented under them. */
export function indentedContainer(state: StateBlock, start: number, end: number, isSilent: boolean): boolean {
  const opening = /^(?:!!! +([\w-]+)[\w -]*|(\?\?\?)\+? +[\w -]+|===[+!]? +(?="))(?:"(.*)")? *$/.exec(
    lineOf(state, start),
  );
  if (!opening) return false;
  if (isSilent) return true;
  const [, kind, folded, title = ''] = opening;
  const indent = (state.sCount[start] ?? 0) + 4;
  let after = start + 1;
  while (after < end && (state.isEmpty(after) || (state.sCount[after] ?? 0) >= indent)) after++;
  const outerIndent = state.blkIndent;
  state.blkIndent = indent;
  pushBox(state, kind ?? (folded ? 'details' : 'tab'), title, [start + 1, after]);
  state.blkIndent = outerIndent;
  state.line = after;
  return true;
}

/** Without its indentation. Empty for a line that is indented as code. */
export function lineOf(state: StateBlock, line: number): string {
  if ((state.sCount[line] ?? 0) - state.blkIndent >= 4) return '';
  return state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line]);
}

function pushBox(state: StateBlock, kind: string, title: string, [first, after]: [number, number]): void {
  const push = (nesting: 1 | -1, element?: RichElement): void => {
    state.push(nesting > 0 ? 'made_open' : 'made_close', '', nesting).meta = { ...element };
  };
  push(1, boxOf(kind));
  if (title) {
    push(1, kind === 'details' ? { tag: 'summary' } : { tag: 'p' });
    Object.assign(state.push('inline', '', 0), { content: `**${title}**`, children: [] });
    push(-1);
  }
  const { lineMax } = state;
  state.lineMax = after;
  state.md.block.tokenize(state, first, after);
  state.lineMax = lineMax;
  push(-1);
}

function boxOf(kind: string): RichElement {
  if (kind === 'details') return { tag: 'details' };
  if (['tab', 'code-group', 'raw', 'v-pre'].includes(kind)) return { tag: 'div' };
  return { tag: 'blockquote', role: Object.hasOwn(ALERTS, kind) ? ALERTS[kind] : 'alert-note' };
}
