import type { Lock, Locks } from '../lock/types.js';
import type { Messages } from '../base/messages.js';
import type { Palette } from '../text/palette.js';
import type { Chapter } from '../documents/guide.js';
import type { RichText } from '../documents/rich-text.js';

/** Raised only when a reader of the earlier number could not open the file. See docs/maintainers/format.md. */
export const FORMAT_VERSION = 1;

export const DEFAULT_TAB_WIDTH = 4;

/** Line numbers from 1, both ends included. */
export type LineRange = [first: number, last: number];

/** UTF-16 offsets into a file's display text (decoded, no BOM, LF line ends). The end is excluded. */
export type Span = [start: number, end: number];

export type Theme = 'auto' | 'light' | 'dark';

export interface Caps {
  maxBytes: number;
  maxLines: number;
  maxHighlightChars: number;
  maxFiles: number;
}

/** Everything that the viewer needs before it opens a file. */
export interface SnapshotIndex {
  /** The release that wrote the snapshot. */
  release: string;
  /** Names the very code that wrote the page, which can therefore tell whether it has been edited. */
  build?: string;
  title: string;
  description?: RichText;
  theme: Theme;
  wordWrap: boolean;
  layout?: 'slide';
  palette: Palette;
  /** Absent when the interface follows the reader's browser. */
  locale?: { tag: string; messages?: Partial<Messages> };
  /** Added by plugins. */
  css?: string;
  /** A lifted cap is absent. */
  caps: Partial<Caps>;
  /** What the viewer shows when the link names nothing. `stage` counts from 0. */
  start: { stage: number; file?: string; lines?: LineRange; changesOnly?: true };
  /** Paths in reading order. */
  tabs: string[];
  /** At least one. The ZIP holds the last. */
  stages: Stage[];
  /** Set when the stages are the commits of a range. */
  isHistory?: true;
  files: FileEntry[];
  tours: Tour[];
  /** The guide, if there is one. */
  chapters?: Chapter[];
  /** The token styles that the runs of all files refer to. */
  styles: string[];
  /** Where each group of file views lies in the blocks of the view data. */
  groups: Span[];
  /** Where contents that the ZIP lacks lie in the blocks of the view data, by hash. */
  contents: Record<string, number>;
  /** Where the symbol data lies in the blocks of the view data. Absent when no file has symbols. */
  symbols?: Span;
  /** `prose` when it has any document, description, note or tour, and then the rarer things that these hold. */
  richFeatures?: RichFeature[];
  /** A hash of the options that shape the output, for `--check`. */
  settings: string;
  /** Set when later stages are encrypted. The rest of this index then knows only the stages before them. */
  lock?: Lock;
  /** Set in place of `lock` when there are several, or open stages follow one. Every stage then has its place in `stages`. */
  locks?: Locks;
  /** Never stored. Once some of `locks` are open: by stage, the index that has that stage and what it is compared with. */
  parts?: SnapshotIndex[];
}

export type RichFeature = 'prose' | 'maths' | 'diagrams' | 'media' | 'remarks';

export interface Stage {
  title: string;
  source: SourceInfo;
  description?: RichText;
  /** How it differs from the stage before, sorted by path. Absent for the first stage, and from older releases. */
  changes?: StageChange[];
  /** The file name of its ZIP. */
  zipName?: string;
  /** For a commit: how many of its files the snapshot lacks. Names can be private, so there are none. */
  leftOut?: LeftOut;
  /** One of `locks` holds it. Its files here stand in for it, and are those of an open stage. */
  isLocked?: true;
}

/** By the author's rules, for a credential, outside the folder that was asked for, or of a kind that cannot be packed. */
export type LeftOut = Partial<Record<'excluded' | 'secret' | 'outside' | 'unpackable', number>>;

/** A difference between two versions that no line of their diff shows. */
export type HiddenChange =
  | { kind: 'newline' | 'executable' | 'bom'; isAdded: boolean }
  | { kind: 'lineEnds' | 'encoding' | 'link' | 'submodule'; before: string; after: string };

/** Added lines that the same stage removes elsewhere. Lines count from 1. */
export interface Move {
  /** The `path` of the change that removes them, unless it is the one that adds them. */
  from?: string;
  oldLine: number;
  line: number;
  count: number;
}

export interface StageChange {
  path: string;
  status: 'added' | 'changed' | 'removed' | 'renamed';
  /** The path that a renamed file had. */
  from?: string;
  /** Absent for a binary file, and where finding the changes took too long. */
  lines?: [added: number, removed: number];
  /** What the snapshot lacks, since it is ignored or holds a secret: every version of the file, or the one before. */
  withheld?: 'all' | 'before';
  /** A submodule's change has only its commits here, and is no file. */
  hidden?: HiddenChange[];
  moves?: Move[];
}

export interface SourceInfo {
  /** A folder's own name, or `owner/repo`. Never a path of the author's machine. */
  name: string;
  commit?: string;
  /** The branch, tag or other revision that led to the commit. */
  ref?: string;
  /** The repository's web page, free of credentials. */
  url?: string;
  /** Append a percent-encoded tree path to get that file's permalink. */
  fileUrl?: string;
  /** Append a percent-encoded tree path to get that file's raw form. */
  rawUrl?: string;
}

/** One version of one path. */
export interface FileEntry {
  path: string;
  bytes: number;
  /** The offset of its record in the ZIP, or a key of `contents`. */
  content: number | string;
  /** The first and last stage that hold this version, from 0. Absent: every stage. */
  stages?: [first: number, last: number];
  executable?: true;
  /** Absent for a binary file. */
  encoding?: string;
  /** Prism's id, or `plain`. */
  language?: string;
  /** The name to show. Absent for plain text, whose name is translated. */
  languageTitle?: string;
  /** In columns. Absent when it is `DEFAULT_TAB_WIDTH`, or the file has no tab. */
  tabWidth?: number;
  /** Past the cap on files: in the ZIP, not in the tree. */
  unlisted?: true;
  /** Its content came from the manifest, so the repository has no page for it. */
  inline?: true;
  /** A Git LFS pointer stands in for the content. */
  lfs?: true;
  /** Its group in `groups`, and its place in that group. */
  view?: [group: number, position: number];
}

export const MARK_KINDS = ['highlight', 'focus', 'ins', 'del', 'error', 'warning', 'info'] as const;
export type MarkKind = (typeof MARK_KINDS)[number];

export interface LineMark {
  kind: MarkKind;
  lines: LineRange;
}

export interface Note {
  lines: LineRange;
  /** Set when the note is pinned to characters. */
  span?: Span;
  text: RichText;
}

/** What tells commands from output in a shell session. */
export interface Session {
  /** Copy leaves these out. */
  outputLines: LineRange[];
  /** Prompts that are part of the text, with the space after them. Copy leaves these out. */
  prompts: Span[];
  /** For a plain script: the prompt to draw, and the lines that start a command. */
  drawn?: { prompt: string; lines: number[] };
}

/** Old lines replaced by new ones. Starts are line indexes from 0; a count may be 0. */
export type Hunk = [oldStart: number, oldCount: number, newStart: number, newCount: number];

/** How a file differs from its version in the stage before. */
export interface Changes {
  hunks: Hunk[];
  /** Changed words, in the old text. */
  oldWords: Span[];
  /** Changed words, in the new text. */
  newWords: Span[];
  /** The changes when white space is ignored, if those are others. */
  withoutSpace?: Changes;
}

/** A cell of a notebook that changes between stages. Cells count from 1. An added one has no `old`, a removed one no `new`. */
export interface CellChange {
  old?: number;
  new?: number;
  /** Set when its source differs. Offsets count in the two sources, without their trailing white space. */
  source?: Changes;
  /** Set when its outputs or attachments differ. */
  outputs?: true;
}

/** What authors add to a file. It never alters the text, so offsets and line numbers stay the file's. */
export interface Annotations {
  marks?: LineMark[];
  /** Marked words. */
  words?: Span[];
  notes?: Note[];
  /** Ranges that start folded. */
  folds?: LineRange[];
  /** Text that View and Copy leave out. Sorted, disjoint, and each within one line. */
  cuts?: Span[];
  /** Lines that View and Copy leave out. */
  hiddenLines?: number[];
  session?: Session;
}

/** Why some of the shown text has no colours. */
export type PlainReason = 'cap' | 'long-lines' | 'failed';

/** What is stored for a file in the tree, besides its bytes and token runs. */
export interface FileView extends Annotations {
  plain?: PlainReason[];
  description?: RichText;
  /** Labels and values added by plugins. */
  metadata?: Record<string, string>;
  preview?: RichText;
  changes?: Changes;
  /** For a notebook, in place of `changes`: every cell of both versions, in reading order. */
  cellChanges?: CellChange[];
}

export interface Tour {
  title: string;
  description?: RichText;
  steps: TourStep[];
  /** The tour that follows, as an index into `tours`. */
  next?: number;
}

export interface TourStep {
  title?: string;
  text: RichText;
  file?: string;
  folder?: string;
  lines?: LineRange;
  /** Set when the step points at characters. */
  span?: Span;
  /** From 0. Set on every step when the snapshot has several stages. */
  stage?: number;
  /** What links call it, from 1. Set where an earlier step is locked, and so missing from the list. */
  number?: number;
}
