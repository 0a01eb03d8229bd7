import { diffedCells, type DiffedCell } from '../../../format/diff/cell-diff.js';
import type { Translate } from '../../../format/base/messages.js';
import type { RichElement } from '../../../format/documents/rich-text.js';
import type { OpenFile } from '../../../format/snapshot/snapshot-reader.js';
import { visibleHtml } from '../escape-html.js';
import type { DiffTools } from './diff-html.js';

const SIGNS = { ins: '+', del: '−', same: ' ' };

/** The changed cells of a notebook. A count stands for each run of unchanged ones. */
export function cellDiffHtml(old: OpenFile, file: OpenFile, t: Translate, tools: DiffTools): string {
  const cells = diffedCells(old, file);
  let unchangedCount = 0;
  const written = cells.map((cell, index) => {
    unchangedCount = cell.status ? 0 : unchangedCount + 1;
    if (cell.status) return changedCell(cell, t, tools);
    const next = cells[index + 1];
    return next && !next.status
      ? ''
      : `<p class="gap">${visibleHtml(t('unchangedCells', { count: unchangedCount }))}</p>`;
  });
  return written.join('');
}

function changedCell(
  { status = 'changed', cellNumber, lines = [], parts, outputs }: DiffedCell,
  t: Translate,
  { code, prose }: DiffTools,
): string {
  const label = (text: string): string => `<p><small><b>${visibleHtml(text)}</b></small></p>`;
  const block = (nodes: RichElement[] = [], title = ''): string =>
    nodes.length > 0 ? `<div class="document">${title && label(title)}${prose(nodes)}</div>` : '';
  const rows = lines.map(({ text, lineNumber, change }) => {
    const attributes = `data-${change === 'del' ? 'old-' : ''}line=${lineNumber} data-numbers="${SIGNS[change ?? 'same']}"`;
    return code.row(attributes, change ? [change] : [], text.piecesOf(lineNumber));
  });
  return [
    label(`${t('cellLabel', { number: cellNumber })} · ${t(status)}`),
    rows.length > 0 ? `<pre dir="ltr">${rows.join('')}</pre>` : '',
    block(parts),
    block(outputs?.before, t('oldOutput')),
    block(outputs?.now, t('newOutput')),
  ].join('');
}
