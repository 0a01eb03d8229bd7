import { EmbedacodeError } from '../../format/base/errors.js';
import { formatCount } from '../../format/base/format-count.js';
import type { FileEntry } from '../../format/snapshot/payload.js';
import type { SnapshotReader } from '../../format/snapshot/snapshot-reader.js';

/** @param stage From 1. Default: the last. */
export function filesOfStage(reader: SnapshotReader, stage = reader.index.stages.length): FileEntry[] {
  const { length } = reader.index.stages;
  if (Number.isInteger(stage) && stage >= 1 && stage <= length) return reader.filesOf(stage - 1);
  throw new EmbedacodeError(
    'path-not-found',
    `There is no stage ${stage}: the snapshot has ${formatCount(length, 'stage')}.`,
    {
      remedy: `Give a number from 1 to ${length}; \`embedacode inspect\` lists them.`,
    },
  );
}
