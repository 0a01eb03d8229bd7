import type { OutlineEntry } from '../../contract.js';

export interface OutlineState {
  isShown: boolean;
  /** Of the open file. */
  entries: readonly OutlineEntry[];
  /** The place in `entries` of the one that the reader is in, or -1. */
  current: number;
  /** The lines that are kept in view at the top, outermost first. */
  enclosing: readonly number[];
}

export const NO_OUTLINE: OutlineState = { isShown: false, entries: [], current: -1, enclosing: [] };

export const OUTLINE_TRANSITIONS = {
  show: (state: OutlineState, isShown: boolean): OutlineState =>
    isShown === state.isShown ? state : { ...state, isShown },
  list: (state: OutlineState, entries: OutlineEntry[]): OutlineState => ({ ...state, entries }),
  follow: (state: OutlineState, current: number, enclosing: number[]): OutlineState =>
    current === state.current && String(enclosing) === String(state.enclosing)
      ? state
      : { ...state, current, enclosing },
};

/** A class and its method. outline.css has room for as many. */
const MOST_ENCLOSING = 2;
/** A shorter body is on the screen with its first line, or gone, before a reader could lose track. */
const LONG_BODY_LINES = 12;

/** The innermost definition that holds a line, or else the last before it. */
export function currentDefinition(entries: readonly OutlineEntry[], line: number): number {
  const holds = entries.map(({ lines }) => lines !== undefined && lines[0] <= line && line <= lines[1]);
  const precedes = entries.map(({ lines }) => lines !== undefined && lines[0] <= line);
  return (holds.includes(true) ? holds : precedes).lastIndexOf(true);
}

/** The lines of the long definitions that have scrolled off the top, and whose bodies have not. */
export function enclosingDefinitions(entries: readonly OutlineEntry[], topLine: number): number[] {
  const found: number[] = [];
  for (const { target, lines } of entries) {
    if (!lines || !('line' in target) || lines[1] - lines[0] < LONG_BODY_LINES) continue;
    // Each line that is kept in view covers one more line of the code.
    const firstInSight = topLine + Math.min(found.length, MOST_ENCLOSING - 1);
    if (target.line < firstInSight && firstInSight < lines[1] && !found.includes(target.line))
      found.push(target.line);
  }
  return found.slice(-MOST_ENCLOSING);
}
