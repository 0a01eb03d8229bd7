import type { FileEntry } from '../format/payload.js';
import type { SnapshotReader } from '../format/snapshot-reader.js';
import { baseName, foldersAbove } from '../format/tree-path.js';

export type Change = 'added' | 'changed' | 'removed';

export interface StageFile {
  path: string;
  /** For a removed file, its last version. */
  entry: FileEntry;
  change?: Change;
  /** For a changed file, its version in the stage before. */
  previous?: FileEntry;
}

/** The files of one stage, with those that it removes. */
export class StageFiles {
  readonly byPath = new Map<string, StageFile>();
  /** The name of the root folder. */
  readonly name: string;
  #folders?: Set<string>;

  constructor(
    reader: SnapshotReader,
    readonly stage: number,
  ) {
    this.name = baseName(reader.index.stages[stage]?.source.name ?? '');
    for (const entry of stage > 0 ? reader.filesOf(stage - 1) : []) {
      this.byPath.set(entry.path, { path: entry.path, entry, change: 'removed' });
    }
    for (const entry of reader.filesOf(stage)) {
      const { path } = entry;
      const before = this.byPath.get(path)?.entry;
      if (stage === 0 || before === entry) this.byPath.set(path, { path, entry });
      else this.byPath.set(path, { path, entry, change: before ? 'changed' : 'added', previous: before });
    }
  }

  get all(): StageFile[] {
    return [...this.byPath.values()];
  }

  get present(): StageFile[] {
    return this.all.filter(({ change }) => change !== 'removed');
  }

  has(path: string): boolean {
    const file = this.byPath.get(path);
    return Boolean(file) && file?.change !== 'removed';
  }

  hasFolder(path: string): boolean {
    return (
      path === '' || (this.#folders ??= new Set([...this.byPath.keys()].flatMap(foldersAbove))).has(path)
    );
  }
}
