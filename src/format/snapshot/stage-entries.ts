import type { FileEntry, SnapshotIndex } from './payload.js';

/** The files of a stage, counted from 0. */
export function entriesOf({ files }: Pick<SnapshotIndex, 'files'>, stage: number): FileEntry[] {
  return files.filter(({ stages }) => !stages || (stages[0] <= stage && stage <= stages[1]));
}
