import type { Analyser } from './analyser.js';
import { coloursAnalyser } from './colours/colours-analyser.js';
import { cellChangesAnalyser } from './diff/cell-changes-analyser.js';
import { changesAnalyser } from './diff/changes-analyser.js';
import { descriptionAnalyser } from './documents/description-analyser.js';
import { previewAnalyser } from './documents/preview-analyser.js';
import { annotationsAnalyser } from './marks/annotations-analyser.js';

/**
 * The work on one file, in order. Each analyser sees the results of those above it. The content
 * analysers come first, since they all run before any project analyser does.
 */
export const ANALYSERS: readonly Analyser[] = [
  coloursAnalyser,
  previewAnalyser,
  annotationsAnalyser,
  descriptionAnalyser,
  cellChangesAnalyser,
  changesAnalyser,
];
