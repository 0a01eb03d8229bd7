import { createHash, randomBytes } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { ByteWriter } from '../../format/base/bytes.js';
import { BYTES, COST, seal } from '../../format/lock/cipher.js';
import { padded } from '../../format/lock/envelope.js';
import { foldWords, plainPassphrase } from '../../format/lock/normalise-passphrase.js';
import type { StoredPart } from '../../format/lock/open-locks.js';
import type { Box, Keys, LockKey, Locks } from '../../format/lock/types.js';
import type { FileEntry } from '../../format/snapshot/payload.js';
import { payloadsOf, type Packed, type Payloads } from '../pack/pack-payloads.js';
import { lockWords, stretch } from './lock-words.js';
import type { LockPlan } from './plan-hold-back.js';
import { shareBlocks, type Piece } from './share-blocks.js';

/**
 * Adds the part of each lock, encrypted, to the open part. docs/maintainers/format.md has the scheme.
 *
 * @param parts In the order of the plan's groups.
 * @param settings The hash of the options. With it, one lock's reader could test guesses at what another holds.
 */
export async function sealLocks(
  open: Packed,
  parts: Packed[],
  { groups, passphrase }: LockPlan,
  settings: string,
): Promise<Payloads> {
  const salt = randomBytes(BYTES.salt);
  const derive = async (text: string): Promise<{ key: Buffer; check: string }> => {
    const bytes = await stretch(text, salt, BYTES.key + BYTES.check);
    return { key: bytes.subarray(0, BYTES.key), check: bytes.toString('hex', BYTES.key) };
  };
  const authors = plainPassphrase(passphrase);
  const titles = groups.map(([first = 0]) => open.index.stages[first]?.title ?? '');
  const words = groups.length > 1 ? await lockWords(authors, parts[0]?.index.title ?? '', titles) : [];
  const [author, ...own] = await Promise.all([
    derive(authors),
    ...words.map((each) => derive(foldWords(each))),
  ]);

  const blocks = [...open.blocks];
  const start = blocks.reduce((sum, { length }) => sum + length, 0);
  const associated = [open.zip, ...blocks]
    .reduce((hash, bytes) => hash.update(bytes), createHash('sha256'))
    .digest();
  let end = start;
  const add = (plaintext: Uint8Array, key: Uint8Array, associatedData: Uint8Array): Box['sealed'] => {
    const sealed = seal(padded(plaintext), associatedData, key, randomBytes);
    blocks.push(sealed);
    return [end, (end += sealed.length)];
  };
  const addBox = (content: unknown, key: Uint8Array): Box['sealed'] => {
    const writer = new ByteWriter();
    writer.block(deflateSync(JSON.stringify(content)));
    return add(writer.finish(), key, associated);
  };
  const sealedPieces = new Map<Piece, StoredPart['pieces'][number]>();
  const addPiece = (piece: Piece): StoredPart['pieces'][number] => {
    const key = randomBytes(BYTES.key);
    const sealed = sealedPieces.get(piece) ?? {
      key: key.toString('hex'),
      sealed: add(Buffer.concat(piece.blocks), key, new Uint8Array()),
    };
    sealedPieces.set(piece, sealed);
    return sealed;
  };

  const keys: LockKey[] = [];
  const layouts = shareBlocks(
    open.blocks,
    parts.map((part) => part.blocks),
  );
  const list = layouts.map(({ pieces, layout }, position): Locks['list'][number] => {
    const { key = randomBytes(BYTES.key), check } = own[position] ?? {};
    const { files, ...index } = (parts[position] as Packed).index;
    const part: StoredPart = {
      index,
      files: byReference(files, open.index.files),
      pieces: pieces.map(addPiece),
      layout,
    };
    keys.push({ key: key.toString('hex'), passphrase: words[position] });
    return { stages: groups[position] ?? [], check, sealed: addBox(part, key) };
  });
  const locks: Locks = {
    scrypt: COST,
    salt: salt.toString('hex'),
    start,
    author: { check: author.check, sealed: addBox({ keys, settings } satisfies Keys, author.key) },
    list,
  };
  return payloadsOf({ zip: open.zip, index: { ...open.index, locks }, blocks });
}

/** An entry that the open part has too is only named. */
function byReference(files: FileEntry[], open: FileEntry[]): StoredPart['files'] {
  const keyOf = (entry: FileEntry): string => JSON.stringify({ ...entry, stages: undefined });
  const positions = new Map(open.map((entry, position) => [keyOf(entry), position]));
  return files.map((entry) => {
    const position = positions.get(keyOf(entry));
    if (position === undefined) return entry;
    return entry.stages ? [position, entry.stages] : [position];
  });
}
