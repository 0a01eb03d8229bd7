import { randomBytes } from 'node:crypto';
import { closeSync, fsyncSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { EmbedacodeError } from '../../format/base/errors.js';
import { throwIfAborted } from '../base/abort.js';
import { realPathOf, statOf } from '../base/disk-path.js';
import { isSnapshot } from '../base/recognise-snapshot.js';
import { retryWhileHeld } from '../base/retry-while-held.js';
import { causeOf } from '../base/system-errors.js';
import { makeFolder } from './make-folder.js';

/** The names of our temporary files, which `--watch` must not react to. */
export const TEMPORARY_NAME = /^\.embedacode-[\da-f]+\.tmp$/;

/** Refuses an output that would destroy the author's own work. */
export function guardOutput(output: string, isForced: boolean): void {
  const stats = statOf(output);
  if (stats?.isDirectory() || /[\\/]$/.test(output)) {
    throw new EmbedacodeError('write-failed', `Cannot write ${output}: it is a folder.`, {
      remedy: `Give a file name, such as ${join(output, 'snapshot.html')}.`,
    });
  }
  if (isForced || !stats?.isFile() || stats.size === 0) return;
  const bytes = attempt(output, () => retryWhileHeld(() => readFileSync(output)));
  if (isSnapshot(bytes)) return;
  throw new EmbedacodeError(
    'output-exists',
    `${output} exists and is not a snapshot, so it was left as it is.`,
    {
      remedy: bytes.includes('<embeda-code')
        ? PASTED_EMBED
        : 'Choose another path with -o, or pass --force to overwrite it.',
    },
  );
}

/** The remedy for a post with an embed in it, which writing a snapshot there would replace. */
export const PASTED_EMBED =
  'Write the embed to another file and paste it again, or use an embedacode block, which stays current.';

/** Writes beside the output and then renames, so that a failure or an abort leaves the earlier file as it was. */
export async function writeOutput(
  output: string,
  parts: readonly Uint8Array[],
  signal?: AbortSignal,
): Promise<void> {
  const stats = attempt(output, () => statOf(output));
  // Renaming would replace a device such as /dev/null with a file.
  if (stats && !stats.isFile()) return attempt(output, () => writeFileSync(output, Buffer.concat(parts)));
  const target = attempt(output, () => realPathOf(output));
  const temporary = join(dirname(target), `.embedacode-${randomBytes(6).toString('hex')}.tmp`);
  const descriptor = attempt(output, () => {
    makeFolder(dirname(target));
    return openSync(temporary, 'wx', stats?.mode);
  });
  try {
    // Only an earlier file has something to lose to a power cut.
    attempt(output, () => writeAndClose(descriptor, parts, { shouldSync: stats !== undefined }));
    // A signal that came meanwhile is handled when the event loop polls, which it does between two immediates.
    await setImmediate();
    await setImmediate();
    throwIfAborted(signal);
    attempt(output, () => retryWhileHeld(() => renameSync(temporary, target)));
  } catch (error) {
    attempt(output, () => retryWhileHeld(() => rmSync(temporary, { force: true })));
    throw error;
  }
}

function writeAndClose(
  descriptor: number,
  parts: readonly Uint8Array[],
  { shouldSync }: { shouldSync: boolean },
): void {
  try {
    for (const part of parts) writeFileSync(descriptor, part);
    if (shouldSync) fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function attempt<T>(output: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw new EmbedacodeError('write-failed', `Cannot write ${output}: ${causeOf(cause)}.`, {
      remedy: 'Mend that, or choose another path with -o.',
      cause,
    });
  }
}
