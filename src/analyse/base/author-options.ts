// What an author writes about files and tours, in a manifest or in options. docs/manifest.md has each key.

import { splitPlace } from '../../format/places/parse-place.js';

export interface FileOptions {
  path: string;
  /** The file itself, or one http(s) URL to fetch it from. Bytes are for the API. */
  content?: string | Uint8Array;
  language?: string;
  /** For a file whose encoding is guessed wrong, such as `windows-1250`. */
  encoding?: string;
  /** Markdown. */
  description?: string;
  /** The excerpt to show, such as `10-42` or `1-3,10-42`. The rest starts folded. */
  lines?: string | number;
  /** The excerpt as a place, such as `login`. It wins over `lines`. */
  at?: string;
  /** Fence syntax, such as `{1,3-4} ins={login} /word/`. */
  marks?: string;
  notes?: NoteOptions[];
  /** These three show a plain script as a shell session. */
  promptUser?: string;
  promptHost?: string;
  outputLines?: string | number;
}

export interface NoteOptions {
  /** `12`, `12-14`, or characters as `line:column-line:column`, from 1 and with both ends included. */
  lines?: string | number;
  /** A place, such as `login`. It wins over `lines`, and a note needs one of the two. */
  at?: string;
  /** Narrows the note to these columns: `5-12` is from column 5 of the first line to column 12 of the last. */
  columns?: string | number;
  /** Markdown. */
  text: string;
}

export interface StepOptions {
  title?: string;
  /** Markdown. */
  description?: string;
  file?: string;
  lines?: string | number;
  /** A place in the file, such as `login`. It wins over `lines`. */
  at?: string;
  /** A regular expression; the step points at its first match. */
  pattern?: string;
  /** A stage's number, from 1, or its title. */
  stage?: number | string;
}

/** A step of the manifest's tour. */
export type ManifestStep = Placed<StepOptions> & {
  /** Its number in the manifest, from 1, which links use. Set where other steps may be held back. */
  number?: number;
};

/** Options with a way to say where each of their keys was written. */
export type Placed<T> = T & {
  /** Such as `embedacode.json:12 (files[0].notes[1].lines)`, for `place('notes', 1, 'lines')`. */
  place(...keys: (string | number)[]): string;
};

/** A step without a `file` may have a whole place in `at`. */
export function withFileOfPlace<Step extends StepOptions>(step: Step): Step {
  if (step.file !== undefined || step.at === undefined) return step;
  const { path, fragment } = splitPlace(step.at);
  return { ...step, file: path, at: fragment };
}
