import { EmbedacodeError } from '../../format/base/errors.js';
import { allStages } from '../../format/lock/locked-stages.js';
import type { SnapshotIndex } from '../../format/snapshot/payload.js';
import type { SnapshotReader } from '../../format/snapshot/snapshot-reader.js';
import { asBuffer } from '../base/as-buffer.js';
import type { LockedStages, ReportLock } from '../base/report.js';
import type { Passphrase } from '../config/options.js';
import { checked, readerOf, withSnapshot, type OpenSnapshot } from '../pack/read-snapshot.js';
import { findStage } from './find-stage.js';
import { findPassphrase, HOW_TO_GIVE_IT } from './passphrase.js';

export interface UnlockOptions {
  /** Opens the locks that it fits. Default: `EMBEDACODE_PASSPHRASE`. */
  passphrase?: Passphrase;
}

export interface LockState extends LockedStages {
  /** False when there was no passphrase, so that only the open stages were read. */
  unlocked: boolean;
}

/** What the result of a command says of a snapshot's locks. */
export interface LockStates {
  /** Present when one lock holds the last stages. */
  lock?: LockState;
  /** Present in place of `lock` when there are several, or open stages follow one. */
  locks?: (ReportLock & { unlocked: boolean })[];
}

export interface UnlockedSnapshot extends OpenSnapshot {
  locked: LockStates;
  /** The stage that was named, from 0. Without a name, the last that is open. */
  stage: number;
}

/**
 * `withSnapshot` on the open part, and on what the passphrase opens if there is one.
 *
 * @param options.stage The only stage that is wanted: a title, or a number from 1. An open one needs no passphrase.
 */
export function withUnlocked<T>(
  path: string,
  { passphrase: given, stage: name }: UnlockOptions & { stage?: string | number },
  use: (snapshot: UnlockedSnapshot) => Promise<T>,
): Promise<T> {
  return withSnapshot(path, async (snapshot) => {
    const { index } = snapshot.reader;
    const named = name === undefined ? undefined : findStage(index, name);
    const needsPassphrase = allStages(index).some(
      ({ isLocked }, stage) => isLocked && (named ?? stage) === stage,
    );
    const passphrase = needsPassphrase ? await findPassphrase(given) : undefined;
    const reader =
      passphrase === undefined ? snapshot.reader : await unlockedReader(snapshot.reader, passphrase);
    if (!reader) throw wrongPassphrase(path);
    const stage =
      named ??
      Math.max(
        0,
        allStages(reader.index).findLastIndex(({ isLocked }) => !isLocked),
      );
    return use({ ...snapshot, reader, stage, locked: lockStatesOf(index, reader.index) });
  });
}

export function wrongPassphrase(path: string): EmbedacodeError {
  return new EmbedacodeError('wrong-passphrase', `The passphrase does not unlock ${path}.`, {
    remedy: 'Check its spelling and capital letters. The file itself is whole.',
  });
}

/** Refuses a stage that is still locked. */
export function refuseLockedStage({ reader, locked: { lock, locks }, stage }: UnlockedSnapshot): void {
  if (!allStages(reader.index)[stage]?.isLocked) return;
  if (locks?.some(({ unlocked }) => unlocked))
    throw wrongPassphrase(`stage ${stage + 1}, which has a lock of its own`);
  let what = `Stage ${stage + 1} is locked`;
  if (lock) what = lock.from === 1 ? 'The snapshot is locked' : `The stages from ${lock.from} on are locked`;
  throw new EmbedacodeError('passphrase-needed', `${what}, and no passphrase was given.`, {
    remedy: HOW_TO_GIVE_IT,
  });
}

/** Undefined for a wrong passphrase. */
export async function unlockedReader(
  open: SnapshotReader,
  passphrase: string,
): Promise<SnapshotReader | undefined> {
  const { unlock, unlockParts } = await import('../../format/lock/unlock.js');
  const { lock, locks } = open.index;
  if (locks) {
    const joined = await unlockParts(open, locks, passphrase);
    return joined && checked(joined);
  }
  const whole = lock && (await unlock(lock, passphrase, open));
  return whole && checked(await readerOf({ zip: asBuffer(whole.zip), viewData: asBuffer(whole.viewData) }));
}

function lockStatesOf({ lock, locks }: SnapshotIndex, now: SnapshotIndex): LockStates {
  if (lock) return { lock: { from: lock.first + 1, titles: lock.titles, unlocked: !now.lock } };
  const list = locks?.list.map(({ stages }) => ({
    stages: stages.map((stage) => stage + 1),
    titles: stages.map((stage) => now.stages[stage]?.title ?? ''),
    unlocked: stages.every((stage) => !now.stages[stage]?.isLocked),
  }));
  return list ? { locks: list } : {};
}
