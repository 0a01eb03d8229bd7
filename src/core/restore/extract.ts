import { lstatSync, rmSync, writeFileSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import { EmbedacodeError } from '../../format/base/errors.js';
import { foldersAbove, isTreePath } from '../../format/base/tree-path.js';
import { retryWhileHeld } from '../base/retry-while-held.js';
import { causeOf } from '../base/system-errors.js';
import {
  refuseLockedStage,
  withUnlocked,
  type LockStates,
  type UnlockOptions,
} from '../lock/unlock-snapshot.js';
import { makeFolder } from '../output/make-folder.js';
import { verifiedBytes } from '../pack/read-snapshot.js';
import { VERSION_CONTROL } from '../sources/selector.js';

export interface ExtractOptions extends UnlockOptions {
  /** The folder to write into. It is created if it is missing. */
  output: string;
  /** Overwrite files that exist. */
  force?: boolean;
  /** A title, or a number from 1. Default: the last, or without a passphrase the last that is not locked. */
  stage?: number | string;
}

export interface Extraction extends LockStates {
  output: string;
  files: { path: string; bytes: number }[];
}

/** The names of files and folders that Windows refuses, or reads as something else. */
const UNSAFE_ON_WINDOWS = [
  // A separator, a stream, a wildcard or a control character.
  /[\\:*?"<>|]|[^ -\u{10ffff}]/u,
  // Windows drops these from the end.
  /[. ]$/,
  // A device, whatever its extension.
  /^(?:con|conin\$|conout\$|prn|aux|nul|(?:com|lpt)[\d¹²³]) *(?:\.|$)/i,
  // The short name of `.git`.
  /^git~\d$/i,
];

/** Writes a snapshot's files into a folder. Every file and every target is checked before the first write. */
export async function extract(snapshot: string, options: ExtractOptions): Promise<Extraction> {
  const { output, force = false } = options ?? {};
  if (typeof output !== 'string' || output === '' || output === '-') {
    throw new EmbedacodeError('bad-option', 'No folder to extract into was given.', {
      remedy: 'Give one with -o. To print one file, use `embedacode show`.',
    });
  }
  const { files, locked } = await withUnlocked(snapshot, options, async (opened) => {
    refuseLockedStage(opened);
    const { reader, locked, stage } = opened;
    const entries = reader.filesOf(stage);
    checkNames(entries.map(({ path }) => path));
    const read = [];
    for (const entry of entries) read.push({ ...entry, content: await verifiedBytes(reader, entry) });
    return { files: read, locked };
  });

  /** The path being written, for the error. */
  let target = output;
  try {
    checkTargets(
      output,
      files.map(({ path }) => path),
      force,
    );
    makeFolder(output);
    // Removing first, then creating exclusively, never writes through a link, hard or symbolic.
    for (const { path } of force ? files : []) {
      target = join(output, path);
      retryWhileHeld(() => rmSync(target, { force: true }));
    }
    for (const { path, content, executable } of files) {
      target = join(output, path);
      makeFolder(dirname(target));
      retryWhileHeld(() => writeFileSync(target, content, { flag: 'wx', mode: executable ? 0o777 : 0o666 }));
    }
  } catch (cause) {
    if (cause instanceof EmbedacodeError) throw cause;
    throw new EmbedacodeError('write-failed', `Cannot write ${target}: ${causeOf(cause)}.`, {
      remedy: 'Mend that, or choose another folder with -o.',
      cause,
    });
  }
  return { output, files: files.map(({ path, bytes }) => ({ path, bytes })), ...locked };
}

function checkNames(paths: string[]): void {
  const refuse = (path: string, problem: string): never => {
    throw new EmbedacodeError('unsafe-path', `Nothing was extracted, because "${path}" ${problem}.`, {
      remedy: 'Open the snapshot in a browser to read it and to download single files.',
    });
  };
  const foldsCase = process.platform === 'win32' || process.platform === 'darwin';
  const keyOf = (path: string): string => (foldsCase ? path.normalize().toLowerCase() : path);
  const taken = new Set(paths.flatMap(foldersAbove).map(keyOf));
  for (const path of paths) {
    if (!isTreePath(path)) refuse(path, 'leads out of the folder');
    // A hook written there would run at the next git command.
    if (VERSION_CONTROL.test(path)) refuse(path, 'lies in a version-control folder');
    if (process.platform === 'win32' && path.split('/').some(isUnsafeOnWindows))
      refuse(path, 'is no valid name on Windows');
    if (path.split('/').some(isImpossibleName)) refuse(path, 'is no valid name on this system');
    if (taken.has(keyOf(path))) refuse(path, 'is the same name as another on this system');
    taken.add(keyOf(path));
  }
}

function isUnsafeOnWindows(name: string): boolean {
  return UNSAFE_ON_WINDOWS.some((pattern) => pattern.test(name));
}

/** Linux allows a name 255 bytes; Windows and macOS allow it 255 UTF-16 units. */
function isImpossibleName(name: string): boolean {
  const length = process.platform === 'linux' ? Buffer.byteLength(name) : name.length;
  return length > 255 || /\p{Surrogate}/u.test(name);
}

function checkTargets(output: string, paths: string[], isForced: boolean): void {
  const look = (path: string): Stats | undefined => lstatSync(join(output, path), { throwIfNoEntry: false });
  const remedy = 'Extract into a new folder.';
  for (const folder of new Set(paths.flatMap(foldersAbove))) {
    const stats = look(folder);
    if (stats?.isSymbolicLink()) {
      throw new EmbedacodeError(
        'unsafe-path',
        `Nothing was extracted, because ${join(output, folder)} is a link, which may lead out of the folder.`,
        { remedy },
      );
    }
    if (stats && !stats.isDirectory()) {
      throw new EmbedacodeError(
        'output-exists',
        `Nothing was extracted, because ${join(output, folder)} is a file where a folder must go.`,
        { remedy },
      );
    }
  }
  const existing = paths.filter(look);
  const folder = existing.find((path) => look(path)?.isDirectory());
  if (folder) {
    throw new EmbedacodeError(
      'output-exists',
      `Nothing was extracted, because ${join(output, folder)} is a folder where a file must go.`,
      { remedy },
    );
  }
  if (existing.length > 0 && !isForced) {
    const more = existing.length > 5 ? ` and ${existing.length - 5} more` : '';
    throw new EmbedacodeError(
      'output-exists',
      `Nothing was extracted, because ${output} already holds ${existing.slice(0, 5).join(', ')}${more}.`,
      {
        remedy: 'Extract into a new folder, or pass --force to overwrite.',
      },
    );
  }
}
