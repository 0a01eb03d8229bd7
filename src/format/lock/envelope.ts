import { ByteReader, ByteWriter, concatBytes } from '../base/bytes.js';
import type { Unlocked } from './types.js';

/** Bytes of the whole lesson's payloads that the open stages have too. Both offsets count from a ZIP's start. */
export interface SharedRange {
  start: number;
  openStart: number;
  length: number;
}

/** Twice the limit on a job's sources. Without a bound, a few shared ranges could ask for any amount of memory. */
export const MOST_BYTES = 512 * 1024 * 1024;

const LEAST_PADDING_STEP = 1_024;

/**
 * Lays out what is encrypted, as docs/maintainers/format.md describes it.
 *
 * @param shared Sorted and disjoint. These bytes are left out, so that no source is stored twice.
 */
export function writeEnvelope({ name, zip, viewData }: Unlocked, shared: readonly SharedRange[]): Uint8Array {
  const whole = concatBytes([zip, viewData]);
  const writer = new ByteWriter();
  writer.block(new TextEncoder().encode(name));
  writer.number(zip.length);
  writer.number(whole.length);
  let position = 0;
  for (const { start, openStart, length } of [...shared, { start: whole.length, openStart: 0, length: 0 }]) {
    writer.block(whole.subarray(position, start));
    writer.number(openStart);
    writer.number(length);
    position = start + length;
  }
  return padded(writer.finish());
}

export function padded(bytes: Uint8Array): Uint8Array {
  const longer = new Uint8Array(roughSize(bytes.length));
  longer.set(bytes);
  return longer;
}

/** @param open The ZIP of the open stages, followed by their blocks. */
export function readEnvelope(envelope: Uint8Array, open: Uint8Array): Unlocked {
  const reader = new ByteReader(envelope);
  const name = new TextDecoder().decode(reader.block());
  const zipBytes = reader.number();
  const wholeBytes = reader.number();
  if (wholeBytes > MOST_BYTES) throw new RangeError('its locked stages are too large');
  const whole = new Uint8Array(wholeBytes);
  let position = 0;
  const append = (bytes: Uint8Array): void => {
    whole.set(bytes, position);
    position += bytes.length;
  };
  while (position < wholeBytes) {
    append(reader.block());
    const openStart = reader.number();
    append(open.subarray(openStart, openStart + reader.number()));
  }
  return { name, zip: whole.subarray(0, zipBytes), viewData: whole.subarray(zipBytes) };
}

/** An exact size would tell how long a short answer is. Rounding up costs at most 1 KB or a sixteenth. */
function roughSize(bytes: number): number {
  const step = Math.max(LEAST_PADDING_STEP, 2 ** (Math.floor(Math.log2(bytes)) - 4));
  return Math.ceil(bytes / step) * step;
}
