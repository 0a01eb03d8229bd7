import type * as PrismModule from 'prismjs';
import type { QueryMatch } from 'web-tree-sitter';

/** All that the analysis needs from the place where it runs, be that Node or a browser. */
export interface AnalysisHost {
  readonly languageTable: LanguageTable;
  /** A new Prism with the grammars of these languages and those that they require. It sets no global. */
  createPrism(languages: readonly string[]): Prism;
  withinBudget: WithinBudget;
  /** Loads a tree-sitter grammar and compiles a query for it. A host without this gets no symbols. */
  loadParser?(grammar: string, query: string): Promise<Parse>;
}

/** Parses a text and hands over what the query matches. The nodes last only until `read` returns. */
export type Parse = <T>(text: string, read: (matches: QueryMatch[]) => T) => T;

export type Prism = typeof PrismModule;

/**
 * The table that scripts/language-table.js writes when the package is built. `titles` gives a display
 * name by Prism's id; the other sections give Prism's id.
 */
export type LanguageTable = Record<
  'titles' | 'names' | 'files' | 'extensions' | 'interpreters',
  Record<string, string>
>;

/** Runs synchronous work on a text of the given length. Undefined when it was stopped for taking too long. */
export type WithinBudget = <T>(characters: number, work: () => T) => { value: T } | undefined;
