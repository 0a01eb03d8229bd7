import { digitsOf } from '../../../format/diff/diff-lines.js';
import type { Hunk } from '../../../format/snapshot/payload.js';
import type { Source } from '../../../format/snapshot/source.js';
import { sourceRows, type Row } from '../../code/rows.js';
import type { Display, Subject } from '../../contract.js';
import { diffRows, removedRows } from './diff-rows.js';
import { drawWithHunks } from './hunks.js';
import { keepSelectionOnOneSide } from './side-by-side.js';

/** A changed file as its diff or whole, and a removed file as removed lines. */
export function textDisplays(source: Source, isSideBySide: () => boolean): Display[] {
  const { caps } = source.index;
  return [
    {
      mode: 'diff',
      showsLines: true,
      variant: () => String(isSideBySide()),
      fits: hasDiff,
      async draw({ file, stageFile: { previous } }, { drawCode }) {
        const { changes } = file.view;
        if (!previous || !changes) return drawCode(sourceRows(file, caps));
        const isSplit = isSideBySide();
        const rows = diffRows({ old: await source.file(previous), file, changes }, caps, isSplit);
        const drawn = drawWithHunks(rows, ({ change }) => change !== undefined, drawCode);
        drawn.element.classList.add(isSplit ? 'ec-two-sides' : 'ec-unified');
        if (isSplit) keepSelectionOnOneSide(drawn.element);
        else drawn.element.style.setProperty('--_digits', String(digitsOf(rows.rows) * 2 + 1));
        return drawn;
      },
    },
    {
      mode: 'wholeFile',
      showsLines: true,
      fits: hasDiff,
      draw: ({ file }, { drawCode }) =>
        drawWithHunks(sourceRows(file, caps), touchedBy(file.view.changes?.hunks), drawCode),
    },
    {
      mode: 'source',
      showsLines: true,
      fits: ({ file, stageFile }) => stageFile.change === 'removed' && file.entry.encoding !== undefined,
      draw: ({ file }, { drawCode }) => drawCode(removedRows(file, caps)),
    },
  ];
}

function hasDiff({ file, stageFile }: Subject): boolean {
  return Boolean(stageFile.previous && file.view.changes?.hunks.length);
}

/** Where lines were only removed, the line above them stands for the hunk. */
function touchedBy(hunks: Hunk[] = []): (row: Row) => boolean {
  const lines = new Set(
    hunks.flatMap(([, , start, count]) =>
      count === 0 ? Math.max(1, start) : Array.from({ length: count }, (_, offset) => start + offset + 1),
    ),
  );
  return ({ line }) => lines.has(line);
}
