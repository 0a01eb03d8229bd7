/**
 * One direction of the codec. A writer stores the bit that it is given and returns it; a reader ignores it,
 * and returns the stored one. So one function describes the format for both, and they cannot drift apart.
 */
export interface BitCoder {
  /** `context` picks the probability. Bits that are alike share one, and then take almost no room. */
  bit(context: number, value?: boolean): boolean;
}

export const CONTEXT_COUNT = 1 << 15;
/** The context of bits that cannot be foreseen. */
export const EVEN = 0;
/** How many contexts `codeNumber` uses. */
export const NUMBER_CONTEXTS = 10;

/** Codes a whole number as its length in bits, and then those bits. */
export function codeNumber(coder: BitCoder, context: number, value = 0): number {
  let length = 0;
  const contextOf = (): number => context + Math.min(length, NUMBER_CONTEXTS - 1);
  while (length < 30 && coder.bit(contextOf(), (value + 1) >> length > 1)) length++;
  let number = 1;
  while (length-- > 0) number = number * 2 + Number(coder.bit(EVEN, ((value + 1) >> length) % 2 > 0));
  return number - 1;
}

/** Codes a value of `width` bits, with 2 ** width contexts. */
export function codeChoice(coder: BitCoder, context: number, width: number, value = 0): number {
  let path = 1;
  for (let bit = width - 1; bit >= 0; bit--)
    path = path * 2 + Number(coder.bit(context + path, (value >> bit) % 2 > 0));
  return path - (1 << width);
}

/** Probabilities are stored as levels from 0 to twice this one, which is even odds. */
export const EVEN_LEVEL = 20;

/** The chance of what is sure. */
export const CERTAIN = 4096;

/** The chance of a 1, out of `CERTAIN`. Whole numbers only, since engines differ in the last digit of `Math.exp`. */
export function chanceOf(level: number): number {
  return level > EVEN_LEVEL ? CERTAIN - chanceOf(2 * EVEN_LEVEL - level) : (2 + (level & 1)) << (level >> 1);
}

/** The places in `CoderRange.ends`. Only a reader has a value, which lies within the range. */
export const LOW = 0;
export const HIGH = 1;
const VALUE = 2;

/** The range of an arithmetic coder, which writer and reader narrow in the same way. */
export class CoderRange {
  // All are unsigned 32-bit numbers. In a typed array they need no boxing.
  protected readonly ends = new Uint32Array([0, 0xffffffff, 0]);

  /** The last value that stands for a 1. */
  protected middle(chance: number): number {
    const low = this.ends[LOW] as number;
    return low + Math.floor((((this.ends[HIGH] as number) - low) * chance) / CERTAIN);
  }

  /** Takes the leading byte off the range once both its ends agree on it. Otherwise gives -1. */
  protected shift(): number {
    const { ends } = this;
    const byte = (ends[LOW] as number) >>> 24;
    if (byte !== (ends[HIGH] as number) >>> 24) return -1;
    ends[LOW] = (ends[LOW] as number) << 8;
    ends[HIGH] = ((ends[HIGH] as number) << 8) | 0xff;
    return byte;
  }
}

export class BitReader extends CoderRange implements BitCoder {
  #position = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly chances: Uint16Array,
  ) {
    super();
    while (this.#position < 4) this.#pull();
  }

  bit(context: number): boolean {
    const middle = this.middle(this.chances[context] ?? 0);
    const isSet = (this.ends[VALUE] as number) <= middle;
    if (isSet) this.ends[HIGH] = middle;
    else this.ends[LOW] = middle + 1;
    while (this.shift() >= 0) this.#pull();
    return isSet;
  }

  #pull(): void {
    if (this.#position > this.bytes.length + 4) throw new RangeError('the symbol data ends early');
    this.ends[VALUE] = ((this.ends[VALUE] as number) << 8) | (this.bytes[this.#position++] ?? 0);
  }
}
