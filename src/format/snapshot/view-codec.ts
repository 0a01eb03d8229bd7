import { ByteReader, ByteWriter } from '../base/bytes.js';
import type { FileView } from './payload.js';
import { runDecoder } from './run-codec.js';
import { restoreText, type SharedText } from './share-text.js';
import type { LazyTokenRuns } from '../text/token-runs.js';

/** A file's view, ready to be put in a group. */
export interface StoredView {
  view: Omit<FileView, 'preview'> & { preview?: SharedText };
  /** For each style of the file, its index in the snapshot's `styles`. */
  styleIds: number[];
  /** From `encodeRuns`. */
  runs: Uint8Array;
}

/** Its JSON, its style ids and its runs. */
const BLOCKS_PER_VIEW = 3;

export function writeView(writer: ByteWriter, { view, styleIds, runs }: StoredView): void {
  const styles = new ByteWriter();
  for (const id of styleIds) styles.number(id);
  writer.block(new TextEncoder().encode(JSON.stringify(view)));
  writer.block(styles.finish());
  writer.block(runs);
}

/** Reads the view at a position in an inflated group. `text` is the file's display text. */
export function readView(
  group: Uint8Array,
  position: number,
  text: string,
  allStyles: readonly string[],
): { view: FileView; tokens: LazyTokenRuns } {
  const reader = new ByteReader(group);
  for (let skipped = 0; skipped < position * BLOCKS_PER_VIEW; skipped++) reader.block();
  const { preview, ...view } = JSON.parse(new TextDecoder().decode(reader.block())) as StoredView['view'];
  const styles: string[] = [];
  for (const ids = new ByteReader(reader.block()); !ids.isDone;) styles.push(allStyles[ids.number()] ?? '');
  return {
    view: preview ? { ...view, preview: restoreText(preview, text) } : view,
    tokens: { styles, runs: [], more: runDecoder(reader.block(), text) },
  };
}
