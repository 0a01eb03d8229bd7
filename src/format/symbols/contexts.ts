import { EVEN, NUMBER_CONTEXTS } from './bit-coder.js';

let next = EVEN + 1;

function reserve(count: number): number {
  next += count;
  return next - count;
}

const numbers = (count = 1): number => reserve(count * NUMBER_CONTEXTS);

/** How many classes `classOf` sorts characters into. */
export const CLASSES = 12;
const AROUND = CLASSES * CLASSES;
/** Room for each of `SYMBOL_KINDS`, and for a few more. */
export const KIND_BITS = 4;
export const KINDS = 1 << KIND_BITS;
/** How many states a word's latest meaning can be in, how many histories a word can have, and how many leads. */
export const STATES = 12;
export const HISTORIES = 12;
export const LEADS = 4;
export const CHARACTER_BITS = 7;
export const PATH_BITS = 9;

/** Where the contexts of each kind of bit start. This is frozen: every stored snapshot depends on it. */
export const CONTEXTS = {
  count: numbers(),
  path: reserve(1 << PATH_BITS),
  nameBit: reserve(2),
  asideHasNames: reserve(16),
  isName: reserve(AROUND * HISTORIES),
  isDefinition: reserve(AROUND * STATES * LEADS),
  kind: reserve(KINDS * 64),
  isShared: reserve(KINDS),
  isInOutline: reserve(KINDS * 2),
  hasContainer: reserve(KINDS * 2),
  isSameContainer: reserve(1),
  linesBefore: numbers(),
  linesAfter: numbers(KINDS * CLASSES),
  depth: numbers(16),
  isSelf: reserve(32),
  isLatest: reserve(AROUND * STATES),
  isKnown: reserve(STATES),
  rank: numbers(4),
  isLocal: reserve(4),
  targetCount: numbers(16),
  isExact: reserve(16),
  isOwnFile: reserve(16),
  isLikelyFile: reserve(16),
  isNextFile: reserve(15),
  isNextImport: reserve(1),
  file: numbers(),
  isSameName: reserve(KINDS * 2),
  targetKind: reserve(KINDS * 64),
  ordinal: numbers(KINDS),
  character: reserve(1 << CHARACTER_BITS),
  isQuoted: reserve(1),
  importStart: numbers(2),
  importLength: numbers(),
  levelsUp: numbers(),
};

const CLASS_MEMBERS = ['.', ',', ':', '(', ')]}', '<', '>', '=', '\n;', '{[', '|&?!*+-/"\'`'];
const CLASS_BY_CODE = new Uint8Array(128);
CLASS_MEMBERS.forEach((members, position) => {
  for (const member of members) CLASS_BY_CODE[member.charCodeAt(0)] = position + 1;
});

export const LETTER_CLASS = 0;
export const DOT_CLASS = 1;
export const COLON_CLASS = 3;

/** The class of the nearest character that is not a space, from an offset in one direction. */
export function classOf(text: string, offset: number, step: 1 | -1): number {
  for (; offset >= 0 && offset < text.length; offset += step) {
    const code = text.charCodeAt(offset);
    if (code !== 32 && code !== 9)
      return code < CLASS_BY_CODE.length ? (CLASS_BY_CODE[code] as number) : LETTER_CLASS;
  }
  return LETTER_CLASS;
}
