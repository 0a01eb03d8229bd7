import type { PackedFacts } from './symbol-facts.js';

/** A text file that places can point into. What is found in it is cached by this object. */
export interface PlaceFile {
  path: string;
  /** Prism's id, or `plain`. */
  language: string;
  readonly text: string;
  /** What the symbols analyser found, which saves parsing the file again. */
  symbols?: PackedFacts;
}

/** The files of one stage. */
export interface PlaceStage {
  title: string;
  /** Its files only stand in for it. */
  isLocked?: boolean;
  /** By tree path. A binary file gives undefined. */
  readonly files: ReadonlyMap<string, () => PlaceFile | undefined>;
}
