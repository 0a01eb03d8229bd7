import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { ByteReader, concatBytes } from '../base/bytes.js';
import type { FileEntry, SnapshotIndex } from '../snapshot/payload.js';
import type { SnapshotReader } from '../snapshot/snapshot-reader.js';
import { decrypt, derive } from './cipher.js';
import { MOST_BYTES } from './envelope.js';
import { foldWords, plainPassphrase } from './normalise-passphrase.js';
import type { Box, Keys, LockedPart, Locks } from './types.js';

export type StoredPart = LockedPart<Omit<SnapshotIndex, 'files'>, FileEntry>;

/** Opens the boxes of a snapshot with `locks`. Its methods reject for a damaged file. */
export class LockOpener {
  readonly #pieces = new Map<string, Uint8Array>();
  #associated?: Uint8Array;

  /** @param open Reads the open part. */
  constructor(
    private readonly open: SnapshotReader,
    private readonly locks: Locks,
  ) {}

  /** The keys that a passphrase gives: one, all, or none. */
  async keysFor(passphrase: string): Promise<Keys | undefined> {
    const { salt, scrypt, author, list } = this.locks;
    const words = foldWords(passphrase);
    // Four words of the list have 12 to 36 letters. Anything else is spared that run of scrypt.
    if (/^[a-z]{12,36}$/.test(words) && list.some(({ check }) => check)) {
      const { key, check } = await derive(words, salt, scrypt);
      const keys = list.map((lock) => (lock.check === check ? { key: bytesToHex(key) } : undefined));
      if (keys.some(Boolean)) return { keys };
    }
    const { key, check } = await derive(plainPassphrase(passphrase), salt, scrypt);
    return check === author.check ? this.#readBox<Keys>(author, key) : undefined;
  }

  /** A reader of the open stages and those of one lock. */
  async partOf(position: number, key: string): Promise<SnapshotReader> {
    const { open, locks } = this;
    const box = locks.list[position] as Box;
    const { index, files, pieces, layout } = await this.#readBox<StoredPart>(box, hexToBytes(key));
    if (layout.reduce((sum, [, , length]) => sum + length, 0) > MOST_BYTES)
      throw new RangeError('its locked stages are too large');
    const sources = pieces.map(({ key: own, sealed }) => {
      if (!this.#pieces.has(own))
        this.#pieces.set(own, decrypt(open.blocks.read(...sealed), new Uint8Array(), hexToBytes(own)));
      return this.#pieces.get(own) as Uint8Array;
    });
    const blocks = layout.map(
      ([source, start, length]) =>
        sources[source - 1]?.subarray(start, start + length) ?? open.blocks.read(start, start + length),
    );
    const entries = files.map((file) =>
      Array.isArray(file) ? { ...(open.index.files[file[0]] as FileEntry), stages: file[1] } : file,
    );
    return open.extend({ ...index, files: entries }, locks.start, concatBytes(blocks));
  }

  async #readBox<Content>({ sealed }: Pick<Box, 'sealed'>, key: Uint8Array): Promise<Content> {
    const { zip, blocks, platform } = this.open;
    this.#associated ??= sha256
      .create()
      .update(zip.read(0, zip.length))
      .update(blocks.read(0, this.locks.start))
      .digest();
    const deflated = new ByteReader(decrypt(blocks.read(...sealed), this.#associated, key)).block();
    return JSON.parse(new TextDecoder().decode(await platform.inflate(deflated, 'deflate'))) as Content;
  }
}
