import type { Annotations, Caps } from '../format/snapshot/payload.js';
import type { StoredView } from '../format/snapshot/view-codec.js';
import type { FileOptions, Placed } from './base/author-options.js';
import type { AnalysisHost } from './base/host.js';
import type { AnalysisWarn, AnalysisWarning } from './base/warning.js';
import type { Colours } from './highlight/colours.js';
import type { Highlighter } from './highlight/highlighter.js';
import type { PackedFacts } from './base/symbol-facts.js';

/** What the analysers found in one file: a field for each. `toDraftView` makes the stored view of it. */
export interface FileAnalysis extends Omit<StoredView['view'], keyof Annotations | 'plain'> {
  colours?: Colours;
  annotations?: Annotations;
  /** Not stored as it is: the linker makes the snapshot's symbol data from the facts of all files. */
  symbols?: PackedFacts;
}

type Field = keyof FileAnalysis;

export type Analyser = { [F in Field]-?: ContentAnalyser<F> | ProjectAnalyser<F> }[Field];

/** What every analyser on one thread shares. */
export interface AnalysisTools {
  host: AnalysisHost;
  highlighter: Highlighter;
}

/** What is known of a text file before it is decoded. */
export interface NamedFile {
  path: string;
  /** Prism's id, or `plain`. */
  language: string;
  /** For a symbolic link: the tree path of the file that it copies. */
  linkTarget?: string;
}

export interface ContentFile extends NamedFile {
  /** The whole display text. */
  text: string;
  /** The start of `text` that the caps let a reader see. */
  shownText: string;
  caps: Partial<Caps>;
}

/**
 * Costly work that needs nothing but one text file. It may run on any thread, its result is cached and
 * shared between equal files, and a failure costs the file only this field. So the result must be plain
 * data, and must depend on the path only as far as `pathKey` says.
 */
export interface ContentAnalyser<F extends Field> {
  scope: 'content';
  field: F;
  appliesTo(file: NamedFile): boolean;
  /** The part of the path that the result depends on, for the cache key. Absent: none. */
  pathKey?(file: NamedFile): string;
  /** For the warning "a.md is shown without <loss>". The field is then `fallback`. */
  failure: { code: AnalysisWarning['code']; loss: string; fallback?: FileAnalysis[F] };
  /** Loads what the work needs, such as a library or a grammar. This is outside the time budget. */
  prepare(
    file: ContentFile,
    tools: AnalysisTools,
  ): BudgetedWork<FileAnalysis[F]> | Promise<BudgetedWork<FileAnalysis[F]>>;
}

export interface BudgetedWork<Result> {
  /** The length of the text that it reads, which sets its time budget. */
  characters: number;
  /** It may be stopped at any point, without its `finally` blocks. A second try starts from `prepare`. */
  run(earlier: FileAnalysis): Result;
}

/** One version of a text. */
export interface TextVersion {
  /** Equal for equal texts, and short enough for a cache key. */
  key: string;
  text: string;
}

export interface ProjectFile extends NamedFile {
  /** Absent for a binary file. */
  content?: TextVersion;
  /** The text that this path had in the stage before, when it had one. */
  previous?: TextVersion;
  /** The first stage that holds this version, from 0. */
  firstStage: number;
  /** No later stage has another version, so the author's line numbers mean this one. */
  isNewest: boolean;
  /** What the author says about the file. */
  options?: Placed<FileOptions>;
}

export interface ProjectContext extends AnalysisTools {
  usesNotations: boolean;
  warn: AnalysisWarn;
  /** Told of a file whose `[!code …]` comments stay text because `usesNotations` is off. */
  onUnusedNotations(path: string): void;
  /** Gives the value that was cached under a key, or else computes and caches it. */
  cached<T>(key: string, compute: () => T): T;
}

/**
 * Work that needs more than the file, such as the author's options or the stage before. It runs on the
 * main thread, after the content analysers of all files, and applies the time budget itself.
 */
export interface ProjectAnalyser<F extends Field> {
  scope: 'project';
  field: F;
  /** Undefined when the file has nothing for this field. */
  analyse(file: ProjectFile, earlier: FileAnalysis, context: ProjectContext): Promise<FileAnalysis[F]>;
}
