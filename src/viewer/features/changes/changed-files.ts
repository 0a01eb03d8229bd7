import { inTreeOrder } from '../../../format/files/file-tree.js';
import type { SnapshotIndex, StageChange } from '../../../format/snapshot/payload.js';
import type { Change, StageFile, StageFiles } from '../../state/stage-files.js';

export interface ChangedFile extends StageFile, Pick<StageChange, 'lines'> {
  change: Change;
}

const cache = new WeakMap<StageFiles, ChangedFile[]>();

/** What a stage changes, in the order of the tree. Asking again gives the same array. */
export function changedFiles({ stages }: SnapshotIndex, files: StageFiles): ChangedFile[] {
  let changed = cache.get(files);
  if (!changed) {
    const counts = new Map(stages[files.stage]?.changes?.map(({ path, lines }) => [path, lines]));
    changed = inTreeOrder(
      files.all.flatMap(({ change, ...file }) =>
        change ? { ...file, change, lines: counts.get(file.path) } : [],
      ),
    );
    cache.set(files, changed);
  }
  return changed;
}
