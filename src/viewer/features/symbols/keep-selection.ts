import { selectionIn } from '../../browser/selection.js';
import { columnsIn } from '../../code/copy-selection.js';
import { piecesOf, ROW_SELECTOR } from './code-names.js';

/** Runs a change that wraps or unwraps the text of rows, which would drop what is selected within one of them. */
export function keepSelection(code: HTMLElement, change: () => void): void {
  const range = selectionIn(code);
  const around = range?.commonAncestorContainer;
  const row = (around instanceof Element ? around : around?.parentElement)?.closest<HTMLElement>(
    ROW_SELECTOR,
  );
  if (!range || !row) return change();
  const [start, end] = columnsIn(range, row);
  change();
  const pieces = piecesOf(row);
  const first = pieces.findLast(({ column }) => column <= start);
  const last = pieces.findLast(({ column }) => column < end);
  if (first && last)
    getSelection()?.setBaseAndExtent(first.node, start - first.column, last.node, end - last.column);
}
