import type { Span } from '../snapshot/payload.js';
import type { SymbolKind } from './types.js';

/** The symbols of one file, as writer and reader both hold them. docs/maintainers/format.md says how they are stored. */
export interface StoredFile {
  links: FileLink[];
  names: StoredName[];
  imports: StoredImport[];
}

/** Another file that a file refers to. */
export interface FileLink {
  /** Its place among the snapshot's paths. */
  path: number;
  /** The `nameBit` of each name that is referred to there, so that a search can pass over most files. */
  nameBits: number;
}

export interface StoredName {
  start: number;
  name: string;
  /** Names that mean the same share this object. */
  meaning: Meaning;
  definition: DefinitionSite | undefined;
}

export interface Meaning {
  /** Best first. A local's is filled in where it is declared. */
  targets: Target[];
  isExact: boolean;
  isLocal?: boolean;
}

/** A definition. It has no position, so it stays true while its file is edited in later stages. */
export interface Target {
  /** A place in `links` plus one, or 0 for the file itself. */
  file: number;
  /** Empty for the file as a whole. */
  name: string;
  kind: SymbolKind;
  /** How many definitions of that name and kind come before it in its file. */
  ordinal: number;
}

export interface DefinitionSite {
  kind: SymbolKind;
  /** Other files can refer to it. */
  isShared: boolean;
  /** Set for a member that is written outside its type. */
  container?: string;
  outline?: { linesBefore: number; linesAfter: number; depth: number };
}

export interface StoredImport {
  span: Span;
  /** As in `Target`. */
  file: number;
  /** For a folder: how many levels above that file it is. */
  levelsUp: number;
}

export const NAME_BITS = 12;

export function nameBit(name: string): number {
  let hash = 0;
  for (let at = 0; at < name.length; at++) hash = (hash * 31 + name.charCodeAt(at)) & 0xffff;
  return 1 << (hash % NAME_BITS);
}
