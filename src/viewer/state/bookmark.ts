import type { Mode } from './state.js';

/** How the reader left a place: all that its link does not say. It survives JSON. */
export interface Bookmark {
  file?: string;
  mode?: Mode;
  position: ScrollPosition;
  /** What each feature keeps, by the name that it gave. */
  kept: Record<string, unknown>;
}

/** Names what is at the top of the view. Pixels would not do: images arrive late, and lines wrap anew. */
export interface ScrollPosition {
  /** In code: the index of the row, and its line for when the rows have changed. */
  row?: { index: number; line: number };
  /** Elsewhere: the position of the block among its siblings at each depth, and its height. */
  block?: { path: number[]; height: number };
  /** How far below the top of the view the row or the block starts. With neither, the view is at the start. */
  top: number;
  left: number;
}
