import { copyText } from '../../format/text/copy-text.js';
import { Lines } from '../../format/text/lines.js';
import type { Span } from '../../format/snapshot/payload.js';
import type { OpenFile } from '../../format/snapshot/snapshot-reader.js';
import { selectionIn } from '../browser/selection.js';
import type { Feedback, Shown, Stateful, Surface, Words } from '../contract.js';

/**
 * Makes a selection of several lines copy as Copy would. Left alone, a browser adds a blank line for a note,
 * skips folded lines, and takes both sides of a diff; WebKit also skips lines that it has not laid out.
 */
export function listenForCopy(viewer: Shown & Surface): void {
  const onCopy = (event: ClipboardEvent): void => {
    const { code, subject } = viewer.content ?? {};
    const scroller = viewer.find('.ec-scroll');
    const isInField = (event.composedPath()[0] as Element).matches?.('input, textarea');
    const range = scroller && !isInField && selectionIn(scroller);
    if (!code || !subject || !range) return;
    code.drawAll();
    const selector = code.element.matches('.ec-selects-left') ? '.ec-left' : '.ec-row';
    const rows = [...scroller.querySelectorAll<HTMLElement>(selector)].filter((row) =>
      range.intersectsNode(row),
    );
    if (rows.length < 2) return;
    // Someone who selects only removed lines or output wants just those.
    const text = codeIn(range, rows, subject.file) || shownIn(range, rows);
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  // Browsers differ on whether the event starts inside the shadow root.
  document.addEventListener('copy', onCopy, { signal: viewer.signal });
}

/** With no text selected, Ctrl+C copies the selected lines. */
export function listenForLineCopy(viewer: Words & Shown & Stateful & Surface & Feedback): void {
  const { root, signal } = viewer;
  const onCopy = (event: ClipboardEvent): void => {
    const { code, subject } = viewer.content ?? {};
    const { lines } = viewer.store.state.place;
    const isInField = (event.composedPath()[0] as Element).matches?.('input, textarea');
    const isOurs = (viewer.isPage || root.activeElement) && !isInField && !event.defaultPrevented;
    if (!isOurs || !subject || !lines || !code?.hasLine(lines[0])) return;
    const frame = viewer.find('.ec-app');
    if (getSelection()?.type === 'Range' || (frame && selectionIn(frame))) return;
    event.preventDefault();
    if (event.type !== 'copy') return;
    event.clipboardData?.setData('text/plain', copyText(subject.file.text, subject.file.view, lines));
    viewer.say(viewer.t('copied'));
  };
  // Safari offers Copy without a selection only to a page that cancels `beforecopy`.
  for (const type of ['beforecopy', 'copy'])
    document.addEventListener(type, onCopy as EventListener, { signal });
}

function codeIn(range: Range, rows: HTMLElement[], { text, view }: OpenFile): string {
  const current = rows.filter(({ dataset }) => dataset.line);
  const [first, last] = [current[0], current.at(-1)];
  if (!first || !last) return '';
  const lines = new Lines(text);
  const cuts = [...(view.cuts ?? [])].sort((a, b) => a[0] - b[0]);
  const offsetOf = (row: HTMLElement, column: number): number => {
    const start = lines.startOf(Number(row.dataset.line));
    // A row does not show the notations that were cut from its line.
    return cuts.reduce(
      (at, [from, to]) => (from >= start && from < at ? at + to - from : at),
      start + column,
    );
  };
  const [firstLine, lastLine] = [Number(first.dataset.line), Number(last.dataset.line)];
  const unselected: Span[] = [
    [lines.startOf(firstLine), offsetOf(first, columnsIn(range, first)[0])],
    [offsetOf(last, columnsIn(range, last)[1]), lines.endOf(lastLine)],
  ];
  const code = copyText(text, { ...view, cuts: [...cuts, ...unselected] }, [firstLine, lastLine]);
  return /[^\n]/.test(code) ? code : '';
}

function shownIn(range: Range, rows: HTMLElement[]): string {
  return rows.map((row) => row.textContent.slice(...columnsIn(range, row))).join('\n');
}

/** The columns of a row's text that a range covers. */
export function columnsIn(range: Range, row: HTMLElement): Span {
  const columnOf = (node: Node, offset: number): number | undefined => {
    if (!row.contains(node)) return undefined;
    const before = new Range();
    before.setStart(row, 0);
    before.setEnd(node, offset);
    return before.toString().length;
  };
  return [
    columnOf(range.startContainer, range.startOffset) ?? 0,
    columnOf(range.endContainer, range.endOffset) ?? row.textContent.length,
  ];
}
