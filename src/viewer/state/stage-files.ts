import type { FileEntry, SnapshotIndex } from '../../format/payload.js';
import { entriesOf } from '../../format/stage-entries.js';
import { baseName, folderOf, foldersAbove } from '../../format/tree-path.js';

export type Change = 'added' | 'changed' | 'removed';

export interface StageFile {
  path: string;
  /** For a removed file, its last version. */
  entry: FileEntry;
  change?: Change;
  /** For a changed file, its version in the stage before. */
  previous?: FileEntry;
}

const cache = new WeakMap<SnapshotIndex, StageFiles>();

/** The files of a stage, counted from 0. Asking for the same stage again gives the same object. */
export function stageFiles(index: SnapshotIndex, stage: number): StageFiles {
  let files = cache.get(index);
  if (files?.stage !== stage) cache.set(index, (files = new StageFiles(index, stage)));
  return files;
}

/** The files of one stage, with those that it removes. */
export class StageFiles {
  readonly byPath = new Map<string, StageFile>();
  /** The name of the root folder. */
  readonly name: string;
  readonly all: StageFile[];
  /** Without the removed ones. */
  readonly present: StageFile[];
  /** Without those past the cap on files. */
  readonly inTree: StageFile[];
  #folders?: Set<string>;

  constructor(
    index: SnapshotIndex,
    readonly stage: number,
  ) {
    this.name = baseName(index.stages[stage]?.source.name ?? '');
    for (const entry of stage > 0 ? entriesOf(index, stage - 1) : []) {
      this.byPath.set(entry.path, { path: entry.path, entry, change: 'removed' });
    }
    for (const entry of entriesOf(index, stage)) {
      const { path } = entry;
      const previous = this.byPath.get(path)?.entry;
      if (stage === 0 || previous === entry) this.byPath.set(path, { path, entry });
      else this.byPath.set(path, { path, entry, change: previous ? 'changed' : 'added', previous });
    }
    this.all = [...this.byPath.values()];
    this.present = this.all.filter(({ change }) => change !== 'removed');
    this.inTree = this.all.filter(({ entry }) => !entry.unlisted);
  }

  has(path: string): boolean {
    const file = this.byPath.get(path);
    return file !== undefined && file.change !== 'removed';
  }

  hasFolder(path: string): boolean {
    this.#folders ??= new Set(['', ...this.all.flatMap((file) => foldersAbove(file.path))]);
    return this.#folders.has(path);
  }

  readmeIn(folder: string): string | undefined {
    return this.present.find(({ path }) => folderOf(path) === folder && /^readme\b/i.test(baseName(path)))
      ?.path;
  }
}
