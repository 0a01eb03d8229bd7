import type { OpenFile } from '../../format/snapshot/snapshot-reader.js';

/** The file whose lines each listing of a guide shows, by the element that holds its rows. */
export const listedFiles = new WeakMap<Element, { file: OpenFile; stage: number }>();
