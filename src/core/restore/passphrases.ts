import { EmbedacodeError } from '../../format/base/errors.js';
import { findPassphrase, HOW_TO_GIVE_IT } from '../lock/passphrase.js';
import { unlockedReader, wrongPassphrase, type UnlockOptions } from '../lock/unlock-snapshot.js';
import { withSnapshot } from '../pack/read-snapshot.js';

export interface LockPassphrase {
  /** The titles of the lock's stages. */
  stages: string[];
  passphrase: string;
}

/** What to tell readers for each lock of a snapshot. It needs the author's passphrase, which an only lock has itself. */
export function passphrases(snapshot: string, options?: UnlockOptions): Promise<LockPassphrase[]> {
  return withSnapshot(snapshot, async ({ reader }) => {
    const { lock, locks, stages } = reader.index;
    if (!lock && !locks) return [];
    const authors = await findPassphrase(options?.passphrase);
    if (authors === undefined)
      throw new EmbedacodeError('passphrase-needed', 'Listing the passphrases needs the author’s.', {
        remedy: HOW_TO_GIVE_IT,
      });
    if (!locks) {
      if (!(await unlockedReader(reader, authors))) throw wrongPassphrase(snapshot);
      return [{ stages: lock?.titles ?? [], passphrase: authors }];
    }
    const { LockOpener } = await import('../../format/lock/open-locks.js');
    const found = await new LockOpener(reader, locks).keysFor(authors);
    if (found?.settings === undefined)
      throw wrongPassphrase(found ? `every lock of ${snapshot}, as the author’s does` : snapshot);
    return locks.list.map((each, position) => ({
      stages: each.stages.map((stage) => stages[stage]?.title ?? ''),
      passphrase: found.keys[position]?.passphrase ?? authors,
    }));
  });
}
