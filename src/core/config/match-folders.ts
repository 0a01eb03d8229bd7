import { isAbsolute, resolve } from 'node:path';
import { EmbedacodeError, messageOf } from '../../format/base/errors.js';
import { inTreeOrder } from '../../format/files/file-tree.js';
import { statOf } from '../base/disk-path.js';

export interface MatchedFolder {
  diskPath: string;
  /** The part of its path that tells it from the other matches. */
  title: string;
}

/**
 * The folders that a glob matches, in natural order. As in a shell, a wildcard skips hidden folders.
 *
 * @param staysInside Matches nothing if the glob could leave `root`.
 */
export async function matchFolders(
  glob: string,
  root: string,
  staysInside = false,
): Promise<MatchedFolder[]> {
  const { default: fastGlob } = await import('fast-glob');
  // Windows users type backslashes; before a bracket, one is an escape.
  const pattern = glob.replace(/\\(?![[\](){}!])/g, '/').replace(/(?<=.)\/+$/, '');
  let paths: string[];
  try {
    const spellings = fastGlob.generateTasks(pattern).flatMap(({ positive }) => positive);
    if (staysInside && spellings.some((path) => isAbsolute(path) || path.split('/').includes('..')))
      return [];
    paths = await fastGlob(pattern, {
      cwd: root,
      // A link to a folder counts as a folder, but is not entered: it could lead into a loop.
      onlyFiles: false,
      followSymbolicLinks: false,
      ignore: ['**/node_modules'],
      suppressErrors: true,
    });
  } catch (cause) {
    throw new EmbedacodeError('bad-option', `The glob "${glob}" cannot be used: ${messageOf(cause)}`, {
      remedy: 'Write it like steps/*.',
      cause,
    });
  }
  const folders = paths.filter((path) => statOf(resolve(root, path))?.isDirectory());
  const names = folders.map((path) => path.split('/').filter(Boolean));
  const matches = folders.map((path, position) => ({
    path: names[position]?.join('/') ?? '',
    diskPath: resolve(root, path),
    title: distinctPart(names[position] ?? [], names),
  }));
  return inTreeOrder(matches).map(({ diskPath, title }) => ({ diskPath, title }));
}

/** `2-clean` of `steps/2-clean/src`, when every match starts with `steps` and ends with `src`. */
function distinctPart(names: string[], all: string[][]): string {
  const isShared = (at: number): boolean => all.every((other) => other.at(at) === names.at(at));
  let start = 0;
  let end = names.length;
  while (end - start > 1 && isShared(start)) start++;
  while (end - start > 1 && isShared(end - 1 - names.length)) end--;
  return names.slice(start, end).join('/');
}
