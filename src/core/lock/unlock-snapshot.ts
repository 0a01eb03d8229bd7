import { EmbedacodeError } from '../../format/base/errors.js';
import type { Lock } from '../../format/lock/types.js';
import type { SnapshotReader } from '../../format/snapshot/snapshot-reader.js';
import { asBuffer } from '../base/as-buffer.js';
import type { LockedStages } from '../base/report.js';
import type { Passphrase } from '../config/options.js';
import { checkedReaderOf, withSnapshot, type OpenSnapshot } from '../pack/read-snapshot.js';
import { findStage } from './find-stage.js';
import { findPassphrase, HOW_TO_GIVE_IT } from './passphrase.js';

export interface UnlockOptions {
  /** Opens the locked stages. Default: `EMBEDACODE_PASSPHRASE`. */
  passphrase?: Passphrase;
}

export interface LockState extends LockedStages {
  /** False when there was no passphrase, so that only the open stages were read. */
  unlocked: boolean;
}

/** A stage's title, or its number from 1. */
export type StageName = string | number;

export interface UnlockedSnapshot extends OpenSnapshot {
  lock?: LockState;
  /** The stage that was named, from 0. Without a name, the last that is open. */
  stage: number;
}

/**
 * `withSnapshot` on the whole lesson if there is a passphrase, and else on the open part.
 *
 * @param options.stage The only stage that is wanted. An open one needs no passphrase.
 */
export function withUnlocked<T>(
  path: string,
  { passphrase: given, stage: name }: UnlockOptions & { stage?: StageName },
  useStage: (snapshot: UnlockedSnapshot) => Promise<T>,
): Promise<T> {
  return withSnapshot(path, async (snapshot) => {
    const stage = name === undefined ? undefined : findStage(snapshot.reader.index, name);
    const use = (found: Omit<UnlockedSnapshot, 'stage'>): Promise<T> =>
      useStage({ ...found, stage: stage ?? found.reader.index.stages.length - 1 });
    const { lock } = snapshot.reader.index;
    if (!lock) return use(snapshot);
    const stages = { from: lock.first + 1, titles: lock.titles };
    const passphrase = (stage ?? Infinity) >= lock.first ? await findPassphrase(given) : undefined;
    if (passphrase === undefined) return use({ ...snapshot, lock: { ...stages, unlocked: false } });
    const reader = await unlockedReader(snapshot.reader, lock, passphrase);
    if (reader) return use({ ...snapshot, reader, lock: { ...stages, unlocked: true } });
    throw new EmbedacodeError('wrong-passphrase', `The passphrase does not unlock ${path}.`, {
      remedy: 'Check its spelling and capital letters. The file itself is whole.',
    });
  });
}

/** Refuses a stage that is still locked. */
export function refuseLockedStage({ lock, stage }: UnlockedSnapshot): void {
  if (!lock || lock.unlocked || stage + 1 < lock.from) return;
  const what = lock.from === 1 ? 'The snapshot is locked' : `The stages from ${lock.from} on are locked`;
  throw new EmbedacodeError('passphrase-needed', `${what}, and no passphrase was given.`, {
    remedy: HOW_TO_GIVE_IT,
  });
}

/** Undefined for a wrong passphrase. */
export async function unlockedReader(
  open: SnapshotReader,
  lock: Lock,
  passphrase: string,
): Promise<SnapshotReader | undefined> {
  const { unlock } = await import('../../format/lock/unlock.js');
  const whole = await unlock(lock, passphrase, {
    zip: async () => [open.zip.read(0, open.zip.length)],
    block: (span) => open.block(span),
  });
  return whole && checkedReaderOf({ zip: asBuffer(whole.zip), viewData: asBuffer(whole.viewData) });
}
