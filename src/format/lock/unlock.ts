import { concatBytes } from '../base/bytes.js';
import type { SnapshotReader } from '../snapshot/snapshot-reader.js';
import { decrypt, keyFor } from './cipher.js';
import { readEnvelope } from './envelope.js';
import { JoinedReader, type UnlockedPart } from './joined-reader.js';
import { LockOpener } from './open-locks.js';
import type { Lock, Locks, Unlocked } from './types.js';

/** Resolves to undefined for a wrong passphrase, and rejects for a damaged file. */
export async function unlock(
  lock: Lock,
  passphrase: string,
  { zip, blocks }: SnapshotReader,
): Promise<(Unlocked & { key: Uint8Array }) | undefined> {
  const key = await keyFor(lock, passphrase);
  if (!key) return undefined;
  const open = concatBytes([zip.read(0, zip.length), blocks.read(0, lock.sealed[0])]);
  return { ...readEnvelope(decrypt(blocks.read(...lock.sealed), open, key), open), key };
}

/** Adds to a reader whichever of its `locks` a passphrase opens. Undefined when it opens none. */
export async function unlockParts(
  reader: SnapshotReader,
  locks: Locks,
  passphrase: string,
): Promise<JoinedReader | undefined> {
  const [open, unlocked] =
    reader instanceof JoinedReader
      ? [reader.open, new Map(reader.unlocked)]
      : [reader, new Map<number, UnlockedPart>()];
  const opener = new LockOpener(open, locks);
  const found = await opener.keysFor(passphrase);
  if (!found) return undefined;
  for (const [position, each] of found.keys.entries())
    if (each) unlocked.set(position, { part: await opener.partOf(position, each.key), key: each.key });
  const joined = new JoinedReader(open, unlocked);
  joined.index.settings = found.settings ?? '';
  return joined;
}
