import type { SnapshotIndex } from '../snapshot/payload.js';

/** The title of every stage, and whether it is still locked, for either kind of lock. */
export function allStages({ stages, lock }: SnapshotIndex): { title: string; isLocked?: boolean }[] {
  return lock
    ? [...stages.slice(0, lock.first), ...lock.titles.map((title) => ({ title, isLocked: true }))]
    : stages;
}
