/** What a site's own configuration says about all of its blocks. */
export interface EmbedOptions {
  /** Where a block's paths start. It cannot leave this folder. Default: the working folder. */
  root?: string;
  /** Lets blocks leave the root, reach the network, pack ignored files and allow secrets. Only for authors that you trust. */
  trust?: boolean;
  /** The paths of modules whose default export is a plugin. */
  plugins?: string[];
  /** The address that the site is served at, where the viewer is a file of it. Default: `/`. */
  base?: string;
}

/** One fence whose language is `embedacode`. */
export interface Block {
  /** YAML, or a source alone. */
  body: string;
  /** The Markdown file, where the host tells which it is. */
  file?: string;
  /** That of its first fence, from 1, as the host counts. */
  line?: number;
  /** For a block of a built page, in place of those two: such as `index.html, block 2`. */
  name?: string;
  /** The files that get the embeds. A source that held them would grow with each run. */
  outputs?: string[];
}

export interface Embedded {
  /** The `<embeda-code>` element, as one line of ASCII without braces. */
  element: string;
  /** What it was made from. */
  files: string[];
  folders: string[];
  /** Those that are no mistake of the block's. */
  warnings: string[];
}

export function isOurLanguage(info: string | null | undefined): boolean {
  return /^\s*embedacode(?:\s|$)/.test(info ?? '');
}
