/** Writes whole numbers in seven-bit groups, the lowest first. */
export class ByteWriter {
  #bytes = new Uint8Array(256);
  length = 0;

  number(value: number): void {
    this.#reserve(5);
    for (; value > 0x7f; value >>>= 7) this.#bytes[this.length++] = (value & 0x7f) | 0x80;
    this.#bytes[this.length++] = value;
  }

  /** Bytes, after their count. */
  block(bytes: Uint8Array): void {
    this.number(bytes.length);
    this.#reserve(bytes.length);
    this.#bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  finish(): Uint8Array {
    return this.#bytes.slice(0, this.length);
  }

  #reserve(count: number): void {
    if (this.length + count <= this.#bytes.length) return;
    const larger = new Uint8Array((this.length + count) * 2);
    larger.set(this.#bytes);
    this.#bytes = larger;
  }
}

/** Reads what `ByteWriter` wrote, and throws past the end. */
export class ByteReader {
  readonly #bytes: Uint8Array;
  position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get isDone(): boolean {
    return this.position >= this.#bytes.length;
  }

  number(): number {
    for (let value = 0, scale = 1; ; scale *= 0x80) {
      const byte = this.#bytes[this.position++];
      if (byte === undefined) throw new RangeError('the data ends early');
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  block(): Uint8Array {
    const length = this.number();
    const start = this.position;
    this.position += length;
    return this.#bytes.subarray(start, this.position);
  }
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** A named field of a binary record. */
export type Field = [sizeInBytes: 1 | 2 | 4, value: number];

/** Writes the fields in the order given, each with its lowest byte first. */
export function littleEndian(fields: Record<string, Field>): Uint8Array {
  const bytes: number[] = [];
  for (const [size, value] of Object.values(fields)) {
    for (let index = 0; index < size; index++) bytes.push((value >>> (8 * index)) & 0xff);
  }
  return new Uint8Array(bytes);
}
