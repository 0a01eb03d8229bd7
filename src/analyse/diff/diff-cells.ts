import { diffArrays } from 'diff/lib/diff/array.js';
import type { CellChange, Changes } from '../../format/snapshot/payload.js';
import type { Cell } from '../../format/documents/read-notebook.js';
import { countLines } from '../../format/text/lines.js';
import { diffTexts } from './diff-texts.js';

/** Two cells are versions of one when they share this part of their words. */
const LEAST_LIKENESS = 0.4;
/** How many cells ahead the new version of a cell is looked for. */
const LOOK_AHEAD = 30;

interface NumberedCell extends Cell {
  cellNumber: number;
}

/** Pairs the cells of two versions of a notebook. Execution counts and metadata are no change. */
export function diffCells(oldCells: Cell[], newCells: Cell[]): CellChange[] {
  const numbered = (cells: Cell[]): NumberedCell[] =>
    cells.map((cell, index) => ({ ...cell, source: cell.source.trimEnd(), cellNumber: index + 1 }));
  const [olds, news] = [numbered(oldCells), numbered(newCells)];
  const keyOf = ({ kind, source }: Cell): string => `${kind} ${source}`;
  const changes: CellChange[][] = [];
  let removed: NumberedCell[] = [];
  let added: NumberedCell[] = [];
  for (const part of diffArrays(olds.map(keyOf), news.map(keyOf))) {
    if (part.removed) removed = olds.splice(0, part.count);
    else if (part.added) added = news.splice(0, part.count);
    else {
      const equal = news.splice(0, part.count);
      changes.push(
        pairAlike(removed, added),
        olds.splice(0, part.count).map((old, at) => compare(old, equal[at] ?? old)),
      );
      [removed, added] = [[], []];
    }
  }
  return [...changes.flat(), ...pairAlike(removed, added)];
}

/** Finds the edited cells among those that lie between two unchanged ones. */
function pairAlike(olds: NumberedCell[], news: NumberedCell[]): CellChange[] {
  const isOneForOne = olds.length === news.length && olds.every(({ kind }, at) => kind === news[at]?.kind);
  const asAdded = (cells: NumberedCell[]): CellChange[] =>
    cells.map(({ cellNumber }) => ({ new: cellNumber }));
  const waiting = [...news];
  const changes = olds.flatMap((old, index): CellChange[] => {
    const scores = waiting.slice(0, LOOK_AHEAD).map((cell) => likeness(old, cell));
    const best = Math.max(...scores);
    // An exercise's "# Your code here" has nothing in common with its answer but its place.
    const isInPlace = isOneForOne && waiting[0] === news[index];
    const at = isInPlace && best < 1 ? 0 : best >= LEAST_LIKENESS ? scores.indexOf(best) : -1;
    const passed = waiting.splice(0, at + 1);
    const match = passed.pop();
    return match ? [...asAdded(passed), compare(old, match)] : [{ old: old.cellNumber }];
  });
  return [...changes, ...asAdded(waiting)];
}

/** From 0 to 1. Jupyter keeps a cell's id through edits, and only that gives 1. */
function likeness(a: Cell, b: Cell): number {
  if (a.kind !== b.kind) return 0;
  if (a.json.id && a.json.id === b.json.id) return 1;
  const wordsOf = ({ source }: Cell): Set<string> => new Set(source.match(/[\p{L}\p{N}_]+/gu));
  const [ours, theirs] = [wordsOf(a), wordsOf(b)];
  const shared = [...ours].filter((word) => theirs.has(word)).length;
  return (2 * shared) / (ours.size + theirs.size + 1);
}

function compare(old: NumberedCell, cell: NumberedCell): CellChange {
  const change: CellChange = { old: old.cellNumber, new: cell.cellNumber };
  if (old.source !== cell.source)
    change.source = diffTexts(old.source, cell.source) ?? replacedWhole(old.source, cell.source);
  if (outputsOf(old) !== outputsOf(cell)) change.outputs = true;
  return change;
}

function replacedWhole(oldText: string, newText: string): Changes {
  return { hunks: [[0, countLines(oldText), 0, countLines(newText)]], oldWords: [], newWords: [] };
}

/** Editors differ in the order of keys, and in whether a text is one string or a list of lines. */
function outputsOf({ json: { outputs = [], attachments = {} } }: Cell): string {
  return JSON.stringify([outputs, attachments], (key, value: unknown) => {
    if (['execution_count', 'prompt_number', 'metadata'].includes(key)) return undefined;
    if (typeof value === 'string') return value.trimEnd();
    if (Array.isArray(value))
      return value.every((line) => typeof line === 'string') ? value.join('').trimEnd() : value;
    const isObject = typeof value === 'object' && value !== null;
    return isObject ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  });
}
