import type { Alphabet } from './alphabets.js';
import type { EastAsianScript } from './east-asian-scripts.js';

/**
 * How surprising each thing is in real text, in bits. The wrong encoding turns text into rare letters,
 * symbols inside words, capitals after small letters and mixed scripts, so its reading costs more.
 */
const BITS = {
  /** A Latin letter has this on top of its rank, for most letters are ASCII. */
  accent: 3,
  foreignLetter: 16,
  punctuation: 8,
  symbol: 14,
  invalid: 30,
  symbolInWord: 7,
  capital: 2.5,
  capitalAfterSmall: 10,
  accentAfterAccent: 2,
  consonantWithoutVowel: 4,
  vowelBetweenVowels: 3,
  /** Czech and Lithuanian letters, read as Western, give grave accents where no language has them. */
  misplacedGrave: 7,
  mixedScripts: 7,
  loneLetter: 3,
  finalFormInWord: 8,
  frequentIdeograph: 8,
  commonIdeograph: 12.5,
  rareIdeograph: 20,
  halfWidthKana: 9,
  ideographBesideAscii: 3,
};

/** ASCII bytes cost bits too. Otherwise a reading that takes one as half of an ideograph would lose unfairly. */
export const ASCII_BITS = 5;

const PUNCTUATION = /[‘’“”„–—…«»°©®™€£§•·±×µ²³½¿¡ºª´№،؟\u00a0]/;
const WORD_JOINER = /[–—…·´×\u00a0]/;
const OPENING = /[‘“„«»¿¡°µ©£€§]/;
const CLOSING = /[‘“”«»®™²³ºª°،؟]/;
const WIDE_PUNCTUATION = /[\u3000-\u3002々「-】〜・！（），．：；？～“”‘’…—《》→※○●■□◆★─]/;
const WIDE_SYMBOL = /[\u2010-\u266f\uff01-\uff5e·°×]/;
const INVALID = /[\x80-\x9f\ue000-\uf8ff\ufffd]/;
const ASCII_LETTER = /[A-Za-z]/;
const VOWEL = /^[aeiouyæøœı]/i;
const FINAL_FORM = /[ςםןךףץة]/;

interface Traits {
  isAscii: boolean;
  isLetter: boolean;
  isLatin: boolean;
  isCapital: boolean;
  isSmall: boolean;
  isVowel: boolean;
  small: string;
}

/** A code page's reading of a sample, reduced to what each language needs in order to price it. */
export interface AlphabeticReading {
  sharedBits: number;
  letterCounts: Map<string, number>;
}

const knownTraits = new Map<string, Traits>();

/** @param text Words, each after a space. */
export function readAlphabetic(text: string): AlphabeticReading {
  const letterCounts = new Map<string, number>();
  let sharedBits = 0;
  for (let at = 1; at < text.length; at++) {
    const character = text.charAt(at);
    if (character < '\x80') {
      if (character !== ' ') sharedBits += ASCII_BITS;
      continue;
    }
    const before = traitsOf(text.charAt(at - 1));
    const own = traitsOf(character);
    const after = traitsOf(text.charAt(at + 1));
    if (own.isLetter) {
      letterCounts.set(own.small, (letterCounts.get(own.small) ?? 0) + 1);
      sharedBits +=
        caseBits(before, own, after) + (own.isLatin ? latinBits : otherScriptBits)(before, own, after);
    } else sharedBits += symbolBits(character, before, after);
  }
  return { sharedBits, letterCounts };
}

export function alphabeticBits(
  { sharedBits, letterCounts }: AlphabeticReading,
  { letters, words }: Alphabet,
): number {
  // Frequencies fall by about the same factor from one rank to the next, some 60-fold over a whole alphabet.
  const bitsPerRank = Math.min(0.6, 6 / letters.length);
  const firstBits = -Math.log2(1 - 2 ** -bitsPerRank) + (words ? BITS.accent : 0);
  let bits = sharedBits;
  for (const [letter, count] of letterCounts) {
    const rank = letters.indexOf(letter);
    bits += count * (rank < 0 ? BITS.foreignLetter : firstBits + rank * bitsPerRank);
  }
  return bits;
}

export function eastAsianBits(text: string, script: EastAsianScript): number {
  let bits = 0;
  let previous = ' ';
  for (const character of text) {
    if (character !== ' ') bits += character < '\x80' ? ASCII_BITS : wideBits(character, script);
    const isAscii = character < '\x80';
    const wasAscii = previous < '\x80';
    const isBoundary = isAscii !== wasAscii;
    if (isBoundary && ASCII_LETTER.test(previous + character)) bits += BITS.ideographBesideAscii;
    previous = character;
  }
  return bits;
}

function wideBits(character: string, { frequent, common }: EastAsianScript): number {
  if (frequent.has(character) || WIDE_PUNCTUATION.test(character)) return BITS.frequentIdeograph;
  if (common.has(character)) return BITS.commonIdeograph;
  if (character >= '\uff61' && character <= '\uff9f') return BITS.halfWidthKana;
  if (WIDE_SYMBOL.test(character)) return BITS.symbol;
  return INVALID.test(character) ? BITS.invalid : BITS.rareIdeograph;
}

function symbolBits(character: string, before: Traits, after: Traits): number {
  if (INVALID.test(character)) return BITS.invalid;
  const fitsItsPlace =
    WORD_JOINER.test(character) ||
    (character === '’' && (before.isLetter || !after.isLetter || after.isAscii)) ||
    ((!before.isLetter || CLOSING.test(character)) &&
      (!after.isLetter || (!before.isLetter && OPENING.test(character))));
  return (
    (PUNCTUATION.test(character) ? BITS.punctuation : BITS.symbol) + (fitsItsPlace ? 0 : BITS.symbolInWord)
  );
}

function caseBits(before: Traits, own: Traits, after: Traits): number {
  if (!own.isCapital) return after.isCapital && after.isAscii ? BITS.capital : 0;
  if (before.isSmall || (before.isCapital && after.isSmall)) return BITS.capitalAfterSmall;
  return before.isCapital ? 0.5 : BITS.capital;
}

function latinBits(before: Traits, own: Traits, after: Traits): number {
  const bits = before.isLetter && !before.isAscii ? BITS.accentAfterAccent : 0;
  const opensWord = !before.isLetter && after.isLetter;
  if ('àèìòù'.includes(own.small) && (opensWord || after.isVowel)) return bits + BITS.misplacedGrave;
  if (own.isVowel) return bits + (before.isVowel && after.isVowel ? BITS.vowelBetweenVowels : 0);
  return bits + (before.isVowel || after.isVowel ? 0 : BITS.consonantWithoutVowel);
}

function otherScriptBits(before: Traits, own: Traits, after: Traits): number {
  if (!before.isLetter && !after.isLetter) return BITS.loneLetter;
  const bits = after.isLetter && FINAL_FORM.test(own.small) && !own.isCapital ? BITS.finalFormInWord : 0;
  return bits + (Number(before.isLatin) + Number(after.isLatin)) * BITS.mixedScripts;
}

function traitsOf(character: string): Traits {
  let traits = knownTraits.get(character);
  if (!traits) {
    traits = {
      isAscii: character < '\x80',
      isLetter: /(?![ªºµƒˆˇ])[\p{L}\p{M}]/u.test(character),
      isLatin: /\p{Script=Latin}/u.test(character),
      isCapital: /\p{Lu}/u.test(character),
      isSmall: /(?!ß)\p{Ll}/u.test(character),
      isVowel: VOWEL.test(character.normalize('NFD')),
      // The small form of a dotted capital I is two characters.
      small: character === 'İ' ? character : character.toLowerCase(),
    };
    knownTraits.set(character, traits);
  }
  return traits;
}
