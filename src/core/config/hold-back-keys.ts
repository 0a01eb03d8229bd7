import { nearest } from '../../format/base/did-you-mean.js';

/** The keys that keep content from the reader. A slip in one is an error, since a warning would hand it out. */
export const HOLD_BACK_KEYS = ['lockFrom', 'lock', 'upTo', 'exercises', 'exclude', 'include'];

/** What authors write for those keys, or expect a stage or a file to have. */
const OTHER_WORDS =
  /^(?:is)?(?:(?:un)?lock|encrypt|protect|hid(?:e|den)|private|holdback|upto|until|exclu|ignor|omit|pass(?:word|phrase))/;

/** Whether an unknown key was likely meant to keep something from the reader. */
export function seemsToHoldBack(key: string, knownKeys: readonly string[]): boolean {
  const bare = key.toLowerCase().replace(/[^a-z]/g, '');
  const meant = nearest(key, [...knownKeys, ...HOLD_BACK_KEYS, 'locked']);
  return (
    OTHER_WORDS.test(bare) || [...HOLD_BACK_KEYS, 'locked'].some((each) => each === key || each === meant)
  );
}
