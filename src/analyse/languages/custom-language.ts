/** A language that Prism lacks, with its grammar. */
export interface CustomLanguage {
  id: string;
  /** Shown in the file's header. */
  title?: string;
  /** Globs, such as `*.recipe`. They win over the built-in detection. */
  files?: string[];
  /** Claims a file that would otherwise be plain text. */
  detect?(text: string): boolean;
  /** Prism grammars to load first, for `grammar` to build on. */
  requires?: string[];
  /** A Prism grammar, or a function from `Prism.languages` to one. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Prism's types are no dependency of ours.
  grammar: Record<string, unknown> | ((languages: any) => object);
}
