import type { LineRange, SourceInfo } from '../../format/snapshot/payload.js';
import type { BuildContext } from '../base/build-context.js';
import type { Progress, Skipped, Warn } from '../base/report.js';
import type { Settings } from '../config/settings.js';

/** The candidate files of one source, listed but not yet read. */
export interface SourceTree {
  info: SourceInfo;
  /** In any order, each path once. */
  entries: SourceEntry[];
  /** What the source itself had to leave out. */
  skipped: Skipped[];
  /** For a commit: how many of its files lie outside the folder that was asked for. */
  outsideCount?: number;
  /** Set when the source is the whole of a local repository's commit. */
  isWholeCommit?: boolean;
  /** The commit of each submodule, by its path, where git has told. */
  submodules?: Map<string, string>;
  /** Set when the source is one file: that file, and the lines that its URL pointed at. */
  single?: { path: string; lines?: LineRange };
  /** The contents of regular files, in the order asked for. A file that cannot be read gives its error. */
  read(entries: readonly SourceEntry[]): Promise<(Uint8Array | Error)[]>;
  /** For a folder: the files behind one of its `skipped` paths, which `read` takes too. */
  listSkipped?(path: string): SourceEntry[];
  /** Removes temporary files. Called once, also after a failure. */
  close?(): Promise<void>;
}

export interface SourceEntry {
  /** A tree path, relative to the folder that was asked for. */
  path: string;
  /** In bytes. */
  size: number;
  isExecutable: boolean;
  /** Equal for equal contents, where the source can tell without reading them. */
  id?: string;
  /** Set for a symbolic link. `target` is the tree path that it ends at, absent when it leaves the tree or dangles. */
  link?: { target?: string };
}

export interface SourceContext {
  /** False for a path that selection is sure to drop: it is still listed, but never read or counted. */
  wants(path: string, isFolder?: boolean): boolean;
  warn: Warn;
  progress(event: Progress): void;
  signal?: AbortSignal;
  isOffline: boolean;
  /** Set for both sides of `--diff`, which must have all that git compares. */
  isDiff?: boolean;
  /** Set for the old side of a diff, where a path that does not exist yet has no files. */
  mayLackPath?: boolean;
  /** Set when there are several stages. An unwanted file may then be read, to see whether it was renamed. */
  mayCompareUnwanted?: boolean;
}

/** A context that wants every path. */
export function sourceContext(
  { isOffline }: Pick<Settings, 'isOffline'>,
  { warn, progress, signal }: BuildContext,
): SourceContext {
  return { wants: () => true, warn, progress, signal, isOffline };
}
