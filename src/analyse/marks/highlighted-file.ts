import type { TokenRuns } from '../../format/token-runs.js';

export interface TextFile {
  path: string;
  /** The whole display text. */
  text: string;
  language: string;
  /** They may cover only the start of the text, or none of it. */
  tokens: TokenRuns;
}
