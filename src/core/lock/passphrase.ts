import { EmbedacodeError } from '../../format/base/errors.js';
import { normalisePassphrase } from '../../format/lock/normalise-passphrase.js';
import type { Passphrase } from '../config/options.js';

export const HOW_TO_GIVE_IT = 'Set EMBEDACODE_PASSPHRASE, or run the command on a terminal to be asked.';

/** The caller's passphrase, else the environment's. Undefined when there is none, or it is blank. */
export async function findPassphrase(given: Passphrase | undefined): Promise<string | undefined> {
  const found: unknown = typeof given === 'function' ? await given() : given;
  const text = found ?? process.env.EMBEDACODE_PASSPHRASE ?? '';
  if (typeof text === 'string') return normalisePassphrase(text) || undefined;
  throw new EmbedacodeError('bad-option', 'options.passphrase must be a string.', {
    remedy: 'Give the passphrase itself, or a function that resolves to it.',
  });
}

const FEWEST_CHARACTERS = 12;
/** One word or one number needs more, since guessing starts with those. */
const FEWEST_IN_ONE_WORD = 20;
const FEWEST_DISTINCT = 6;

/** What anyone who has the file tries first. These count as one character. */
const OBVIOUS =
  /pass(?:word|phrase)|secret|solutions?|answers?|unlock|letmein|qwert[yz]\w*|0?12345\d*|abcde\w*/gi;

/** A rough test, which catches only what is plainly too easy. */
export function isWeak(passphrase: string): boolean {
  const rest = passphrase.replace(OBVIOUS, 'x');
  // There are thousands of these characters, so one is worth two letters.
  const length = [...rest].length + (rest.match(/[\p{sc=Han}\p{sc=Hangul}]/gu)?.length ?? 0);
  const isOneWord = /^\p{Lu}?\p{Ll}*\d*[!.]?$/u.test(rest);
  return (
    length < (isOneWord ? FEWEST_IN_ONE_WORD : FEWEST_CHARACTERS) || new Set(rest).size < FEWEST_DISTINCT
  );
}
