// scripts/build-live.js makes these modules.

declare module 'generated:page' {
  /** The manifest's JSON Schema by key, for the keys that a config shares with it. */
  export const MANIFEST_SHAPES: Record<string, import('./config/check-shape.js').Shape>;
  export const PALETTES: Record<string, import('../format/text/palette.js').Palette>;
  /** All of src/live/analysis as one function that uses nothing outside itself, so its text can start a worker. */
  export const analysisProgram: import('./analysis/protocol.js').Program;
  /** An `import()` of each chunk, which a site's bundler follows. */
  export const IMPORT_CHUNK: Record<string, () => Promise<unknown>>;
}

declare module 'generated:analysis' {
  export const LANGUAGE_TABLE: import('../analyse/base/host.js').LanguageTable;
  /** Prism's core, and the common languages. */
  export const BUILT_IN: import('./analysis/prism.js').Grammars & {
    core(module: { exports?: unknown }): void;
  };
}
