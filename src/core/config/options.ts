import type { FileOptions, StepOptions } from '../../analyse/base/author-options.js';
import type { Caps, Theme } from '../../format/snapshot/payload.js';
import type { Plugin } from '../base/plugin.js';
import type { Progress } from '../base/report.js';

/** What a manifest can say. docs/manifest.md describes each key. */
export interface Manifest {
  title?: string;
  /** Markdown. */
  description?: string;
  repoUrl?: string;
  ref?: string;
  include?: string[];
  exclude?: string[];
  /** `true` for every file, or the paths and globs that may hold credentials. */
  allowSecrets?: boolean | string[];
  /** In reading order. */
  files?: (string | FileOptions)[];
  defaultFile?: string;
  /** `slide` is for a projector. */
  layout?: 'slide' | 'default';
  wordWrap?: boolean;
  theme?: Theme;
  /** A built-in name, or a JSON file. */
  palette?: string;
  /** `auto`, a language tag, or a JSON file. */
  locale?: string;
  /** Languages by glob. */
  languages?: Record<string, string>;
  /** `false` lifts all four. */
  caps?: Partial<Caps> | false;
  notations?: boolean;
  /** `false` leaves out definitions, references and the outline of code. */
  symbols?: boolean;
  /** Markdown files, folders or globs: the chapters of the snapshot's running text. */
  guide?: string | string[];
  tour?: StepOptions[];
  stages?: StageOptions[];
  /** The last stage to pack. Of several, the earliest counts. */
  upTo?: StageName | StageName[];
  /** The first stage to encrypt. Each of several starts a lock that runs up to the next. */
  lockFrom?: StageName | StageName[];
  /** Stages to encrypt, each by itself. A title may be a glob. */
  lock?: StageName | StageName[];
  /** Makes the stages from the solution markers in the source. */
  exercises?: boolean;
  /** A range such as `v1..main`. Each of its commits becomes a stage. */
  commits?: string;
  /** A ref to compare the source with, or a range: `A..B`, or `A...B` from their merge base. */
  diff?: string;
  /** Accepted for the sake of the original component's configs. It has no effect. */
  remoteCacheMaxEntries?: number;
}

/** A stage's number, from 1, or its title. */
type StageName = number | string;

/** Give one of `ref` and `folder`. */
export interface StageOptions {
  title?: string;
  /** Markdown. */
  description?: string;
  ref?: string;
  /** A folder, or a glob that gives a stage for each folder that it matches. */
  folder?: string;
  /** Encrypts this stage by itself. */
  locked?: boolean;
}

/** A function is called only when the passphrase is needed. */
export type Passphrase = string | (() => Promise<string | undefined>);

export type OutputFormat = 'page' | 'embed' | 'static';

/** The manifest's keys and the command's flags, in camelCase. They win over a manifest's. */
export interface SnapshotOptions extends Manifest, Partial<Caps> {
  /** A folder, a file, or a GitHub or git URL. */
  source?: string;
  /** A path, or `-` to get the HTML in the report and write nothing. Default: `<source name>.html`. */
  output?: string;
  /** The path of a manifest, or its bytes. */
  manifest?: string | Uint8Array;
  format?: OutputFormat;
  force?: boolean;
  /** `false` leaves the viewer out of an embed. */
  viewer?: boolean;
  /** `false` packs what git would ignore. */
  gitignore?: boolean;
  /** The same as `wordWrap`. */
  wrap?: boolean;
  offline?: boolean;
  /** Each as `[TITLE=]REF|FOLDER|GLOB`. */
  stage?: string[];
  /** For `lock` and `lockFrom`. Default: `EMBEDACODE_PASSPHRASE`. */
  passphrase?: Passphrase;
  /** Plugins, or the paths of modules whose default export is one. */
  plugins?: (Plugin | string)[];
  /** Threads that analyse files. Default: every core, for a large input. */
  jobs?: number;
  check?: boolean;
  dryRun?: boolean;
  strict?: boolean;
  onProgress?: (event: Progress) => void;
  signal?: AbortSignal;
}
