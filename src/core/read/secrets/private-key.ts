import type { Finding } from './finding.js';
import { looksRandom } from './placeholders.js';

/** Enough to get past a key's headers and well into its body. */
const WINDOW_CHARACTERS = 1_200;
/** Room for the quotes, indentation and calls that code puts between the lines of a key. */
const MAX_GAP_CHARACTERS = 60;
/** A tutorial that cuts a key short shows a line or two, which hold nothing private. */
const MIN_ABRIDGED_CHARACTERS = 200;

const ENCODED_BEGIN = Buffer.from('-----BEGI').toString('base64');

interface KeyForm {
  /** Fixed text, which is far quicker to look for than a pattern. */
  cue: string;
  /** Whether a key is there, given the text on either side of the cue. */
  isKey: (before: string, after: string) => boolean;
}

const KEY_FORMS: KeyForm[] = [
  // PEM, OpenSSH, OpenPGP and SSH2. The smallest key, Ed25519, is one line of 64 characters.
  {
    cue: 'PRIVATE KEY',
    isKey: (before, after) =>
      /BEGIN[ A-Z\d]*$/.test(before) && /^(?: BLOCK)? ?----/.test(after) && hasBody(after, 60),
  },
  // PuTTY.
  { cue: 'Private-Lines: ', isKey: (_, after) => hasBody(after, 40) },
  // PEM in base64 once more, as Kubernetes stores it.
  {
    cue: ENCODED_BEGIN,
    isKey: (_, after) =>
      findPrivateKey(Buffer.from(ENCODED_BEGIN + after, 'base64').toString('latin1')) !== undefined,
  },
  { cue: 'AGE-SECRET-KEY-1', isKey: (_, after) => looksRandom(/^[A-Z\d]{58}/.exec(after)?.[0] ?? '') },
];

/** The first private key that has a body. A header alone is only code or prose about keys. */
export function findPrivateKey(text: string): Finding | undefined {
  for (const { cue, isKey } of KEY_FORMS) {
    for (let offset = text.indexOf(cue); offset >= 0; offset = text.indexOf(cue, offset + cue.length)) {
      const end = offset + cue.length;
      const after = text.slice(end, end + WINDOW_CHARACTERS);
      const next = after.indexOf(cue);
      // Stopping at the next cue keeps the work linear in a file that repeats it.
      const isFound = isKey(
        text.slice(Math.max(0, offset - 40), offset),
        next < 0 ? after : after.slice(0, next),
      );
      if (isFound) return { offset, rule: 'private-key' };
    }
  }
  return undefined;
}

function hasBody(after: string, minCharacters: number): boolean {
  const [body = ''] = after
    .replace(/\\+[rn]|&#(?:10|13|x0?[AD]);|<br ?\/?>/g, '\n')
    .replaceAll('\\/', '/')
    .replace(/\b(?:Proc-Type|DEK-Info|Version|Comment|Charset):.*/g, '')
    .replace(/[ \t]+/g, ' ')
    .split(/-(?: ?END|BEGIN) |Private-MAC/);
  let characters = 0;
  let end = 0;
  for (const { 0: line, index } of body.matchAll(/[A-Za-z\d+/]{40,}/g)) {
    if (index - end > MAX_GAP_CHARACTERS) break;
    // A long name in camel case has no digit; a line of a key all but surely has.
    if (looksRandom(line) && /[\d+/]/.test(line) && !/x{8}/i.test(line)) characters += line.length;
    end = index + line.length;
  }
  const isAbridged = /\.{3}|…/.test(body.slice(0, end + 10));
  return characters >= (isAbridged ? MIN_ABRIDGED_CHARACTERS : minCharacters);
}
