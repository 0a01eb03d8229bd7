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

/** Where the contexts of each kind of bit start. Changing any of this needs a new key in the index. */
export const CONTEXTS = {
  count: numbers(),
  path: reserve(512),
  nameBit: reserve(2),
  asideHasNames: reserve(16),
  isName: reserve(AROUND * 12),
  isDefinition: reserve(AROUND * 48),
  kind: reserve(16 * 64),
  isShared: reserve(16),
  isInOutline: reserve(32),
  hasContainer: reserve(32),
  isSameContainer: reserve(1),
  linesBefore: numbers(),
  linesAfter: numbers(16 * CLASSES),
  depth: numbers(16),
  isSelf: reserve(32),
  isLatest: reserve(AROUND * 12),
  isKnown: reserve(12),
  rank: numbers(4),
  isLocal: reserve(4),
  targetCount: numbers(16),
  isExact: reserve(16),
  isOwnFile: reserve(16),
  isLikelyFile: reserve(16),
  isNextFile: reserve(16),
  file: numbers(),
  isSameName: reserve(32),
  targetKind: reserve(16 * 64),
  ordinal: numbers(16),
  character: reserve(128),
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

export const DOT_CLASS = 1;

/** The class of the nearest character that is not a space, from an offset in one direction. A letter's is 0. */
export function classOf(text: string, offset: number, step: 1 | -1): number {
  for (; offset >= 0 && offset < text.length; offset += step) {
    const code = text.charCodeAt(offset);
    if (code !== 32 && code !== 9) return code < CLASS_BY_CODE.length ? (CLASS_BY_CODE[code] as number) : 0;
  }
  return 0;
}
