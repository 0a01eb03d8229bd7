import type { Source } from '../../../format/snapshot/source.js';
import { remember, storage } from '../../browser/storage.js';
import type { ChangedFile } from './changed-files.js';
import { tickOf } from './review-state.js';

const MOST_REVIEWS = 20;

/**
 * Keeps a tick for the reader's next visit. Only short hashes are stored: one of the file's place, and under
 * it one of both versions, for each review that ticked it. So a newer snapshot of the same review keeps the ticks
 * of what has not changed again, and another review of the repository has its own.
 */
export async function storeTick(
  source: Source,
  stage: number,
  file: ChangedFile,
  isViewed: boolean,
): Promise<void> {
  const key = keyOf(source, stage, file);
  const fingerprint = await fingerprintOf(source, file);
  const others = storedAt(key).filter((each) => each !== fingerprint);
  const kept = (isViewed && fingerprint ? [...others, fingerprint] : others).slice(-MOST_REVIEWS);
  if (kept.length > 0) remember(key, kept.join());
  else storage()?.removeItem(key);
}

export async function hasStoredTick(source: Source, stage: number, file: ChangedFile): Promise<boolean> {
  const stored = storedAt(keyOf(source, stage, file));
  return stored.length > 0 && stored.includes((await fingerprintOf(source, file)) ?? '');
}

function storedAt(key: string): string[] {
  return storage()?.getItem(key)?.split(',') ?? [];
}

function keyOf({ index }: Source, stage: number, { path }: ChangedFile): string {
  return `embedacode-viewed-${hash(new TextEncoder().encode(`${index.title} ${tickOf(stage, path)}`))}`;
}

/** Undefined for a damaged file, which says so when it is opened. */
function fingerprintOf(
  source: Source,
  { entry, previous = entry }: ChangedFile,
): Promise<string | undefined> {
  return Promise.all([source.bytes(previous), source.bytes(entry)]).then(
    (versions) => versions.map(hash).join(' '),
    () => undefined,
  );
}

/** FNV-1a. `crypto.subtle` is missing on plain HTTP. */
function hash(bytes: Uint8Array): string {
  return (bytes.reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5) >>> 0).toString(36);
}
