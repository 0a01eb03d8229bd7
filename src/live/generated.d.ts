// scripts/build-live.js makes these modules.

declare module 'generated:page' {
  /** The manifest's JSON Schema by key, for the keys that a config shares with it. */
  export const MANIFEST_SHAPES: Record<string, import('./config/check-shape.js').Shape>;
  export const PALETTES: Record<string, import('../format/text/palette.js').Palette>;
  /** All of src/live/analysis as one function that uses nothing outside itself, so its text can start a worker. */
  export const analysisProgram: import('./analysis/protocol.js').Program;
  /** An `import()` of each part, which a site's bundler follows. */
  export const IMPORT_PART: Record<string, () => Promise<unknown>>;
}

declare module 'generated:analysis' {
  /**
   * A line for each language: its id, its title, then its keys in each section of the language table. The key
   * `=` stands for the id, and `~` for the title in lower case.
   */
  export const LANGUAGE_ROWS: string;
  /** The characters that most named references stand for, by name. */
  export const COMMON_ENTITIES: Record<string, string>;
  /** Prism's core, and the common languages. */
  export const BUILT_IN: import('./analysis/prism.js').Grammars & {
    core(module: { exports?: unknown }): void;
  };
}
