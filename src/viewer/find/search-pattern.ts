import type { Finder } from '../state/state.js';
import { escapePattern } from './escape-pattern.js';

const WORD_CHARACTER = String.raw`[\p{L}\p{M}\p{N}_]`;
/** Outside Unicode mode there is no `\p`. These are the blocks that hold letters. */
const ROUGH_WORD_CHARACTER = String.raw`[\w\xc0-\xd6\xd8-\xf6\xf8-\u1fff\u3040-\ud7ff]`;

/** What "Search in files" looks for. It throws a SyntaxError for a bad regular expression. */
export function searchPattern(query: string, { matchCase, wholeWord, regex }: Finder['switches']): RegExp {
  const source = regex ? query : escapePattern(query);
  const compile = (mode: string, wordCharacter: string): RegExp => {
    const pattern = new RegExp(source, `gs${matchCase ? '' : 'i'}${mode}`);
    return wholeWord
      ? new RegExp(`(?<!${wordCharacter})(?:${source})(?!${wordCharacter})`, pattern.flags)
      : pattern;
  };
  try {
    return compile(regex || wholeWord ? 'u' : '', WORD_CHARACTER);
  } catch (error) {
    // Unicode mode refuses `\-` and a lone `{`, which people write. The other mode would misread a `\p`.
    if (/\\[pP]\{/.test(source)) throw error;
    return compile('', ROUGH_WORD_CHARACTER);
  }
}
