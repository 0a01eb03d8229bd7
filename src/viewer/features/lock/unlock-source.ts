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
    const parts = new Map(
      [joined.open, ...joined.unlocked.values()].map((part) => [part, sourceOf(part, '')]),
    );
    return {
      ...sourceOf(joined, 'snapshot.zip'),
      partOf: (stage) => parts.get(joined.partOf(stage)) as Source,
    };
  }
  const whole = lock && (await unlock(lock, passphrase, open));
  if (!whole) return undefined;
  const platform = { inflate, displayText };
  const reader = await SnapshotReader.open(byteSource(whole.zip), byteSource(whole.viewData), platform);
  return sourceOf(reader, `${whole.name}.zip`);
}

function byteSource(bytes: Uint8Array): ByteSource {
  return { length: bytes.length, read: (start, end) => bytes.subarray(start, end) };
}
