import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { statOf } from '../../base/disk-path.js';
import type { SourceEntry, SourceTree } from '../source-tree.js';
import { readBlobs } from './list-commit.js';
import { findCommit } from './open-commit.js';
import { readWithGit } from './run-git.js';

export interface IndexEntry {
  path: string;
  mode: string;
  /** Its blob, or a submodule's commit. */
  id: string;
  /** A sparse checkout leaves it off the disk. */
  isSkipped: boolean;
  /** The file on disk has the size and the time that git noted, so git takes it for that blob. */
  isUntouched(): boolean;
}

const RECORD = /(\S) (\d+) ([\da-f]+) 0\t([^\0]*)\0[^\0]*?mtime: (\d+):(\d+)[^\0]*?size: (\d+)/g;

/** What git's index says of the files under a folder. Asking git what has changed would run the repository's filters. */
export async function indexEntries(folder: string, signal?: AbortSignal): Promise<IndexEntry[]> {
  const { stdout } = await readWithGit(folder, ['ls-files', '-z', '-t', '--stage', '--debug'], { signal });
  return [...stdout.toString().matchAll(RECORD)].map(
    ([, tag, mode = '', id = '', path = '', seconds, nanoseconds, size]) => ({
      path,
      mode,
      id,
      isSkipped: tag === 'S',
      isUntouched() {
        const stats = lstatSync(join(folder, path), { bigint: true, throwIfNoEntry: false });
        return `${stats?.mtimeNs} ${stats?.size}` === `${seconds}${nanoseconds?.padStart(9, '0')} ${size}`;
      },
    }),
  );
}

/** A work tree with the commits of its submodules, and with the files that a sparse checkout has only in its index. */
export async function asGitSeesIt(
  tree: SourceTree,
  folder: string,
  signal?: AbortSignal,
): Promise<SourceTree> {
  const index = await indexEntries(folder, signal);
  const submodules = new Map<string, string>();
  for (const { path, id } of index.filter(({ mode }) => mode === '160000')) {
    const head = statOf(join(folder, path, '.git')) && (await findCommit(join(folder, path), 'HEAD', signal));
    submodules.set(path, head ?? id);
  }
  const absent = index.filter(
    ({ path, mode, isSkipped }) => isSkipped && mode.startsWith('100') && !statOf(join(folder, path)),
  );
  const sizes =
    absent.length > 0 &&
    (await readWithGit(folder, ['cat-file', '--batch-check=%(objectsize)'], {
      input: absent.map(({ id }) => `${id}\n`).join(''),
      signal,
    }));
  const sizeList = sizes ? sizes.stdout.toString().split('\n') : [];
  const sparse = absent.map(({ path, id, mode }, at): SourceEntry => ({
    path,
    id,
    size: Number(sizeList[at]) || 0,
    isExecutable: mode === '100755',
  }));
  return {
    ...tree,
    submodules,
    entries: [...tree.entries, ...sparse],
    async read(entries) {
      const ofIndex = (
        await readBlobs(
          folder,
          'index',
          entries.flatMap(({ id }) => id ?? []),
          signal,
        )
      ).values();
      const onDisk = (await tree.read(entries.filter(({ id }) => id === undefined))).values();
      return entries.map(
        ({ id }) => (id === undefined ? onDisk : ofIndex).next().value as Uint8Array | Error,
      );
    },
  };
}
