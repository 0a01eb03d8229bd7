import type { CappedDiff } from '../../../format/diff/capped-diff.js';
import { digitsOf, foldedRuns, numberColumns } from '../../../format/diff/diff-lines.js';
import type { Caps } from '../../../format/snapshot/payload.js';
import type { OpenFile } from '../../../format/snapshot/snapshot-reader.js';
import { linesOf, styled, type Rows } from '../../code/rows.js';
import { drawLeftSide, pairRows } from './side-by-side.js';

export function removedRows(file: OpenFile, caps: Partial<Caps>): Rows {
  const text = styled(file, caps);
  return { rows: linesOf(file, text, [1, Infinity], 'del'), text, oldText: text, bars: [] };
}

export function diffRows({ before, now, lines: unified }: CappedDiff, isSideBySide: boolean): Rows {
  const [text, oldText] = [now.text, before.text];
  const rows = isSideBySide ? pairRows(unified) : unified;
  const digits = digitsOf(unified);

  const finishRow: Rows['finishRow'] = (element, index, draw) => {
    const row = rows[index];
    if (row && isSideBySide) return drawLeftSide(row, element, draw);
    if (row) element.dataset.numbers = numberColumns(row, digits);
    return undefined;
  };
  return { rows, text, oldText, bars: foldedRuns(rows, now), finishRow };
}
