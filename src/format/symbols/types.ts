import type { LineRange, Span } from '../snapshot/payload.js';
import type { OpenFile } from '../snapshot/snapshot-reader.js';

/** The position in this list is what is stored, so add new kinds at the end. */
// prettier-ignore
export const SYMBOL_KINDS = [
  'variable', 'parameter', 'constant', 'function', 'method', 'field', 'class', 'interface', 'enum', 'type',
  'module', 'macro',
] as const;
export type SymbolKind = (typeof SYMBOL_KINDS)[number];

export interface Definition {
  path: string;
  name: string;
  kind: SymbolKind;
  /** The name of the class, module or function that it lies in. */
  container?: string;
  /** The line of its name. */
  line: number;
}

/** A definition that a file's outline lists. Locals and parameters are not among them. */
export interface OutlineDefinition extends Definition {
  /** From its first line to the end of its body. */
  lines: LineRange;
  /** How many other outline definitions it lies in. */
  depth: number;
}

/** What one name in a file stands for. */
export interface Resolution {
  name: string;
  /** Best first. Empty when the name is defined outside the snapshot. */
  definitions: Definition[];
  /** False when the definitions only have the same name, and are ranked by nearness. */
  isExact: boolean;
  /** Its occurrences in this file, definitions among them, in order. */
  uses: Span[];
  /** Its occurrences in the stage, a file at a time, this file first. It reads the files as it goes. */
  references(): AsyncIterable<FileReferences>;
}

export interface FileReferences {
  file: OpenFile;
  /** `isExact` is false for a use that may mean another thing of the same name. */
  uses: { span: Span; isExact: boolean; isDefinition: boolean }[];
}

export interface FileSymbols {
  /** In the order of the text. */
  outline: OutlineDefinition[];
  /** The parts of import lines that name a file or a folder of the stage. */
  imports: { span: Span; path: string }[];
  /** The name that holds or touches an offset. Keywords and the words of comments and strings are none. */
  nameAt(offset: number): Span | undefined;
  /** The names that start within a span, in order. */
  namesIn(span: Span): Span[];
  /** Takes a span from `nameAt` or `namesIn`. */
  resolve(name: Span): Promise<Resolution>;
}

/** The symbols of one stage, decoded as they are asked for. */
export interface StageSymbols {
  /** Undefined for a file with no symbols. */
  ofFile(file: OpenFile): Promise<FileSymbols | undefined>;
  /** The outline definitions of every file. */
  all(): Promise<OutlineDefinition[]>;
}
