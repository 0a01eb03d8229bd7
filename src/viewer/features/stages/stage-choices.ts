import type { Translate } from '../../../format/base/messages.js';
import type { SnapshotIndex } from '../../../format/snapshot/payload.js';

export interface StageChoice {
  title: string;
  /** Going there asks for the passphrase. */
  isLocked?: boolean;
}

/** The stages that a reader can ask for: those of the index, and then the locked ones. */
export function stageChoices({ stages, lock }: SnapshotIndex, t: Translate): StageChoice[] {
  const locked = lock?.first ? lock.titles : [];
  return [...stages, ...locked.map((title) => ({ title: `${title} (${t('locked')})`, isLocked: true }))];
}
