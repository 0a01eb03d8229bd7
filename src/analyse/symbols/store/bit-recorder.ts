import {
  CERTAIN,
  chanceOf,
  CoderRange,
  CONTEXT_COUNT,
  EVEN,
  EVEN_LEVEL,
  HIGH,
  LOW,
  type BitCoder,
} from '../../../format/symbols/bit-coder.js';

/** Bits with their contexts, as `context * 2 + bit`. They become bytes once all probabilities are known. */
export type RecordedBits = Uint16Array;

export class BitRecorder implements BitCoder {
  #bits = new Uint16Array(4096);
  #length = 0;

  bit(context: number, value = false): boolean {
    if (this.#length === this.#bits.length) {
      const larger = new Uint16Array(this.#length * 2);
      larger.set(this.#bits);
      this.#bits = larger;
    }
    this.#bits[this.#length++] = context * 2 + (value ? 1 : 0);
    return value;
  }

  finish(): RecordedBits {
    return this.#bits.slice(0, this.#length);
  }
}

/** A level in the table takes two bytes, so it must save more than that. */
const LEAST_SAVED_BITS = 18;
const COST_PER_BIT = 4096;

/** The level of probability that suits each context best, over the whole snapshot. */
export function chooseLevels(recordings: readonly RecordedBits[]): Uint8Array {
  const counts = new Uint32Array(CONTEXT_COUNT * 2);
  for (const bits of recordings)
    for (let at = 0; at < bits.length; at++) (counts[bits[at] as number] as number)++;
  // Rounded, so that engines which differ in a logarithm's last digit choose alike.
  const costs = Array.from({ length: 2 * EVEN_LEVEL + 1 }, (_, level) =>
    Math.round(-COST_PER_BIT * Math.log2(chanceOf(level) / CERTAIN)),
  );
  const levels = new Uint8Array(CONTEXT_COUNT).fill(EVEN_LEVEL);
  for (let context = EVEN + 1; context < CONTEXT_COUNT; context++) {
    const zeros = counts[context * 2] as number;
    const ones = counts[context * 2 + 1] as number;
    let least = (zeros + ones - LEAST_SAVED_BITS) * COST_PER_BIT;
    if (least <= 0) continue;
    costs.forEach((costOfOne, level) => {
      const cost = ones * costOfOne + zeros * (costs[2 * EVEN_LEVEL - level] as number);
      if (cost >= least) return;
      least = cost;
      levels[context] = level;
    });
  }
  return levels;
}

/** The arithmetic coder that `BitReader` undoes. */
export class BitWriter extends CoderRange {
  readonly #bytes: number[] = [];

  write(bits: RecordedBits, chances: Uint16Array): void {
    for (let at = 0; at < bits.length; at++) {
      const bit = bits[at] as number;
      const middle = this.middle(chances[bit >> 1] as number);
      if (bit & 1) this.ends[HIGH] = middle;
      else this.ends[LOW] = middle + 1;
      for (let byte = this.shift(); byte >= 0; byte = this.shift()) this.#bytes.push(byte);
    }
  }

  /** The reader takes zeros past the end, so one byte can name a value within the range. */
  finish(): Uint8Array {
    return Uint8Array.from([...this.#bytes, (this.ends[HIGH] as number) >>> 24]);
  }
}
