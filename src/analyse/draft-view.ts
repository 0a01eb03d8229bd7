import type { StoredView } from '../format/snapshot/view-codec.js';
import type { FileAnalysis } from './analyser.js';
import { noColours } from './highlight/colours.js';

/** A file's view, before its styles are numbered for the whole snapshot. */
export type DraftView = Omit<StoredView, 'styleIds'> & { styles: string[] };

/** Arranges an analysis as it is stored. A field that is not named here is stored as it is. */
export function toDraftView(analysis: FileAnalysis): DraftView {
  const { colours = noColours(), annotations, description, metadata, ...others } = analysis;
  delete others.symbols;
  const { styles, runs } = colours;
  const plain = colours.plain.length > 0 ? colours.plain : undefined;
  return { view: { ...annotations, description, metadata, plain, ...others }, styles, runs };
}
