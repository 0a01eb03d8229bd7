import type { FileView } from './payload.js';

/**
 * A file of the first screen, which a large page repeats before its bulk. The opening data is the block of
 * the index, then a deflated JSON list of these.
 */
export interface OpeningFile {
  /** Its place in the index's `files`. */
  position: number;
  text: string;
  view: FileView;
  styles: string[];
  runs: number[];
  /** Set when this is only the file's start. */
  isPartial?: true;
}
