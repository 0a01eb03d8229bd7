import type { Source } from '../../../format/source.js';
import { sourceRows } from '../../code/rows.js';
import type { Display, Subject } from '../../contract.js';
import { diffRows, removedRows } from './diff-rows.js';

/** A changed file as its diff or whole, and a removed file as removed lines. */
export function stageDisplays(source: Source): Display[] {
  const { caps } = source.index;
  return [
    {
      mode: 'diff',
      showsLines: true,
      fits: hasDiff,
      async draw({ file, stageFile: { previous } }, { drawCode }) {
        const { changes } = file.view;
        if (!previous || !changes) return drawCode(sourceRows(file, caps));
        return drawCode(diffRows(await source.file(previous), file, changes, caps));
      },
    },
    {
      mode: 'wholeFile',
      showsLines: true,
      fits: hasDiff,
      draw: ({ file }, { drawCode }) => drawCode(sourceRows(file, caps)),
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
