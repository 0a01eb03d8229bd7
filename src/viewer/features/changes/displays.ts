import { cappedDiff } from '../../../format/diff/capped-diff.js';
import { digitsOf } from '../../../format/diff/diff-lines.js';
import type { Hunk } from '../../../format/snapshot/payload.js';
import type { Source } from '../../../format/snapshot/source.js';
import { sourceRows, type Row } from '../../code/rows.js';
import type { Display, Subject } from '../../contract.js';
import { diffRows, removedRows } from './diff-rows.js';
import { drawWithHunks } from './hunks.js';
import { withSigns } from './row-signs.js';
import { keepSelectionOnOneSide } from './side-by-side.js';

export interface DiffLook {
  isSideBySide: boolean;
  ignoresWhitespace: boolean;
}

/** A changed file as its diff or whole, a removed file as removed lines, and an added one with what moved into it. */
export function textDisplays(source: Source, look: () => DiffLook): Display[] {
  const { caps } = source.index;
  return [
    {
      mode: 'diff',
      showsLines: true,
      variant: () => JSON.stringify(look()),
      fits: hasDiff,
      async draw({ file, stageFile: { previous } }, { drawCode, context }) {
        const { isSideBySide: isSplit, ignoresWhitespace } = look();
        const changes = (ignoresWhitespace && file.view.changes?.withoutSpace) || file.view.changes;
        if (!previous || !changes) return drawCode(sourceRows(file, caps));
        const diff = cappedDiff({ old: await source.file(previous), file, changes }, caps, context.t);
        const rows = withSigns(diffRows(diff, isSplit), context);
        const drawn = drawWithHunks(rows, ({ change }) => change !== undefined, drawCode);
        const notice = changes.hunks.length === 0 ? context.t('noticeOnlyWhitespace') : diff.notice;
        if (notice) drawn.notices = [notice];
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
      draw: ({ file }, { drawCode, context }) => drawCode(withSigns(removedRows(file, caps), context)),
    },
    {
      mode: 'source',
      showsLines: true,
      fits: ({ file, stageFile: { change, path } }) =>
        change === 'added' && !file.view.preview && hasMoves(source, path),
      draw: ({ file }, { drawCode, context }) => drawCode(withSigns(sourceRows(file, caps), context)),
    },
  ];
}

function hasMoves({ index }: Source, path: string): boolean {
  return index.stages.some(({ changes }) => changes?.some((change) => change.path === path && change.moves));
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
