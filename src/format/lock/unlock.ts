import { concatBytes } from '../base/bytes.js';
import { decrypt, keyFor } from './cipher.js';
import { readEnvelope } from './envelope.js';
import type { Lock, Unlocked } from './types.js';

/** The payloads of a locked snapshot, as stored. */
export interface StoredPayloads {
  zip(): Promise<Uint8Array[]>;
  block(span: [start: number, end: number]): Promise<Uint8Array>;
}

/** Resolves to undefined for a wrong passphrase, and rejects for a damaged file. */
export async function unlock(
  lock: Lock,
  passphrase: string,
  stored: StoredPayloads,
): Promise<Unlocked | undefined> {
  const key = await keyFor(lock, passphrase);
  if (!key) return undefined;
  const open = concatBytes([...(await stored.zip()), await stored.block([0, lock.sealed[0]])]);
  return readEnvelope(decrypt(await stored.block(lock.sealed), open, key), open);
}
