import type * as Iconv from 'iconv-lite';
import { lazyRequire } from '../base/lazy-require.js';
import { byteString } from '../../analyse/encodings/byte-string.js';

interface Scheme {
  /** The bytes that the Encoding Standard takes in one step, whether or not they make a character. */
  sequence: RegExp;
  lookUp: (bytes: Buffer) => string;
}

const iconv = lazyRequire<typeof Iconv>('iconv-lite');

const inNode = (encoding: string) => (bytes: Buffer) => new TextDecoder(encoding).decode(bytes);
const inIconv = (encoding: string) => (bytes: Buffer) => iconv().decode(bytes, encoding);

const SCHEMES: Record<string, Scheme> = {
  // 0x80 stands for itself, as ASCII does.
  shift_jis: { sequence: /[\x81-\x9f\xe0-\xfc][^]?|[\xa0-\xff]/g, lookUp: inNode('shift_jis') },
  'euc-jp': {
    sequence: /\x8f[\xa1-\xfe][^]?|[\x8e\x8f\xa1-\xfe][^]?|[\x80-\xff]/g,
    // Node has characters after 0x8E and 0x8F that the standard lacks.
    lookUp: (bytes) =>
      /^\x8e[\xe0-\xff]|^\x8f[\xf3-\xff]/.test(byteString(bytes)) ? '' : inNode('euc-jp')(bytes),
  },
  // Node lacks the 8,822 syllables that Windows added to EUC-KR, and the Hong Kong characters of Big5.
  'euc-kr': { sequence: /[\x81-\xfe][^]?|[\x80\xff]/g, lookUp: inIconv('cp949') },
  big5: { sequence: /[\x81-\xfe][^]?|[\x80\xff]/g, lookUp: inIconv('big5hkscs') },
};

/** What each sequence met so far decodes to. An encoding has under 60,000. */
const known = new Map<string, Map<string, string>>();

export function isMultiByte(encoding: string): boolean {
  return Object.hasOwn(SCHEMES, encoding);
}

/** Decodes as the Encoding Standard does. Node recovers from a bad byte otherwise, which would shift every offset. */
export function decodeMultiByte(bytes: Uint8Array, encoding: string): string {
  const scheme = SCHEMES[encoding];
  if (!scheme) throw new RangeError(`${encoding} is not a multi-byte encoding.`);
  const characters = known.get(encoding) ?? new Map<string, string>();
  known.set(encoding, characters);
  return byteString(bytes).replace(scheme.sequence, (sequence) => {
    let character = characters.get(sequence);
    if (character === undefined) {
      character = decodeSequence(sequence, scheme);
      characters.set(sequence, character);
    }
    return character;
  });
}

function decodeSequence(sequence: string, { lookUp }: Scheme): string {
  const character = lookUp(Buffer.from(sequence, 'latin1'));
  if (/^[^\0-\x9f\ufffd]+$/.test(character)) return character;
  // A bad sequence never swallows an ASCII byte.
  const last = sequence.slice(-1);
  return last < '\x80' ? `\ufffd${last}` : '\ufffd';
}
