import type { PlainReason } from '../../format/snapshot/payload.js';
import { encodeRuns } from '../../format/snapshot/run-codec.js';
import { RunBuilder } from '../../format/text/token-runs.js';

/** A file's syntax highlighting, in the form in which it is stored. */
export interface Colours {
  styles: string[];
  /** From `encodeRuns`. */
  runs: Uint8Array;
  /** Why some of the shown text has no colours. Empty when all of it has. */
  plain: PlainReason[];
}

export function noColours(plain: PlainReason[] = []): Colours {
  return { styles: new RunBuilder().tokens.styles, runs: encodeRuns([], ''), plain };
}
