import { diffArrays } from 'diff/lib/diff/array.js';
import type { Lines } from '../../format/text/lines.js';
import type { Changes, Hunk, Span } from '../../format/snapshot/payload.js';

/** With less of their text in common, two lines read better as one removed and one added. */
const MIN_SIMILARITY = 0.5;
/** Pairing tries every old line with every new one. Larger hunks are paired by position. */
const MAX_PAIRINGS = 2_500;
/** Bounds the work on a minified line, by a count so that the result never depends on time. */
const MAX_WORD_EDITS = 200;

/** Chinese and Japanese have no spaces, so each of their characters is a word. */
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{M}\p{N}_]+|\s+|[^]/gu;

interface Line {
  start: number;
  words: string[];
  /** How often it has each word that is not white space. */
  counts: Map<string, number>;
  /** The length of those words. */
  weight: number;
}

/** The words that differ between each replaced line and the line that replaces it. */
export function changedWords(hunks: Hunk[], oldLines: Lines, newLines: Lines): Omit<Changes, 'hunks'> {
  const changes: Omit<Changes, 'hunks'> = { oldWords: [], newWords: [] };
  for (const [oldStart, oldCount, newStart, newCount] of hunks) {
    if (oldCount === 0 || newCount === 0) continue;
    const pairs = pairLines(readLines(oldLines, oldStart, oldCount), readLines(newLines, newStart, newCount));
    for (const [oldLine, newLine] of pairs) {
      const parts = diffArrays(oldLine.words, newLine.words, { maxEditLength: MAX_WORD_EDITS }) ?? [];
      const kept = parts.filter((part) => !part.added && !part.removed).flatMap((part) => part.value);
      if (2 * weightOf(kept) < MIN_SIMILARITY * (oldLine.weight + newLine.weight)) continue;
      const oldParts = parts.filter((part) => !part.added);
      const newParts = parts.filter((part) => !part.removed);
      changes.oldWords.push(...spansOf(oldParts, oldLine.start));
      changes.newWords.push(...spansOf(newParts, newLine.start));
    }
  }
  return changes;
}

function readLines(lines: Lines, startIndex: number, count: number): Line[] {
  return Array.from({ length: count }, (_, index) => {
    const lineNumber = startIndex + index + 1;
    const words = lines.textOf(lineNumber).match(WORD) ?? [];
    const counts = new Map<string, number>();
    for (const word of words) if (word.trim()) counts.set(word, (counts.get(word) ?? 0) + 1);
    return { start: lines.startOf(lineNumber), words, counts, weight: weightOf(words) };
  });
}

interface Pairing {
  score: number;
  pair?: [Line, Line];
  earlier?: Pairing;
}

/** Pairs old lines with new ones, keeping the order of both, so that their total similarity is greatest. */
function pairLines(oldLines: Line[], newLines: Line[]): [Line, Line][] {
  if (oldLines.length * newLines.length > MAX_PAIRINGS) {
    return oldLines.flatMap((line, index): [Line, Line][] => {
      const partner = newLines[index];
      return partner && similarity(line, partner) >= MIN_SIMILARITY ? [[line, partner]] : [];
    });
  }
  const none: Pairing = { score: 0 };
  /** At each index, the best pairing of the old lines so far with the new lines up to that index. */
  let best: Pairing[] = [];
  for (const oldLine of oldLines) {
    const above = best;
    let left = none;
    best = newLines.map((newLine, index) => {
      const earlier = above[index - 1] ?? none;
      const up = above[index] ?? none;
      const alike = similarity(oldLine, newLine);
      const score = earlier.score + alike;
      if (up.score >= left.score) left = up;
      if (alike >= MIN_SIMILARITY && score > left.score) left = { score, pair: [oldLine, newLine], earlier };
      return left;
    });
  }
  const pairs: [Line, Line][] = [];
  for (let pairing = best.at(-1); pairing?.pair; pairing = pairing.earlier) pairs.push(pairing.pair);
  return pairs.reverse();
}

/** From 0 to 1, whatever the order of the words. */
function similarity(a: Line, b: Line): number {
  let shared = 0;
  for (const [word, count] of a.counts) shared += word.length * Math.min(count, b.counts.get(word) ?? 0);
  return shared === 0 ? 0 : (2 * shared) / (a.weight + b.weight);
}

function weightOf(words: string[]): number {
  return words.reduce((sum, word) => sum + word.trim().length, 0);
}

/** The spans of the changed parts. Two changes with only white space between them become one span. */
function spansOf(parts: { value: string[]; added: boolean; removed: boolean }[], start: number): Span[] {
  const spans: Span[] = [];
  let open: Span | undefined;
  let at = start;
  for (const { value, added, removed } of parts) {
    const text = value.join('');
    if (added || removed) {
      if (!open) {
        open = [at, at];
        spans.push(open);
      }
      open[1] = at + text.length;
    } else if (text.trim()) open = undefined;
    at += text.length;
  }
  return spans;
}
