import type { AnalysisAdvice } from '../../analyse/base/warning.js';
import type { SourceInfo, StageChange } from '../../format/snapshot/payload.js';

/** Why a path can be left out, in the words of the summary. docs/reference.md lists the same. */
export const SKIP_REASONS = {
  ignored: 'ignored',
  excluded: 'excluded',
  'not-included': 'not included',
  'version-control': 'version control',
  'default-exclude': 'by default',
  secret: 'holds a secret',
  snapshot: 'earlier snapshot',
  output: 'the output file',
  link: 'link to no selected file',
  special: 'not a regular file',
  unreadable: 'unreadable',
  submodule: 'submodule without content',
  'unsafe-path': 'path outside the tree',
  plugin: 'dropped by a plugin',
} as const;

/** Every warning, with what it means. docs/reference.md lists the same. */
export const WARNING_CODES = {
  secret: 'A file was withheld because it holds a credential.',
  unreadable: 'A file or folder could not be read, or vanished during the run.',
  'case-clash': 'Two paths are one on Windows and macOS.',
  'no-match': 'A pattern or a listed path has no effect.',
  'ignore-encoding': 'An ignore file is in an encoding that git cannot read.',
  'git-unusable': 'git could not say which files are tracked.',
  'shallow-clone': 'A range of commits reaches past the start of a shallow clone.',
  'uncertain-encoding': 'The encoding of a file is a weak guess.',
  'lfs-pointer': 'A file is a Git LFS pointer, not its content.',
  submodule: 'The content of a submodule is missing.',
  'export-ignore': 'The archive lacks paths marked export-ignore, or has export-subst filled in.',
  'unsafe-path': 'An archive entry names a path outside the tree.',
  'stale-cache': 'The host could not be reached, so a cached copy was used.',
  'cache-unusable': 'The cache folder cannot be written.',
  'repo-unavailable': 'The repository could not be had, so only the manifest’s files went in.',
  'unknown-key': 'The manifest or the options hold a key that has no meaning, or one key twice.',
  'unknown-language': 'A language was named that has no grammar.',
  'time-budget': 'Highlighting, symbols, a preview or a diff took too long and was left out.',
  'highlight-failed': 'A grammar or a worker thread failed, so a file has no colours.',
  'symbols-failed': 'A parser failed, so a file has no definitions, references or outline.',
  'preview-failed': 'A file could not be rendered, so only its source is shown.',
  'bad-mark': 'A mark, note or excerpt points at nothing.',
  'bad-place': 'A place is missing or ambiguous, or a link of a guide leads nowhere.',
  'tour-step': 'A tour step no longer finds its file, line or stage.',
  'tour-unreadable': 'A tour file cannot be read.',
  'weak-passphrase': 'The passphrase is easy to guess.',
  'stage-exposed': 'A stage that is held back lies in the folder of one that is not.',
  'low-contrast': 'A palette colour is below 4.5:1 against its background.',
  'large-output': 'The output is over 25 MB, which mail servers commonly refuse.',
  'open-failed': '--open found no browser.',
} as const;

export type SkipReason = keyof typeof SKIP_REASONS;
export type WarningCode = keyof typeof WARNING_CODES;

export interface Skipped {
  /** A folder's path ends in `/`. */
  path: string;
  reason: SkipReason;
  /** The rule or cause, such as `.gitignore:3`. */
  rule: string;
  /** From 1, when there are several stages. */
  stage?: number;
}

export interface Warning {
  code: WarningCode;
  path?: string;
  /** Stands on its own: it names the file and what to do. */
  message: string;
}

export type Warn = (warning: Warning) => void;

export interface ReportFile {
  path: string;
  bytes: number;
  /** Prism's id, or `plain`. */
  language: string;
  /** `binary` for a file that is not text. */
  encoding: string;
  view: 'full' | 'truncated' | 'binary' | 'unlisted';
}

/** What went in, what stayed out and why. `--json` prints it. */
export interface Report {
  /** The path written, or `-` when the HTML goes to the caller. */
  output: string;
  /** The size of the HTML; 0 when none was made. */
  bytes: number;
  /** The hash of the HTML; empty when none was made. */
  sha256: string;
  source: SourceInfo;
  /** The files of the last stage. */
  files: ReportFile[];
  skipped: Skipped[];
  warnings: Warning[];
  /** Things worth knowing that are no fault: caps that cut something short, and notations left as text. */
  notices: Notice[];
  /** Present when there are several. */
  stages?: ReportStage[];
  /** Present when one lock holds the last stages. */
  lock?: LockedStages;
  /** Present in place of `lock` when there are several, or open stages follow one. */
  locks?: ReportLock[];
  /** Present with `check`. */
  check?: CheckResult;
  /** Present when `output` is `-`. */
  html?: string;
}

export interface ReportStage {
  title: string;
  /** How many files it holds. */
  files: number;
  commit?: string;
  /** How it differs from the stage before, sorted by path. The first stage has none. */
  changes: Pick<StageChange, 'path' | 'status' | 'from' | 'withheld'>[];
  /** The lines that those changes add and remove. */
  lines: { added: number; removed: number };
}

/** A notice about the whole run, and not about some of its files. */
export interface Advice {
  code:
    | 'diverged'
    | 'static-stage'
    | 'empty-stage'
    | 'rename-unchecked'
    | 'only-listed'
    | 'answer-exposed'
    | AnalysisAdvice['code'];
  message: string;
}

export interface LockedStages {
  /** The first of them, from 1. */
  from: number;
  titles: string[];
}

export interface ReportLock {
  /** From 1. */
  stages: number[];
  titles: string[];
}

export interface Notice {
  code:
    | 'max-bytes'
    | 'max-lines'
    | 'max-highlight-chars'
    | 'max-files'
    | 'long-lines'
    | 'notations'
    | 'filtered'
    | 'solution-markers'
    | 'compiled-solution'
    | 'manifest-locked'
    | 'needs-script'
    | 'shown-as-source'
    | 'missing-image'
    | Advice['code'];
  paths: string[];
  message: string;
}

export interface CheckResult {
  status: 'current' | 'stale' | 'missing';
  added: string[];
  changed: string[];
  removed: string[];
  optionsChanged: boolean;
  /** Present when the sources and the options are the same, but the HTML is not as it was written. */
  isEdited?: true;
  /** Present when the embed is in a page that has other text too. */
  isPasted?: true;
}

export type Progress =
  /** `done` and `total` count files. */
  | { phase: 'read' | 'highlight'; done: number; total: number }
  /** `done` and `total` count bytes; a host need not state the total. */
  | { phase: 'download'; name: string; done: number; total?: number }
  /** A remote source is about to be asked for. */
  | { phase: 'fetch'; name: string };
