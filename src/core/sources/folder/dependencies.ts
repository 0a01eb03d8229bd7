import { EventEmitter } from 'node:events';
import { watch, type FSWatcher } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { causeOf, EmbedacodeError, systemCode } from '../../errors.js';
import { TEMPORARY_NAME } from '../../output/write-output.js';
import { realPathOf } from './disk-path.js';

/**
 * What one build read from disk. It emits `change` when any of that changes. Folders are watched one by
 * one and never as trees, so an ignored folder costs nothing.
 */
export class Dependencies extends EventEmitter {
  hasChanged = false;
  readonly #watchers = new Map<string, FSWatcher>();
  /** Folders in which any entry matters, with the test for the entries that do not. */
  readonly #folders = new Map<string, (name: string) => boolean>();
  readonly #files = new Set<string>();
  #output?: string;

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
      const watcher = watch(folder, (_, name) => this.#onEvent(folder, name));
      // Windows reports a watched folder's removal as an error; its parent reports it as a change.
      this.#watchers.set(
        folder,
        watcher.on('error', () => {}),
      );
    } catch (cause) {
      if (systemCode(cause) === 'ENOENT') return;
      const reason = systemCode(cause) === 'ENOSPC' ? 'the system allows no more watches' : causeOf(cause);
      throw new EmbedacodeError('source-not-found', `Cannot watch ${folder}: ${reason}.`, {
        remedy: 'Leave large folders out with --exclude, or run without --watch.',
        cause,
      });
    }
  }

  #onEvent(folder: string, name: string | null): void {
    const diskPath = join(folder, name ?? '');
    if (diskPath === this.#output || TEMPORARY_NAME.test(basename(diskPath))) return;
    if (name !== null && !this.#files.has(diskPath) && (this.#folders.get(folder)?.(name) ?? true)) return;
    this.hasChanged = true;
    this.emit('change');
  }
}
