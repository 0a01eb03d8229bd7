import type { FileOptions, StepOptions } from '../../analyse/base/author-options.js';
import type { Caps, Theme } from '../../format/snapshot/payload.js';

/** What `element.config` takes. docs/live.md describes each key. */
export interface LiveConfig {
  /** In reading order. They win over the repository's files. */
  files?: (string | LiveFile)[];
  /** A public GitHub repository or gist, or one of its folders, files, commits, releases or pull requests. */
  repoUrl?: string;
  /** A branch, tag or commit. It wins over one in `repoUrl`. */
  ref?: string;
  /** Default: `https://api.github.com`. */
  apiUrl?: string;
  /** Default: `https://raw.githubusercontent.com`. */
  rawUrl?: string;
  /** How many fetched files stay in memory, from 1 (the default) to 256. */
  remoteCacheMaxEntries?: number;
  defaultFile?: string;
  title?: string;
  /** Markdown. */
  description?: string;
  include?: string[];
  exclude?: string[];
  /** Languages by glob. */
  languages?: Record<string, string>;
  notations?: boolean;
  tour?: Omit<StepOptions, 'stage'>[];
  wordWrap?: boolean;
  theme?: Theme;
  palette?: 'default' | 'paper' | 'ocean' | 'high-contrast';
  /** `auto`, or a language tag. */
  locale?: string;
  /** `false` lifts all four. */
  caps?: Partial<Caps> | false;

  /** The original component's name for `ref`. */
  branch?: string;
  /** The original component's name for `ref`. It wins over `branch`. */
  tag?: string;
  /** The original component's `title`, and a link to show under the tree. */
  sidebarHeader?: { title?: string; repoUrl?: string };
  /** `false` hides the descriptions of files. */
  showFileDescription?: boolean;
}

export interface LiveFile extends Omit<FileOptions, 'content'> {
  /** The file's text, or one http(s) URL to fetch it from. Absent: the repository's file. */
  content?: string;
}
