import { ByteReader, ByteWriter } from '../base/bytes.js';
import { coveredLength } from '../text/token-runs.js';

/*
 * Both sides have the text, so runs are stored as corrections to a guess. The text is cut into atoms,
 * and an atom is guessed to have the style that the last atom in a like place had. That takes a third
 * of the room of (style, length) pairs. docs/maintainers/format.md gives the rules, which are part of the format.
 */

export function encodeRuns(runs: readonly number[], text: string): Uint8Array {
  const writer = new ByteWriter();
  const covered = coveredLength(runs);
  writer.number(covered);

  const guesser = new Guesser(text, covered);
  let rightGuesses = 0;
  for (let at = 0, runEnd = 0; at < runs.length; at += 2) {
    const style = runs[at] ?? 0;
    runEnd += runs[at + 1] ?? 0;
    while (guesser.end < runEnd) {
      const guess = guesser.next();
      const isCut = guesser.end > runEnd;
      if (guess === style && !isCut) {
        rightGuesses++;
        continue;
      }
      writer.number(rightGuesses);
      writer.number(style * 2 + (isCut ? 1 : 0));
      if (isCut) {
        guesser.end = runEnd;
        writer.number(runEnd - guesser.start);
      }
      guesser.correct(style);
      rightGuesses = 0;
    }
  }
  return writer.finish();
}

export function decodeRuns(bytes: Uint8Array, text: string): number[] {
  return runDecoder(bytes, text)(Infinity);
}

/** Makes a function that gives the runs from where it last stopped to at least an offset, or to their end. */
export function runDecoder(bytes: Uint8Array, text: string): (offset: number) => number[] {
  const reader = new ByteReader(bytes);
  const covered = Math.min(reader.number(), text.length);
  const guesser = new Guesser(text, covered);
  const readCount = (): number => (reader.isDone ? Infinity : reader.number());
  let rightGuesses = readCount();
  return (offset) => {
    const runs: number[] = [];
    for (const end = Math.min(offset, covered); guesser.end < end;) {
      let style = guesser.next();
      if (rightGuesses-- === 0) {
        const code = reader.number();
        const isCut = code % 2 === 1;
        if (isCut) guesser.end = Math.min(guesser.start + reader.number(), covered);
        style = code >> 1;
        guesser.correct(style);
        rightGuesses = readCount();
      }
      const length = guesser.end - guesser.start;
      const last = runs.length - 1;
      if (last > 0 && runs[last - 1] === style) runs[last] = (runs[last] ?? 0) + length;
      else runs.push(style, length);
    }
    return runs;
  };
}

const SPACE = 0x20;
const DIGIT = 0x30;
const UPPER = 0x41;
const LOWER = 0x61;

/** What an ASCII character counts as: one of the four kinds above, or else itself. */
const KINDS = Uint8Array.from({ length: 0x80 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[a-z_$]/.test(character)) return LOWER;
  if (/[A-Z]/.test(character)) return UPPER;
  if (/\d/.test(character)) return DIGIT;
  return character === '\t' ? SPACE : code;
});

const kindOf = (code: number): number => (code < 0x80 ? (KINDS[code] as number) : LOWER);
const isWord = (kind: number): boolean => kind === LOWER || kind === UPPER || kind === DIGIT;

class Guesser {
  start = 0;
  end = 0;
  readonly #text: string;
  readonly #limit: number;
  readonly #seen = new Map<number, number>();
  #style = 0;
  #place = 0;

  constructor(text: string, limit: number) {
    this.#text = text;
    this.#limit = limit;
  }

  /** Moves to the next atom (a word, a run of blanks, or one other character) and guesses its style. */
  next(): number {
    const text = this.#text;
    const limit = this.#limit;
    this.start = this.end;
    const kind = kindOf(text.charCodeAt(this.start));
    let end = this.start + 1;
    let following = 0;
    if (isWord(kind)) {
      for (; end < limit; end++) {
        following = kindOf(text.charCodeAt(end));
        if (!isWord(following)) break;
      }
    } else if (kind === SPACE) {
      while (end < limit && kindOf(text.charCodeAt(end)) === SPACE) end++;
    }
    this.end = end;
    // An atom's place is the style before it, its own kind and, for a word, the kind that follows it.
    this.#place = (this.#style * 0x80 + kind) * 0x80 + (end < limit ? following : 0);
    this.#style = this.#seen.get(this.#place) ?? this.#style;
    return this.#style;
  }

  correct(style: number): void {
    this.#style = style;
    this.#seen.set(this.#place, style);
  }
}
