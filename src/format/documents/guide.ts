import type { RichText } from './rich-text.js';

/** What the index says of one chapter of the guide. */
export interface Chapter {
  /** For a chapter that starts in a locked stage, the title of that stage. */
  title: string;
  /** How far the contents indent it. */
  depth?: number;
  /** The stage that it starts in, from 0. */
  stage: number;
  /** Where its passages lie in the blocks of the view data, as deflated JSON. */
  block: [start: number, end: number];
}

/** The part of a chapter that is about one stage. */
export interface Passage {
  /** From 0. */
  stage: number;
  /** Absent while the stage is locked. */
  text?: RichText;
}

/** A chapter before it is stored. */
export interface WholeChapter extends Omit<Chapter, 'block'> {
  passages: Passage[];
}
