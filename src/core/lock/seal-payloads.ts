import { randomBytes } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { ByteReader, ByteWriter } from '../../format/base/bytes.js';
import { encrypt } from '../../format/lock/cipher.js';
import { writeEnvelope, type SharedRange } from '../../format/lock/envelope.js';
import type { SnapshotIndex } from '../../format/snapshot/payload.js';
import type { Payloads } from '../pack/pack-payloads.js';
import { readerOf } from '../pack/read-snapshot.js';
import type { LockPlan } from './plan-hold-back.js';

/** Adds the whole lesson's payloads, encrypted, to those of its open part. */
export async function sealPayloads(
  open: Payloads,
  whole: Payloads & { name: string },
  { first, passphrase }: Required<LockPlan>,
): Promise<Payloads> {
  const head = new ByteReader(open.viewData);
  head.block();
  const blocks = open.viewData.subarray(head.position);

  const [openContents, wholeContents] = [await locateContents(open), await locateContents(whole)];
  const pastIndex = (start: number): number => (start < open.zip.length ? start : start - head.position);
  const openByKey = new Map(openContents.places.map((place) => [place.key, place]));
  const shared = wholeContents.places.flatMap(({ key, start, data }): SharedRange | [] => {
    const twin = openByKey.get(key);
    if (!twin || Buffer.compare(twin.data, data) !== 0) return [];
    return { start, openStart: pastIndex(twin.start), length: data.length };
  });

  const envelope = writeEnvelope(whole, shared);
  const associated = Buffer.concat([open.zip, blocks]);
  const { recipe, sealed } = await encrypt(envelope, associated, passphrase, randomBytes);
  const index: SnapshotIndex = {
    ...openContents.index,
    lock: {
      first,
      titles: wholeContents.index.stages.slice(first).map(({ title }) => title),
      ...recipe,
      sealed: [blocks.length, blocks.length + sealed.length],
    },
  };
  const writer = new ByteWriter();
  writer.block(deflateSync(JSON.stringify(index)));
  return { zip: open.zip, viewData: Buffer.concat([writer.finish(), blocks, sealed]) };
}

/** A file's deflated bytes. `start` counts from the ZIP's start, and runs on into the view data. */
interface ContentPlace {
  key: string;
  start: number;
  data: Uint8Array;
}

async function locateContents(payloads: Payloads): Promise<{ index: SnapshotIndex; places: ContentPlace[] }> {
  // The reader gives windows on this one buffer, so each window's offset is its place.
  const joined = Buffer.concat([payloads.zip, payloads.viewData]);
  const { length } = payloads.zip;
  const reader = await readerOf({ zip: joined.subarray(0, length), viewData: joined.subarray(length) });
  const places = new Map<number, ContentPlace>();
  for (const entry of reader.index.files) {
    const { data, crc32, size } = reader.deflated(entry);
    const start = data.byteOffset - joined.byteOffset;
    places.set(start, { key: `${crc32} ${size}`, start, data });
  }
  return { index: reader.index, places: [...places.values()].sort((a, b) => a.start - b.start) };
}
