// The package's main entry loads all its other kinds of diff too.
import { diffArrays } from 'diff/lib/diff/array.js';
import { Lines } from '../../format/text/lines.js';
import type { Changes, Hunk } from '../../format/snapshot/payload.js';
import { changedWords } from './changed-words.js';

/** The least is about three seconds' work, and enough for 4,000 lines in reverse order. */
const COMPARISONS = { least: 20_000_000, perCharacter: 100 };

class TooManyComparisons extends Error {}

/**
 * How a text differs from its earlier version. Undefined when finding that takes too many comparisons of lines.
 * A last line that gains or loses its newline is a changed line, as in git.
 */
export function diffTexts(oldText: string, newText: string): Changes | undefined {
  const sides = [new Lines(oldText), new Lines(newText)] as const;
  const characters = Math.max(oldText.length, newText.length);
  const maxComparisons = Math.max(COMPARISONS.least, COMPARISONS.perCharacter * characters);
  const [oldLines = [], newLines = []] = sides.map(textsOf);
  const withWords = (hunks: Hunk[]): Changes => ({ hunks, ...changedWords(hunks, ...sides) });
  const withoutSpace = (line: string): string => line.replace(/[ \t\v\f]/g, '');
  const hasOtherEnd = oldText.endsWith('\n') !== newText.endsWith('\n');
  const withEnd = (lines: string[], text: string): string[] =>
    hasOtherEnd && /[^\n]$/.test(text.slice(-1)) ? [...lines.slice(0, -1), `${lines.at(-1)}\n`] : lines;
  try {
    const changes = withWords(
      diffLines(withEnd(oldLines, oldText), withEnd(newLines, newText), maxComparisons),
    );
    const [oldBare, newBare] = [oldLines.map(withoutSpace), newLines.map(withoutSpace)];
    const removed = new Set(changes.hunks.flatMap(([start, count]) => oldBare.slice(start, start + count)));
    const mayDiffer = changes.hunks.some(([, , start, count]) =>
      newBare.slice(start, start + count).some((line) => removed.has(line)),
    );
    const hunks = mayDiffer ? diffLines(oldBare, newBare, maxComparisons) : changes.hunks;
    return String(hunks) === String(changes.hunks) ? changes : { ...changes, withoutSpace: withWords(hunks) };
  } catch (error) {
    if (error instanceof TooManyComparisons) return undefined;
    throw error;
  }
}

/** The cache key of the changes between two texts, from their own keys. */
export function diffKey(oldKey: string, newKey: string): string {
  return `diff ${oldKey} ${newKey}`;
}

function diffLines(oldLines: string[], newLines: string[], maxComparisons: number): Hunk[] {
  // The diff's time is quadratic in the number of changes. A line that one side lacks can match nothing, so
  // leaving such lines out keeps the result minimal and makes a rewritten file cheap.
  const oldShared = sharedIndexes(oldLines, newLines);
  const newShared = sharedIndexes(newLines, oldLines);
  let comparisons = 0;
  const comparator = (oldLine?: string, newLine?: string): boolean => {
    if (++comparisons > maxComparisons) throw new TooManyComparisons();
    return oldLine === newLine;
  };
  const parts = diffArrays(
    oldShared.map((index) => oldLines[index]),
    newShared.map((index) => newLines[index]),
    { comparator },
  );

  const hunks: Hunk[] = [];
  let oldNext = 0;
  let newNext = 0;
  const addMatch = (oldIndex = oldLines.length, newIndex = newLines.length): void => {
    if (oldIndex > oldNext || newIndex > newNext)
      hunks.push([oldNext, oldIndex - oldNext, newNext, newIndex - newNext]);
    oldNext = oldIndex + 1;
    newNext = newIndex + 1;
  };
  let oldAt = 0;
  let newAt = 0;
  for (const { added, removed, count } of parts) {
    if (added) newAt += count;
    else if (removed) oldAt += count;
    else for (let left = count; left > 0; left--) addMatch(oldShared[oldAt++], newShared[newAt++]);
  }
  addMatch();
  return hunks;
}

function sharedIndexes(lines: string[], others: string[]): number[] {
  const present = new Set(others);
  return lines.flatMap((line, index) => (present.has(line) ? [index] : []));
}

function textsOf(lines: Lines): string[] {
  return lines.text.split('\n', lines.count);
}
