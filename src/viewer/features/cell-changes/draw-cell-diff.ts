import { diffedCells, type DiffedCell, type DiffedLine } from '../../../format/diff/cell-diff.js';
import type { Cell } from '../../../format/documents/read-notebook.js';
import type { RichElement } from '../../../format/documents/rich-text.js';
import type { OpenFile } from '../../../format/snapshot/snapshot-reader.js';
import { create } from '../../browser/create.js';
import type { DrawContext } from '../../draw/context.js';
import { drawLine } from '../../draw/line.js';
import { drawCell, drawParts } from '../notebooks/draw-cells.js';

/** Draws the cells that changed, each beside its neighbours. Other cells start folded. */
export function drawCellDiff(
  oldFile: OpenFile,
  file: OpenFile,
  cells: Cell[],
  context: DrawContext,
): HTMLElement[] {
  const diffed = diffedCells(oldFile, file).filter(({ status, parts }) => status ?? parts.length > 0);
  const isNearChange = (index: number): boolean =>
    diffed.slice(Math.max(0, index - 1), index + 2).some(({ status }) => status);
  const drawn: HTMLElement[] = [];
  let folded: HTMLElement[] = [];
  for (const [index, cell] of diffed.entries()) {
    const element = drawDiffedCell(cell, cells, context);
    if (isNearChange(index)) drawn.push(element);
    else folded.push(element);
    if (folded.length === 0 || (index + 1 < diffed.length && !isNearChange(index + 1))) continue;
    const summary = create('summary', '', {}, context.t('unchangedCells', { count: folded.length }));
    drawn.push(create('details', 'ec-cell-fold', {}, summary, ...folded));
    folded = [];
  }
  return drawn;
}

function drawDiffedCell(
  { status, cellNumber, lines, parts, outputs }: DiffedCell,
  cells: Cell[],
  context: DrawContext,
): HTMLElement {
  const { t } = context;
  const label = (text: string): HTMLElement => create('p', 'ec-cell-label', {}, text);
  const drawOutputs = (
    shown: RichElement[],
    name: 'oldOutput' | 'newOutput',
    change: string,
  ): HTMLElement[] =>
    shown.length > 0
      ? [
          create(
            'div',
            'ec-cell-version',
            { 'data-change': change },
            label(t(name)),
            ...drawParts(shown, context),
          ),
        ]
      : [];
  const content = [
    ...(status ? [label(`${t('cellLabel', { number: cellNumber })} · ${t(status)}`)] : []),
    ...(lines ? [drawLines(lines)] : []),
    ...drawParts(parts, context),
    ...drawOutputs(outputs?.before ?? [], 'oldOutput', 'removed'),
    ...drawOutputs(outputs?.now ?? [], 'newOutput', 'added'),
  ];
  const element =
    status === 'removed'
      ? create('div', 'ec-cell', {}, ...content)
      : drawCell(cellNumber, cells[cellNumber - 1], content, context);
  if (status) element.dataset.change = status;
  return element;
}

function drawLines(lines: DiffedLine[]): HTMLElement {
  const code = create('code');
  for (const { text, lineNumber, change } of lines) {
    const line = create(change ?? 'span');
    drawLine(line, text, lineNumber);
    line.append('\n');
    code.append(line);
  }
  return create('div', 'ec-fence ec-cell-lines', {}, create('pre', '', { dir: 'ltr', tabindex: 0 }, code));
}
