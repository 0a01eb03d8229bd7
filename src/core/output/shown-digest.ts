import type { SnapshotReader } from '../../format/snapshot/snapshot-reader.js';
import { sha256 } from '../base/sha256.js';

/**
 * A hash of all that a snapshot shows beside its files' bytes: colours, previews, symbols and prose. It leaves out
 * what two honest builds may differ in, which is how zlib packed each block and the salt of a lock.
 */
export async function shownDigest(reader: SnapshotReader): Promise<string> {
  const { index, blocks, platform } = reader;
  const { groups, chapters = [], symbols } = index;
  const unplaced = {
    ...index,
    ...{ groups: null, contents: null, symbols: null, settings: null, lock: null, locks: null },
    files: index.files.map((file) => ({ ...file, content: null })),
    chapters: chapters.map((chapter) => ({ ...chapter, block: null })),
  };
  const deflated = [...groups, ...chapters.map(({ block }) => block)].filter(([start, end]) => start < end);
  return sha256([
    Buffer.from(JSON.stringify(unplaced)),
    ...(await Promise.all(deflated.map((span) => platform.inflate(blocks.read(...span), 'deflate')))),
    ...(symbols ? [blocks.read(...symbols)] : []),
  ]);
}
