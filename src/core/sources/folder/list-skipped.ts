import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { baseName, comparePaths } from '../../../format/base/tree-path.js';
import { VERSION_CONTROL } from '../selector.js';
import type { SourceEntry } from '../source-tree.js';

/** Out unless they are tracked or asked for. */
export const DEFAULT_EXCLUDES = new Set(['node_modules', '.DS_Store', 'Thumbs.db']);

/** A folder with more is a build's output or a virtual environment, and not a place to put a file aside. */
const MOST_PATHS = 10_000;

/** The regular files at or under a path that is left out, the shallowest first. */
export function listSkipped(skippedPath: string, diskPath: string): SourceEntry[] {
  const entries: SourceEntry[] = [];
  const queue = [{ path: skippedPath.replace(/\/$/, ''), diskPath }];
  for (const { path, diskPath } of queue) {
    if (DEFAULT_EXCLUDES.has(baseName(path)) || VERSION_CONTROL.test(path)) continue;
    try {
      const stats = lstatSync(diskPath);
      if (stats.isFile()) entries.push({ path, size: stats.size, isExecutable: false });
      if (!stats.isDirectory() || queue.length > MOST_PATHS) continue;
      for (const name of readdirSync(diskPath).sort(comparePaths))
        queue.push({ path: `${path}/${name}`, diskPath: join(diskPath, name) });
    } catch {
      // What cannot be read cannot be compared, and is left out in any case.
    }
  }
  return entries;
}
