import type { FileEntry, SnapshotIndex } from './payload.js';

type Index = Pick<SnapshotIndex, 'files' | 'parts'>;

/** The files of a stage, counted from 0. */
export function entriesOf(index: Index, stage: number): FileEntry[] {
  return alive(index.parts?.[stage] ?? index, stage);
}

/** The files that a stage is compared with. Beside a lock, they are not those of the stage before it. */
export function entriesBefore(index: Index, stage: number): FileEntry[] {
  return alive(index.parts?.[stage] ?? index, stage - 1);
}

function alive({ files }: Index, stage: number): FileEntry[] {
  return files.filter(({ stages }) => !stages || (stages[0] <= stage && stage <= stages[1]));
}
