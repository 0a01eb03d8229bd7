import type { Lock } from '../../format/lock/types.js';
import type { FileEntry, SnapshotIndex, Stage, Tour } from '../../format/snapshot/payload.js';

/**
 * Says whether the parts of an index that commands print or count have their types. The checksum only
 * shows damage in transit: whoever alters a snapshot can compute it again.
 */
export function isValidIndex(index: SnapshotIndex): boolean {
  const { title, release, stages, files, tours, caps } = index;
  return (
    [title, release].every(isText) &&
    [stages, files, tours].every(Array.isArray) &&
    Object.values(caps).every(isCount) &&
    stages.length > 0 &&
    stages.every(isStage) &&
    files.every(isFile) &&
    tours.every(isTour) &&
    (index.lock === undefined || isLock(index.lock)) &&
    (index.locks?.list.every((lock) =>
      lock.stages.every((stage) => isCount(stage) && stage < stages.length),
    ) ??
      true)
  );
}

function isStage({ title, source }: Stage): boolean {
  return [title, source.name].every(isText) && Object.values(source).every(isText);
}

function isFile({ path, bytes, stages = [0, 0], encoding = '', language = '' }: FileEntry): boolean {
  return [path, encoding, language].every(isText) && [bytes, stages[0], stages[1]].every(isCount);
}

function isTour({ title, steps }: Tour): boolean {
  return isText(title) && Array.isArray(steps);
}

function isLock({ first, titles, salt, check, scrypt, sealed }: Lock): boolean {
  const counts = [first, scrypt.N, scrypt.r, scrypt.p, sealed[0], sealed[1]];
  return Array.isArray(titles) && [salt, check, ...titles].every(isText) && counts.every(isCount);
}

function isText(value: unknown): boolean {
  return typeof value === 'string';
}

function isCount(value: unknown): boolean {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}
