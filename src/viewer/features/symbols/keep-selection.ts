import { selectionIn } from '../../browser/selection.js';
import { columnsIn } from '../../code/copy-selection.js';
import { piecesOf, rangeOfColumns, ROW_SELECTOR, selectRange } from './code-names.js';

/** Runs a change that wraps or unwraps the text of rows, which would drop what is selected within one of them. */
export function keepSelection(code: HTMLElement, change: () => void): void {
  const range = selectionIn(code);
  const around = range?.commonAncestorContainer;
  const row = (around instanceof Element ? around : around?.parentElement)?.closest<HTMLElement>(
    ROW_SELECTOR,
  );
  if (!range || !row) return change();
  const columns = columnsIn(range, row);
  change();
  const again = rangeOfColumns(columns, piecesOf(row));
  if (again) selectRange(again);
}
