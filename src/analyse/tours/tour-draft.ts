import type { LineRange } from '../../format/snapshot/payload.js';

/** A tour as its author wrote it, before its steps are looked up in the files. */
export interface TourDraft {
  title: string;
  /** Markdown. */
  description?: string;
  steps: StepDraft[];
  /** Set when some steps may be locked: the `number` of every step, locked or not. Each keeps its place in this list. */
  stepNumbers?: number[];
  /** The CodeTour file. Absent for the manifest's tour. */
  path?: string;
  /** The commit at which its line numbers were counted. */
  ref?: string;
  isPrimary?: boolean;
  nextTitle?: string;
}

export interface StepDraft {
  title?: string;
  /** Markdown. */
  description: string;
  /** A file or folder, as typed. */
  path?: string;
  target?: StepTarget;
  stage?: number | string;
  /** What links call it, if that may differ from its place in the tour. From 1. */
  number?: number;
  /** Where a key of the step was written. */
  place(key: string): string;
}

export type StepTarget =
  /** `columns` are offsets into the first and the last line; the end is excluded. */
  | { lines: LineRange; columns?: [start: number, end: number] }
  /** `isOptional` when the author may never have meant it to match. */
  | { pattern: RegExp; isOptional?: boolean }
  | { brokenPattern: string }
  /** The part of a place after `#`. */
  | { at: string };

const NUMBERED_TITLE = /^#?(\d+)\s+[-:]\s*(.*)/s;

/** CodeTour chains tours whose titles are numbered, as in `2 - Routing`. */
export function splitTitle(title: string): { number?: number; name: string } {
  const [, number, name] = NUMBERED_TITLE.exec(title) ?? [];
  return name === undefined ? { name: title } : { number: Number(number), name };
}
