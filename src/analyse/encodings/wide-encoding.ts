import type { DecodeText, DetectedEncoding } from './detected-encoding.js';
import { eastAsianScripts } from './east-asian-scripts.js';

/** The mark of UTF-32LE starts with that of UTF-16LE, so it comes first. */
const WIDE_ENCODINGS = [
  { encoding: 'utf-32le', mark: [0xff, 0xfe, 0, 0] },
  { encoding: 'utf-32be', mark: [0, 0, 0xfe, 0xff] },
  { encoding: 'utf-16le', mark: [0xff, 0xfe] },
  { encoding: 'utf-16be', mark: [0xfe, 0xff] },
];

const HEAD_BYTES = 16_384;
/** Other bytes read as UTF-16 fall on everyday characters about a third of the time. */
const MIN_EVERYDAY_SHARE = 0.8;
/** Fewer characters than this, with no ASCII among them, can be everyday ones by chance. */
const CERTAIN_CHARACTERS = 8;

const NOT_TEXT = /(?![\t-\r\p{Cf}])[\p{Cc}\p{Cn}\ufffd]/gu;
const ASCII = /[\t-\r -~]/g;
const SYMBOL =
  /\ufe0f|[\u2010-\u2027\u2190-\u21ff\u2500-\u27bf\u3000-\u30ff\uff01-\uff9f\u{1f000}-\u{1faff}]/u;

/** UTF-16 or UTF-32, by its byte order mark. */
export function markedWideEncoding(bytes: Uint8Array, decodeText: DecodeText): DetectedEncoding | undefined {
  for (const { encoding, mark } of WIDE_ENCODINGS) {
    if (!mark.every((byte, at) => bytes[at] === byte)) continue;
    // MPEG audio can start with the same two bytes.
    const head = decodeText(bytes.subarray(0, HEAD_BYTES), encoding);
    if (countNotText(head) > 1 + head.length / 50) continue;
    const isWhole = bytes.length % mark.length === 0;
    if (isWhole && everydayShare(head) >= 0.5) return { encoding, isUncertain: false };
    return { encoding, isUncertain: !isWhole || !head.includes('\n') };
  }
  return undefined;
}

/** UTF-16 or UTF-32 with no mark: the reading that gives everyday characters, if there is one. */
export function unmarkedWideEncoding(
  bytes: Uint8Array,
  decodeText: DecodeText,
): DetectedEncoding | undefined {
  const readings = WIDE_ENCODINGS.filter(({ mark }) => bytes.length % mark.length === 0).flatMap(
    ({ encoding }) => {
      const head = decodeText(bytes.subarray(0, HEAD_BYTES), encoding);
      if (countNotText(head) > head.length / 200) return [];
      const asciiShare = (head.match(ASCII)?.length ?? 0) / head.length;
      // Nothing but text makes valid UTF-32, or half ASCII, by chance.
      const isEvident = asciiShare >= 0.5 || (encoding.startsWith('utf-32') && asciiShare > 0);
      const share = isEvident ? 1 : everydayShare(head);
      const isUncertain = !isEvident && head.length < CERTAIN_CHARACTERS && !head.includes('\n');
      const isTooShort = asciiShare === 0 && head.length < 3;
      return share < MIN_EVERYDAY_SHARE || isTooShort
        ? []
        : [{ encoding, isUncertain, score: share + asciiShare }];
    },
  );
  const [best] = readings.sort((a, b) => b.score - a.score);
  return best && { encoding: best.encoding, isUncertain: best.isUncertain };
}

/** Terminal logs are full of escapes, and are text. */
function countNotText(text: string): number {
  return text.replaceAll('\x1b', '').match(NOT_TEXT)?.length ?? 0;
}

/** The share of characters that are ASCII, usual symbols, or the usual letters of one script. */
function everydayShare(text: string): number {
  const characters = [...text];
  const others = characters.filter((character) => character >= '\x80' && !SYMBOL.test(character));
  if (others.length === 0) return 1;
  const blockSizes = new Map<number, number>();
  // A table of small numbers also stays in one block, but has no spaces or line ends.
  if ((text.match(/[ \n]/g)?.length ?? 0) >= characters.length / 40) {
    for (const letter of others.filter(
      (character) => character < '\u2000' && /[\p{L}\p{M}]/u.test(character),
    )) {
      const block = /\p{Script=Latin}/u.test(letter) ? 0 : letter.charCodeAt(0) >> 8;
      blockSizes.set(block, (blockSizes.get(block) ?? 0) + 1);
    }
  }
  const scriptSizes = eastAsianScripts().map(
    ({ common }) => others.filter((other) => common.has(other)).length,
  );
  return 1 - (others.length - Math.max(...blockSizes.values(), ...scriptSizes)) / characters.length;
}
