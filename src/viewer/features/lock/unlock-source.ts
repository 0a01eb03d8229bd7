import { displayText } from '../../../format/text/display-text.js';
import type { Lock } from '../../../format/lock/types.js';
import { unlock } from '../../../format/lock/unlock.js';
import { SnapshotReader } from '../../../format/snapshot/snapshot-reader.js';
import type { Source } from '../../../format/snapshot/source.js';
import type { ByteSource } from '../../../format/snapshot/zip.js';
import { inflate } from '../../browser/decode.js';
import { sourceOf } from '../../packed-source.js';

/** The whole lesson. It resolves to undefined for a wrong passphrase, and rejects for a damaged file. */
export async function unlockSource(
  open: Source,
  lock: Lock,
  passphrase: string,
): Promise<Source | undefined> {
  const whole = await unlock(lock, passphrase, {
    zip: async () => (await open.zip(open.index.stages.length - 1)).parts,
    block: async (span) => (await open.block?.(span)) ?? new Uint8Array(),
  });
  if (!whole) return undefined;
  const platform = { inflate, displayText };
  const reader = await SnapshotReader.open(byteSource(whole.zip), byteSource(whole.viewData), platform);
  return sourceOf(reader, `${whole.name}.zip`);
}

function byteSource(bytes: Uint8Array): ByteSource {
  return { length: bytes.length, read: (start, end) => bytes.subarray(start, end) };
}
