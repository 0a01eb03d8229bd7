import { EventEmitter } from 'node:events';
import { watch, type FSWatcher, type Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { EmbedacodeError } from '../../format/base/errors.js';
import type { DependencyTracker } from '../base/build-context.js';
import { realPathOf, statOf } from '../base/disk-path.js';
import { causeOf, systemCode } from '../base/system-errors.js';
import { TEMPORARY_NAME } from '../output/write-output.js';

export type FileIdentity = Pick<Stats, 'dev' | 'ino'>;

/**
 * What one build read from disk. It emits `change`, with the path, when any of that changes. Folders are
 * watched one by one and never as trees, so an ignored folder costs nothing.
 */
export class Dependencies extends EventEmitter implements DependencyTracker {
  hasChanged = false;
  readonly #watchers = new Map<string, FSWatcher>();
  /** Folders in which any entry matters, with the test for the entries that do not. */
  readonly #folders = new Map<string, (name: string) => boolean>();
  readonly #files = new Set<string>();
  #output?: string;

  /** @param ownFiles Changes to these are our own doing. */
  constructor(private readonly ownFiles: readonly FileIdentity[] = []) {
    super();
  }

  get isEmpty(): boolean {
    return this.#watchers.size === 0;
  }

  /** @param diskPath Absolute, with links followed. */
  addFolder(diskPath: string, isIrrelevant: (name: string) => boolean): void {
    this.#folders.set(diskPath, isIrrelevant);
    this.#watch(diskPath);
  }

  /** The file need not exist. Its folder is watched, because editors save by replacing a file. */
  addFile(path: string): void {
    const diskPath = realPathOf(path);
    this.#files.add(diskPath);
    this.#watch(dirname(diskPath));
  }

  setOutput(diskPath: string | undefined): void {
    this.#output = diskPath;
  }

  close(): void {
    for (const watcher of this.#watchers.values()) watcher.close();
  }

  #watch(folder: string): void {
    if (this.#watchers.has(folder)) return;
    try {
      const watcher = watch(folder, (kind, name) => {
        if (this.#matters(folder, kind, name)) this.#change(join(folder, name ?? ''));
      });
      // Windows reports a watched folder's removal as an error.
      watcher.on('error', () => this.#change(folder));
      this.#watchers.set(folder, watcher);
    } catch (cause) {
      // The walk reports a folder that it cannot read.
      if (systemCode(cause) === 'EACCES') return;
      if (systemCode(cause) === 'ENOENT') {
        // Watch the folder above, to see this one appear.
        if (folder !== dirname(folder)) this.addFile(folder);
        return;
      }
      const reason = systemCode(cause) === 'ENOSPC' ? 'the system allows no more watches' : causeOf(cause);
      throw new EmbedacodeError('source-not-found', `Cannot watch ${folder}: ${reason}.`, {
        remedy: 'Leave large folders out with --exclude, or run without --watch.',
        cause,
      });
    }
  }

  #matters(folder: string, kind: string, name: string | null): boolean {
    if (name === null) return true;
    const diskPath = join(folder, name);
    if (diskPath === this.#output || TEMPORARY_NAME.test(basename(diskPath))) return false;
    const stats = statOf(diskPath);
    // The watched folder itself was moved or removed, which is reported under its own name.
    if (!stats && name === basename(folder)) return true;
    // Windows reports a write as a change of the folder too, so the output would set off the next build.
    if (kind === 'change' && stats?.isDirectory()) return false;
    if (this.ownFiles.some(({ dev, ino }) => stats?.dev === dev && stats.ino === ino)) return false;
    if (this.#files.has(diskPath)) return true;
    const isIrrelevant = this.#folders.get(folder);
    return isIrrelevant !== undefined && !isIrrelevant(name);
  }

  #change(diskPath: string): void {
    this.hasChanged = true;
    this.emit('change', diskPath);
  }
}
