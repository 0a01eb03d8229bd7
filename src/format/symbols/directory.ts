import { ByteReader } from '../base/bytes.js';
import type { FileEntry } from '../snapshot/payload.js';
import { chanceOf, CONTEXT_COUNT, EVEN_LEVEL } from './bit-coder.js';

/** The symbols of one file version, from `firstStage` until a later record of that version takes over. */
export interface SymbolRecord {
  firstStage: number;
  /** The source of the regex that finds its names. */
  word: string;
  bytes: Uint8Array;
}

export interface SymbolDirectory {
  chances: Uint16Array;
  /** The snapshot's paths, each once, in the order of the index. */
  paths: string[];
  records: Map<FileEntry, SymbolRecord[]>;
}

/** Splits the block of symbol data into its records, and decodes none of them. */
export function readDirectory(block: Uint8Array, files: readonly FileEntry[]): SymbolDirectory {
  const reader = new ByteReader(block);
  const words = new TextDecoder().decode(reader.block()).split('\n');
  const chances = new Uint16Array(CONTEXT_COUNT).fill(chanceOf(EVEN_LEVEL));
  const levels = new ByteReader(reader.block());
  for (let context = 0; !levels.isDone;) {
    context += levels.number();
    chances[context] = chanceOf(Math.min(levels.number(), 2 * EVEN_LEVEL));
  }
  const records = new Map<FileEntry, SymbolRecord[]>();
  for (let position = 0; !reader.isDone;) {
    position += reader.number();
    const [entry, firstStage, word] = [files[position], reader.number(), words[reader.number()]];
    if (!entry || !isWordPattern(word)) throw new RangeError('the symbol data is damaged');
    records.set(entry, [...(records.get(entry) ?? []), { firstStage, word, bytes: reader.block() }]);
  }
  return { chances, paths: [...new Set(files.map(({ path }) => path))], records };
}

function isWordPattern(source: string | undefined): source is string {
  try {
    return !new RegExp(source ?? '').test('');
  } catch {
    return false;
  }
}
