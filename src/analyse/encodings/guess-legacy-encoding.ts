import { ALPHABETS } from './alphabets.js';
import { bytesOfByteString, byteString } from './byte-string.js';
import { declaredEncoding } from './declared-encoding.js';
import type { DecodeText, DetectedEncoding } from './detected-encoding.js';
import { eastAsianScripts } from './east-asian-scripts.js';
import {
  alphabeticBits,
  ASCII_BITS,
  eastAsianBits,
  readAlphabetic,
  type AlphabeticReading,
} from './reading-cost.js';

const SAMPLE_BYTES = 2_048;
/** How far around a word the language's ASCII words are looked for. */
const CONTEXT_BYTES = 40;

/** A guess is certain when every reading that shows other characters costs this much more. */
const CERTAIN_MARGIN_BITS = 7;
/** Real text stays below this for each byte beyond ASCII. Above it, the true encoding is none that we know. */
const MAX_BITS_PER_BYTE = 10.5;
/** A declaration is stale when another reading is this much cheaper. */
const STALE_MARGIN_BITS = 25;
const BITS_PER_KNOWN_WORD = 2.5;
const MAX_KNOWN_WORDS = 5;

/** How much rarer than Windows-1252 an encoding is, in bits. */
const RARITY: Record<string, number> = {
  'windows-1252': 0,
  'iso-8859-15': 5,
  'iso-8859-2': 5,
  'koi8-r': 5,
  ibm866: 6,
  'iso-8859-13': 7,
  'iso-8859-7': 7,
  'koi8-u': 7,
  macintosh: 8,
  'iso-8859-4': 10,
  'iso-8859-5': 10,
  'iso-8859-6': 10,
  'iso-8859-16': 11,
  'x-mac-cyrillic': 12,
};
const USUAL_RARITY = 4;

interface Sample {
  /** The distinct words that have a byte beyond ASCII, each after a space. */
  bytes: Uint8Array;
  nearbyWords: Set<string>;
}

interface Reading {
  encoding: string;
  text: string;
  /** The cost of the text alone. */
  textBits: number;
  /** With the rarity of the encoding and the words nearby. */
  bits: number;
}

/**
 * The encoding of text that is not Unicode. In source code nearly every byte is ASCII, which drowns the
 * statistics of a whole file, so only the words that hold other bytes are weighed.
 */
export function guessLegacyEncoding(bytes: Uint8Array, decodeText: DecodeText): DetectedEncoding {
  const sample = takeSample(bytes);
  const readings = readAll(sample, decodeText).sort((a, b) => a.bits - b.bits);
  const [best] = readings as [Reading];
  const decodesCleanly = (encoding: string): boolean =>
    !/[\x80-\x9f\ufffd]/.test(decodeText(bytes, encoding));

  const declared = declaredEncoding(bytes);
  if (declared && decodesCleanly(declared)) {
    const text = decodeText(sample.bytes, declared);
    const bits = readings.find((reading) => reading.text === text)?.bits ?? best.bits;
    if (bits - best.bits < STALE_MARGIN_BITS) return { encoding: declared, isUncertain: false };
    return { encoding: best.encoding, isUncertain: true };
  }

  const rivalBits = readings.find(({ text }) => text !== best.text)?.bits ?? Infinity;
  const isCertain =
    rivalBits - best.bits >= CERTAIN_MARGIN_BITS && fitsWell(best, sample) && decodesCleanly(best.encoding);
  const needsFourBytes = best.encoding === 'gbk' && /[\x81-\xfe]\d[\x81-\xfe]\d/.test(byteString(bytes));
  return { encoding: needsFourBytes ? 'gb18030' : best.encoding, isUncertain: !isCertain };
}

function takeSample(bytes: Uint8Array): Sample {
  const source = byteString(bytes);
  const words = new Set<string>();
  const nearbyWords = new Set<string>();
  // No encoding uses a byte below `0` inside a character, so a word never ends in the middle of one.
  const wordPattern = /[A-Za-z]{0,8}[\x80-\xff][0-\xff]*/g;
  let size = 0;
  for (const match of source.matchAll(wordPattern)) {
    if (size >= SAMPLE_BYTES) break;
    const word = shortened(match[0]);
    if (words.has(word)) continue;
    words.add(word);
    size += word.length + 1;
    const context = source.slice(
      Math.max(0, match.index - CONTEXT_BYTES),
      match.index + word.length + CONTEXT_BYTES,
    );
    for (const nearby of context.toLowerCase().split(/[\s"'.,:]+/)) nearbyWords.add(nearby);
  }
  return { bytes: bytesOfByteString(` ${[...words].join(' ')}`), nearbyWords };
}

/** Drops the code that follows a word with no space between, and the end of a word that would fill the sample. */
function shortened(word: string): string {
  return word.slice(0, SAMPLE_BYTES).replace(/([\x80-\xff][0-\x7f]{3})[0-\x7f]+/g, '$1');
}

/** Every pairing of a language with an encoding that it is saved in. */
function readAll({ bytes, nearbyWords }: Sample, decodeText: DecodeText): Reading[] {
  const readings: Reading[] = [];
  const add = (encoding: string, text: string, textBits: number, otherBits = 0): void => {
    // WebKit accepts the name ISO-8859-16 but decodes it to nothing, which would cost no bits and so win.
    if (text === '') return;
    const bits = textBits + otherBits + (RARITY[encoding] ?? USUAL_RARITY);
    readings.push({ encoding, text, textBits, bits });
  };

  const byEncoding = new Map<string, { text: string; reading: AlphabeticReading }>();
  for (const alphabet of Object.values(ALPHABETS)) {
    const knownWords = Math.min(
      MAX_KNOWN_WORDS,
      alphabet.words?.filter((word) => nearbyWords.has(word)).length ?? 0,
    );
    for (const encoding of alphabet.encodings) {
      let decoded = byEncoding.get(encoding);
      if (!decoded) {
        const text = decodeText(bytes, encoding);
        decoded = { text, reading: readAlphabetic(text) };
        byEncoding.set(encoding, decoded);
      }
      add(
        encoding,
        decoded.text,
        alphabeticBits(decoded.reading, alphabet),
        (alphabet.rarityBits ?? 0) - knownWords * BITS_PER_KNOWN_WORD,
      );
    }
  }
  for (const script of eastAsianScripts()) {
    for (const encoding of script.encodings) {
      const text = decodeText(bytes, encoding);
      add(encoding, text, eastAsianBits(text, script));
    }
  }
  return readings;
}

function fitsWell({ encoding, textBits }: Reading, sample: Sample): boolean {
  const highBytes = sample.bytes.filter((byte) => byte >= 0x80).length;
  const asciiBytes = sample.bytes.filter((byte) => byte > 0x20 && byte < 0x80).length;
  // So few bytes are as likely to be from a DOS code page, which browsers lack.
  if (highBytes < 3 && encoding !== 'windows-1252') return false;
  return textBits - asciiBytes * ASCII_BITS <= highBytes * MAX_BITS_PER_BYTE;
}
