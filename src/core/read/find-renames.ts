import { groupBy } from '../../analyse/base/group-by.js';
import { formatNumber } from '../../format/base/format-number.js';
import { baseName } from '../../format/base/tree-path.js';
import { asBuffer } from '../base/as-buffer.js';
import type { DescribedFile } from './describe-file.js';

export type Candidate = Pick<DescribedFile, 'path' | 'bytes' | 'hash' | 'encoding'>;

/** git's thresholds: the share of the larger file that both must hold. */
const LEAST_SIMILARITY = { any: 0.5, sameName: 0.75 };
/** Past this many on each side, only files that moved unchanged or kept their name are found. git stops at 1,000. */
const MOST_FILES = 5_000;
/** For each added file. Boilerplate can make every pair similar. */
const MOST_CANDIDATES = 50;
/** A piece ends at a newline or after this many bytes, so that binary files and long lines compare too. */
const PIECE_BYTES = 64;
const CARRIAGE_RETURN = 13;
const NEWLINE = 10;

/** How many bytes a file has in each piece, by the piece's hash. */
interface Pieces {
  bytes: Map<number, number>;
  size: number;
}

/**
 * Pairs added files with the removed ones that they came from, in the three rounds of `git diff -M`: equal
 * content, then a name that only one file on each side has, then the most similar.
 *
 * @returns The removed file for each added one that has one.
 */
export function findRenames<File extends Candidate>(
  removed: File[],
  added: File[],
  onLimit?: (message: string) => void,
): Map<File, File> {
  const pairs = new Map<File, File>();
  const sources = new Set(removed);
  const targets = new Set(added);
  const pair = (source: File, target: File): void => {
    if (!sources.has(source) || !targets.has(target)) return;
    pairs.set(target, source);
    sources.delete(source);
    targets.delete(target);
  };

  const byHash = groupBy(sources, ({ hash }) => hash);
  for (const target of added) {
    const equal = byHash.get(target.hash) ?? [];
    const sameName = equal.findIndex((source) => haveSameName(source, target));
    const [source] = equal.splice(Math.max(0, sameName), 1);
    if (source) pair(source, target);
  }

  const sourcesByName = groupBy(sources, ({ path }) => baseName(path));
  for (const [name, namesakes] of groupBy(targets, ({ path }) => baseName(path))) {
    const origins = sourcesByName.get(name) ?? [];
    if (origins.length !== 1 || namesakes.length !== 1) continue;
    const [match] = similarPairs(origins, namesakes);
    if (match && match.similarity >= LEAST_SIMILARITY.sameName) pair(match.source, match.target);
  }

  if (sources.size * targets.size <= MOST_FILES ** 2) {
    for (const { source, target } of similarPairs([...sources], [...targets])) pair(source, target);
  } else
    onLimit?.(
      `Past ${formatNumber(MOST_FILES)} added and removed files, those that were both renamed and edited are not paired.`,
    );
  return pairs;
}

interface SimilarPair<File> {
  source: File;
  target: File;
  similarity: number;
}

/** The pairs that are similar enough, the most similar first. */
function similarPairs<File extends Candidate>(sources: File[], targets: File[]): SimilarPair<File>[] {
  if (sources.length === 0 || targets.length === 0) return [];
  // With the sources indexed by piece, a target costs only as much as it has in common with them.
  const holders = new Map<number, { position: number; bytes: number }[]>();
  const sizes = sources.map((source, position) => {
    const pieces = piecesOf(source);
    for (const [piece, bytes] of pieces.bytes) {
      if (!holders.has(piece)) holders.set(piece, []);
      holders.get(piece)?.push({ position, bytes });
    }
    return pieces.size;
  });

  const pairs: SimilarPair<File>[] = [];
  for (const target of targets) {
    const pieces = piecesOf(target);
    const shared = new Float64Array(sources.length);
    for (const [piece, own] of pieces.bytes) {
      for (const { position, bytes } of holders.get(piece) ?? [])
        shared[position] = (shared[position] ?? 0) + Math.min(own, bytes);
    }
    const candidates: SimilarPair<File>[] = [];
    sources.forEach((source, position) => {
      const similarity = (shared[position] ?? 0) / Math.max(pieces.size, sizes[position] ?? 0, 1);
      if (similarity >= LEAST_SIMILARITY.any) candidates.push({ source, target, similarity });
    });
    pairs.push(...candidates.sort((a, b) => b.similarity - a.similarity).slice(0, MOST_CANDIDATES));
  }
  const keepsName = ({ source, target }: SimilarPair<File>): number => Number(haveSameName(source, target));
  return pairs.sort((a, b) => b.similarity - a.similarity || keepsName(b) - keepsName(a));
}

/** In a text, CRLF counts as LF. The hash is FNV-1a, cut to the size that V8 stores without boxing. */
function piecesOf({ bytes: content, encoding }: Candidate): Pieces {
  const pieces: Pieces = { bytes: new Map(), size: 0 };
  const data = asBuffer(content);
  for (let at = 0; at < data.length;) {
    let hash = 0x811c9dc5;
    let length = 0;
    for (let byte = 0; byte !== NEWLINE && length < PIECE_BYTES && at < data.length;) {
      byte = data[at++] ?? 0;
      if (encoding && byte === CARRIAGE_RETURN && data[at] === NEWLINE) continue;
      hash = Math.imul(hash ^ byte, 0x01000193);
      length++;
    }
    pieces.bytes.set(hash >> 1, (pieces.bytes.get(hash >> 1) ?? 0) + length);
    pieces.size += length;
  }
  return pieces;
}

function haveSameName(a: Candidate, b: Candidate): boolean {
  return baseName(a.path) === baseName(b.path);
}
