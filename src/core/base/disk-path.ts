import { realpathSync, statSync, type Stats } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

/** The tree path of a path on disk: `''` for the root itself, and undefined when it lies outside. */
export function treePathWithin(root: string, diskPath: string): string | undefined {
  const path = relative(root, diskPath);
  const isOutside = path === '..' || path.startsWith(`..${sep}`) || isAbsolute(path);
  return isOutside ? undefined : path.split(sep).join('/');
}

/** Where a path ends once its links are followed; undefined when it is missing or outside the root. */
export function realPathWithin(root: string, path: string): string | undefined {
  try {
    const real = realpathSync.native(resolve(root, path));
    return treePathWithin(realpathSync.native(root), real) === undefined ? undefined : real;
  } catch {
    return undefined;
  }
}

/** The absolute path with links followed as far as it exists. */
export function realPathOf(path: string): string {
  const absolute = resolve(path);
  try {
    return realpathSync.native(absolute);
  } catch {
    const parent = dirname(absolute);
    return parent === absolute ? absolute : join(realPathOf(parent), basename(absolute));
  }
}

/** Undefined when the path is missing or cannot be read. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Undefined for a user without a home folder, as in some containers. */
export function homeFolder(): string | undefined {
  try {
    return homedir();
  } catch {
    return undefined;
  }
}

/**
 * A name from disk as git stores it. macOS may list `ö` as an `o` and two dots, while it finds the file by
 * either form. git composes such names there, which also gives a snapshot the paths that it has on Linux.
 */
export function asGitSpells(path: string): string {
  return process.platform === 'darwin' ? path.normalize() : path;
}
