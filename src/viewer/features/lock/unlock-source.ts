import { bytesToHex, hexToBytes, randomBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { decrypt, seal } from '../../../format/lock/cipher.js';
import { displayText } from '../../../format/text/display-text.js';
import { unlock, unlockParts } from '../../../format/lock/unlock.js';
import { SnapshotReader } from '../../../format/snapshot/snapshot-reader.js';
import type { Source } from '../../../format/snapshot/source.js';
import type { ByteSource } from '../../../format/snapshot/zip.js';
import { inflate } from '../../browser/decode.js';
import { sourceOf } from '../../packed-source.js';

/** The source with what a passphrase opens. It resolves to undefined for a wrong one, and rejects for a damaged file. */
export async function unlockSource(source: Source, passphrase: string): Promise<Source | undefined> {
  const { lock, locks } = source.index;
  const open = (await source.reader?.()) as SnapshotReader;
  if (locks) {
    const joined = await unlockParts(open, locks, passphrase);
    if (!joined) return undefined;
    const unlocked = [...joined.unlocked.values()];
    const parts = new Map(
      [joined.open, ...unlocked.map(({ part }) => part)].map((part) => [part, sourceOf(part, '')]),
    );
    return {
      ...sourceOf(joined, 'snapshot.zip'),
      partOf: (stage) => parts.get(joined.partOf(stage)) as Source,
      cipherOf(stage) {
        const key = unlocked.find(({ part }) => part === joined.partOf(stage))?.key;
        return key === undefined ? undefined : cipherWith(hexToBytes(key));
      },
    };
  }
  const whole = lock && (await unlock(lock, passphrase, open));
  if (!lock || !whole) return undefined;
  const platform = { inflate, displayText };
  const reader = await SnapshotReader.open(byteSource(whole.zip), byteSource(whole.viewData), platform);
  return {
    ...sourceOf(reader, `${whole.name}.zip`),
    cipherOf: (stage) => (stage < lock.first ? undefined : cipherWith(whole.key)),
  };
}

/** Each text has a fresh nonce, and associated data that no box of a snapshot has. */
function cipherWith(key: Uint8Array): ReturnType<NonNullable<Source['cipherOf']>> {
  const purpose = utf8ToBytes('note');
  return {
    seal: (text) => bytesToHex(seal(utf8ToBytes(text), purpose, key, randomBytes)),
    open: (sealed) => new TextDecoder().decode(decrypt(hexToBytes(sealed), purpose, key)),
  };
}

function byteSource(bytes: Uint8Array): ByteSource {
  return { length: bytes.length, read: (start, end) => bytes.subarray(start, end) };
}
