// The package's main entry loads all its other kinds of diff too.
import { diffArrays } from 'diff/lib/diff/array.js';
import { withinBudget } from '../../core/run/time-budget.js';
import { Lines } from '../../format/lines.js';
import type { Changes, Hunk } from '../../format/payload.js';
import { changedWords } from './changed-words.js';

/**
 * How a text differs from its earlier version. Undefined when the time budget runs out. A final newline
 * belongs to no line, so texts that differ only in that have no hunks.
 */
export function diffTexts(oldText: string, newText: string): Changes | undefined {
  return withinBudget(Math.max(oldText.length, newText.length), () => {
    const [oldLines, newLines] = [new Lines(oldText), new Lines(newText)];
    const hunks = diffLines(textsOf(oldLines), textsOf(newLines));
    return { hunks, ...changedWords(hunks, oldLines, newLines) };
  })?.value;
}

function diffLines(oldLines: string[], newLines: string[]): Hunk[] {
  // The diff takes time by the square of the changes. A line that one side lacks can match nothing, so
  // leaving such lines out keeps the result minimal and makes a rewritten file cheap.
  const [oldShared, newShared] = [sharedIndexes(oldLines, newLines), sharedIndexes(newLines, oldLines)];
  const parts = diffArrays(
    oldShared.map((index) => oldLines[index]),
    newShared.map((index) => newLines[index]),
  );

  const hunks: Hunk[] = [];
  let [oldNext, newNext] = [0, 0];
  const addMatch = (oldIndex = oldLines.length, newIndex = newLines.length): void => {
    if (oldIndex > oldNext || newIndex > newNext)
      hunks.push([oldNext, oldIndex - oldNext, newNext, newIndex - newNext]);
    [oldNext, newNext] = [oldIndex + 1, newIndex + 1];
  };
  let [oldAt, newAt] = [0, 0];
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
