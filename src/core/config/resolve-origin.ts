import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { didYouMean } from '../../format/base/did-you-mean.js';
import { EmbedacodeError } from '../../format/base/errors.js';
import { splitPlace } from '../../format/places/parse-place.js';
import type { SourceInfo } from '../../format/snapshot/payload.js';
import { realPathOf, statOf } from '../base/disk-path.js';
import { causeOf } from '../base/system-errors.js';
import { parseRemote } from './remote/parse-remote.js';
import type { Remote } from '../../analyse/remote/remote.js';

/** Where files come from. With a `ref`, a local origin gives that commit and not its work tree. */
export type Origin = (LocalOrigin | { kind: 'remote'; remote: Remote }) & { ref?: string };

export interface LocalOrigin {
  kind: 'local';
  /** Absolute, with links followed. */
  root: string;
  name: string;
  /** Set when the source is this one file of `root`. */
  file?: string;
  /** The place in that file, as written after `#`. */
  at?: string;
  /** Set when all files are given in memory, so that nothing in `root` matters. */
  isUnused?: true;
  /** For a stage's folder: the source that holds it, whose ignore rules apply even outside a repository. */
  top?: string;
  /** Set when an untrusted manifest chose this folder. */
  chosenBy?: { foundAs: string; place: string };
}

/** What is on disk wins: `owner/repo` means GitHub only when there is no such folder. */
export function resolveOrigin(source: string): Origin {
  if (statOf(source)) return localOrigin(source);
  const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;
  const { path, fragment } = splitPlace(source, isFile);
  if (isFile(path)) return { ...localOrigin(path), at: fragment };
  // When `src/typo` is close to a name in the folder `src`, it is a mistyped path and is not sent to GitHub.
  const remote = parseRemote(source, { allowShorthand: !hasNearSibling(source) });
  return remote ? { kind: 'remote', remote } : localOrigin(source);
}

/** The name of what was asked for, which with stages need not be that of any stage's folder. */
export function sourceName(origin: Origin, firstStage: SourceInfo | undefined): string {
  return origin.kind === 'local' ? origin.name : (firstStage?.name ?? '');
}

export function localOrigin(source: string): LocalOrigin {
  let isFolder: boolean;
  try {
    const stats = statSync(source);
    isFolder = stats.isDirectory();
    if (isFolder) readdirSync(source);
    else if (!stats.isFile()) throw new Error('it is neither a folder nor a regular file');
  } catch (cause) {
    const hint = statOf(source) ? '' : didYouMean(basename(source), siblingsOf(source));
    throw new EmbedacodeError(
      'source-not-found',
      `Cannot read the source ${source}: ${causeOf(cause)}.${hint}`,
      {
        remedy: 'Give a folder, a file, github:owner/repo, or the URL of a repository.',
        cause,
      },
    );
  }
  const real = realPathOf(source);
  const name = basename(resolve(source)) || 'snapshot';
  return isFolder
    ? { kind: 'local', root: real, name }
    : { kind: 'local', root: dirname(real), name, file: basename(real) };
}

function hasNearSibling(source: string): boolean {
  return didYouMean(basename(source), siblingsOf(source)) !== '';
}

/** The names in the folder that holds, or would hold, a path. */
export function siblingsOf(path: string): string[] {
  try {
    return readdirSync(dirname(path));
  } catch {
    return [];
  }
}
