import { decodeRuns } from '../../format/snapshot/run-codec.js';
import type { TokenRuns } from '../../format/text/token-runs.js';
import { noColours, type Colours } from '../highlight/colours.js';

export interface HighlightedFile {
  path: string;
  /** The whole display text. */
  text: string;
  language: string;
  /** They may cover only the start of the text, or none of it. */
  tokens: TokenRuns;
}

/** Few files need their tokens for marks, so the colours are decoded only when `tokens` is first read. */
export function highlightedFile(
  file: Omit<HighlightedFile, 'tokens'>,
  { styles, runs }: Colours = noColours(),
): HighlightedFile {
  let tokens: TokenRuns | undefined;
  return {
    ...file,
    get tokens(): TokenRuns {
      tokens ??= { styles, runs: decodeRuns(runs, file.text) };
      return tokens;
    },
  };
}
