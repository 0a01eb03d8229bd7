import type { RichText } from '../../format/documents/rich-text.js';
import type { LineRange } from '../../format/snapshot/payload.js';

// A guide may lie outside the source, so its paths are absolute here, with `/` between names. None is stored.

/** One Markdown file of a guide. */
export interface ChapterFile {
  /** For messages: its path as the author would write it. */
  name: string;
  path: string;
  text: string;
  /** From a SUMMARY.md. */
  title?: string;
  depth?: number;
  /** Where other tools start their paths: the folders above it that have their configuration. */
  toolRoots: string[];
  /** It holds a credential, so only the stages that it sets count. */
  isWithheld?: boolean;
}

export interface GuideStage {
  title: string;
  /** The folder that its tree paths start from. */
  root: string;
}

/** A guide that is rendered, but whose links, listings and images are still as they were written. */
export interface GuideDraft {
  chapters: ChapterDraft[];
  /** The source's folder. */
  root: string;
  /** Also those that are held back. */
  stages: GuideStage[];
  /** How many of them go in, locked or not. */
  stageCount: number;
  /** The `data:` URL of each image that was read from the guide's own folders, by its path. */
  images: Map<string, string>;
}

export interface ChapterDraft extends Omit<ChapterFile, 'title'> {
  title: string;
  /** The commit at which its line numbers were counted. */
  ref?: string;
  passages: PassageDraft[];
  /** A listing in a passage has its position here as its text. */
  includes: Include[];
}

export interface PassageDraft {
  /** From 0. */
  stage: number;
  /** The lines of the chapter's file that it comes from. */
  lines: LineRange;
  text: RichText;
}

/** A listing as it was written. */
export interface Include {
  /** `path#fragment`. */
  place: string;
  /** Given in place of a fragment. A last line of `Infinity` is the file's last, and a negative one counts from there. */
  ranges?: LineRange[];
  /** The lines to highlight, counted in the listing. */
  marked?: LineRange[];
  /** The fence's own text, where that must still be what the lines hold, as in a reader's notes. */
  quote?: string;
  /** MkDocs starts a path at the project, and not at the chapter. */
  isFromProject?: boolean;
  /** Where it stands in the chapter's file. */
  line: number;
}

/** Starts the address of a bracketed name. No path has this character. */
export const NAME_PREFIX = '\u0001';
