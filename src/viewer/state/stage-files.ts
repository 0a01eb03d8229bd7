import type { FileEntry, SnapshotIndex, StageChange } from '../../format/snapshot/payload.js';
import { entriesBefore, entriesOf } from '../../format/snapshot/stage-entries.js';
import { baseName, folderOf, foldersAbove } from '../../format/base/tree-path.js';

export type Change = StageChange['status'];

export interface StageFile {
  path: string;
  /** For a removed file, its last version. */
  entry: FileEntry;
  change?: Change;
  /** For a changed or renamed file, its version in the stage before. */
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
    for (const entry of entriesOf(index, stage)) this.byPath.set(entry.path, { path: entry.path, entry });
    if (stage > 0) this.#markChanges(index);
    this.all = [...this.byPath.values()];
    this.present = this.all.filter(({ change }) => change !== 'removed');
    this.inTree = this.all.filter(({ entry }) => !entry.unlisted);
  }

  has(path: string): boolean {
    const file = this.byPath.get(path);
    return file !== undefined && file.change !== 'removed';
  }

  /** The new path of a file that this stage has renamed. Any other path stays as it is. */
  followRename(path: string): string {
    if (this.byPath.has(path)) return path;
    return this.all.find(({ previous }) => previous?.path === path)?.path ?? path;
  }

  hasFolder(path: string): boolean {
    this.#folders ??= new Set(['', ...this.all.flatMap((file) => foldersAbove(file.path))]);
    return this.#folders.has(path);
  }

  readmeIn(folder: string): string | undefined {
    return this.present.find(({ path }) => folderOf(path) === folder && /^readme\b/i.test(baseName(path)))
      ?.path;
  }

  #markChanges(index: SnapshotIndex): void {
    const [before, now] = [byPath(entriesBefore(index, this.stage)), byPath(entriesOf(index, this.stage))];
    const changes = index.stages[this.stage]?.changes ?? changesByPath(before, now);
    for (const { path, status, from = path } of changes) {
      const entry = now.get(path) ?? before.get(path);
      const previous = status === 'removed' ? undefined : before.get(from);
      if (entry) this.byPath.set(path, { path, entry, change: status, previous });
    }
  }
}

function byPath(entries: FileEntry[]): Map<string, FileEntry> {
  return new Map(entries.map((entry) => [entry.path, entry]));
}

/** For a snapshot of an older release, which does not store its changes and knows no renames. */
function changesByPath(before: Map<string, FileEntry>, now: Map<string, FileEntry>): StageChange[] {
  return [...new Set([...before.keys(), ...now.keys()])]
    .filter((path) => before.get(path) !== now.get(path))
    .map((path) => ({ path, status: !now.has(path) ? 'removed' : before.has(path) ? 'changed' : 'added' }));
}
