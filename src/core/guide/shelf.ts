import { readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { within } from '../../analyse/guides/locate.js';
import { EmbedacodeError } from '../../format/base/errors.js';
import { resolvePath } from '../../format/base/tree-path.js';
import type { DependencyTracker } from '../base/build-context.js';
import { realPathOf, statOf } from '../base/disk-path.js';
import { compileGlob, hasGlobSyntax } from '../base/glob.js';
import { causeOf } from '../base/system-errors.js';
import type { DescribedFile } from '../read/describe-file.js';

/** Where a guide's files are read from. Its paths are absolute, as `GuideDraft` has them. */
export interface Shelf {
  /** The files that a file's, a folder's or a glob's path stands for. `folder` is set for a folder. */
  list(pattern: string, from: string): Promise<{ paths: string[]; folder?: string }>;
  /** Undefined when there is no such regular file. */
  sizeOf(path: string): number | undefined;
  read(path: string): Uint8Array;
  /** The path with its links followed. */
  follow(path: string): string;
  /** Whether a file or a folder exists. */
  has(path: string): boolean;
  nameOf(path: string): string;
}

/** Stands for the folder of a remote source, which is on no disk. */
export const REMOTE_ROOT = '\0source';

export const MARKDOWN = /\.(?:md|markdown|mdx)$/i;

/** A path on disk as a guide's: `home/a` for `/home/a`, and `C:/a` for `C:\a`. */
export function fromDisk(diskPath: string): string {
  return realPathOf(diskPath)
    .replaceAll('\\', '/')
    .replace(/^\/\//, 'UNC:/')
    .replace(/^\/|\/$/g, '');
}

function toDisk(path: string): string {
  return process.platform === 'win32' ? resolve(`${path.replace(/^UNC:/, '/')}/`) : `/${path}`;
}

export function diskShelf(dependencies?: DependencyTracker): Shelf {
  const watch = (folder: string): void =>
    dependencies?.addFolder(realPathOf(folder), (name) => /^\.|\.html$|~$/.test(name));
  return {
    async list(pattern, from) {
      const diskPath = resolve(from, pattern.replaceAll('\\', '/'));
      const stats = statOf(diskPath);
      if (!stats) dependencies?.addFile(diskPath);
      if (stats?.isFile()) return { paths: [fromDisk(diskPath)] };
      if (!stats && !hasGlobSyntax(pattern)) return { paths: [] };
      const { default: fastGlob } = await import('fast-glob');
      const glob = stats ? '**' : pattern.replace(/\\(?![[\](){}!])/g, '/');
      const cwd = stats ? diskPath : from;
      const how = {
        cwd,
        onlyFiles: false,
        followSymbolicLinks: false,
        ignore: ['**/node_modules'],
        suppressErrors: true,
      };
      const found = (await fastGlob(glob, how)).map((path) => resolve(cwd, path));
      if (dependencies) {
        const bases = stats ? [cwd] : fastGlob.generateTasks(glob).map(({ base }) => resolve(cwd, base));
        new Set([
          ...bases,
          ...found.map((path) => (statOf(path)?.isDirectory() ? path : dirname(path))),
        ]).forEach(watch);
      }
      // A link keeps its own name and folder, so that the order and the paths are those that the author sees.
      const paths = found.filter((path) => MARKDOWN.test(path) && statOf(path)?.isFile());
      return {
        paths: paths.map((path) => `${fromDisk(dirname(path))}/${relative(dirname(path), path)}`),
        folder: stats && fromDisk(diskPath),
      };
    },
    sizeOf(path) {
      dependencies?.addFile(toDisk(path));
      const stats = statOf(toDisk(path));
      return stats?.isFile() ? stats.size : undefined;
    },
    read(path) {
      try {
        return readFileSync(toDisk(path));
      } catch (cause) {
        const remedy = 'Check its permissions.';
        throw new EmbedacodeError(
          'source-not-found',
          `Cannot read ${this.nameOf(path)}: ${causeOf(cause)}.`,
          { remedy, cause },
        );
      }
    },
    follow: (path) => fromDisk(toDisk(path)),
    has: (path) => statOf(toDisk(path)) !== undefined,
    nameOf: (path) => relative(realPathOf('.'), toDisk(path)).replaceAll('\\', '/'),
  };
}

/** The files of a stage, for a guide that is in a remote repository or only in a commit. */
export function stageShelf(root: string, files: readonly DescribedFile[]): Shelf {
  const byPath = new Map(files.map((file) => [`${root}/${file.path}`, file]));
  const under = (folder: string): string[] => [...byPath.keys()].filter((path) => within(folder, path));
  const nameOf = (path: string): string => within(root, path) ?? path;
  return {
    async list(pattern) {
      const path = resolvePath(root, `./${pattern.replaceAll('\\', '/')}`) ?? '';
      if (byPath.has(path)) return { paths: [path] };
      const isFolder = within(root, path) !== undefined && under(path).length > 0;
      const glob = compileGlob(pattern);
      const paths = isFolder
        ? under(path)
        : under(root).filter((each) => hasGlobSyntax(pattern) && glob.matches(nameOf(each)));
      return { paths: paths.filter((each) => MARKDOWN.test(each)), folder: isFolder ? path : undefined };
    },
    sizeOf: (path) => byPath.get(path)?.bytes.length,
    read: (path) => byPath.get(path)?.bytes ?? new Uint8Array(),
    follow: (path) => path,
    has: (path) => byPath.has(path) || under(path).length > 0,
    nameOf,
  };
}
