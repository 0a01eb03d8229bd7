import type * as PrismModule from 'prismjs';
import type { Node, QueryMatch, Range } from 'web-tree-sitter';
import type { Named } from '../../format/places/find-named.js';
import type { DocumentLibraries } from './document-libraries.js';
import type { PlaceFile } from './place-file.js';

/** All that the analysis needs from the place where it runs, be that Node or a browser. */
export interface AnalysisHost {
  readonly languageTable: LanguageTable;
  /** A new Prism with the grammars of these languages and those that they require. It sets no global. */
  createPrism(languages: readonly string[]): Prism;
  withinBudget: WithinBudget;
  /** Awaited between long pieces of work. It lets signals in, and throws once the run is aborted. */
  yieldToEventLoop?(): Promise<void>;
  documentLibraries?: Partial<DocumentLibraries>;
  /** Loads a tree-sitter grammar, and the query of a language of the symbols. A host without this gets none. */
  loadParser?(grammar: string, languageId: string): Promise<LoadedParser>;
  /** A file's definitions, keys or sections. A host without this finds places only by lines, regions and text. */
  namesIn?(file: PlaceFile): Promise<Named[]>;
}

/** Runs work that parses. The trees and their nodes last only until it returns. */
export type LoadedParser = <T>(work: (parse: Parse) => T) => T;

/** Parses a text, or only some ranges of it. */
export type Parse = (text: string, ranges?: Range[]) => SyntaxTree;

export interface SyntaxTree {
  root: Node;
  /** Calls `visit` with each match of the language's query. */
  match(visit: (match: QueryMatch) => void): void;
}

export type Prism = typeof PrismModule;

/**
 * The table that scripts/language-table.js writes when the package is built. `titles` gives a display
 * name by Prism's id; the other sections give Prism's id.
 */
export type LanguageTable = Record<
  'titles' | 'names' | 'files' | 'extensions' | 'interpreters',
  Record<string, string>
>;

/**
 * The last resort against a hang. Runs synchronous work on a text of the given length, and gives undefined when
 * that used up its CPU time. The work may be stopped at any point, without its `finally` blocks, and then be
 * called again. So it must change nothing that outlives it.
 *
 * @param restarts How often a pause or a busy machine has interrupted this work already.
 */
export type WithinBudget = <T>(
  characters: number,
  work: () => T,
  restarts?: number,
) => { value: T } | undefined;
