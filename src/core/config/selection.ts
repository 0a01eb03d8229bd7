import type { FileOptions, Placed } from '../../analyse/base/author-options.js';

/** What the author said about which files go in. */
export interface Selection {
  include: Pattern[];
  /** The manifest's: its own `files` win over these. */
  exclude: Pattern[];
  /** From `--exclude` and a list's `!` lines: these win over everything. */
  firmExclude: Pattern[];
  files: ManifestFile[];
  /** True for an empty `files` too, which must not come to mean everything. */
  hasFiles: boolean;
  /** A plain list's paths and globs. */
  listLines: Pattern[];
  /** False when `--include` replaces the list's globs. */
  keepsListGlobs: boolean;
  /** Whether `files`, with no `include`, is all that goes in. */
  areFilesTheWholeSet: boolean;
  usesGitignore: boolean;
  allowSecrets: boolean | string[];
}

export const EVERYTHING: Selection = {
  include: [],
  exclude: [],
  firmExclude: [],
  files: [],
  hasFiles: false,
  listLines: [],
  keepsListGlobs: true,
  areFilesTheWholeSet: true,
  usesGitignore: true,
  allowSecrets: false,
};

export interface Pattern {
  /** A glob, or a path. */
  text: string;
  /** Where it was written, for the report. */
  rule: string;
  /** The untrusted manifest that it comes from, if any. */
  foundAs?: string;
}

export type ManifestFile = Placed<FileOptions> & {
  /** Set when `content` is a URL to fetch. */
  url?: string;
  /** The untrusted manifest that it comes from, if any. */
  foundAs?: string;
};
