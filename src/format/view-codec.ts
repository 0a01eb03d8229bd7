import { ByteReader, ByteWriter } from './bytes.js';
import type { FileView, Span } from './payload.js';
import type { RichElement, RichText } from './rich-text.js';
import { runDecoder } from './run-codec.js';
import type { LazyTokenRuns } from './token-runs.js';

/** A file's view, ready to be put in a group. */
export interface StoredView {
  view: Omit<FileView, 'preview'> & { preview?: SharedText };
  /** For each style of the file, its index in the snapshot's `styles`. */
  styleIds: number[];
  /** From `encodeRuns`. */
  runs: Uint8Array;
}

/** Rich text in which a string may be given as its span in the file, so that it is not stored twice. */
export type SharedText = (string | Span | SharedElement)[];
type SharedElement = Omit<RichElement, 'children' | 'image'> & {
  children?: SharedText;
  image?: RichElement['image'];
  /** The rest of `image.data`. */
  imageTail?: Span;
};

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

/** A shorter string deflates to less than its span would. */
const SHORTEST_SHARED = 24;
/** How far from the last string the next is looked for. Bounding it keeps the search linear. */
const SEARCH_WINDOW = { least: 2_000, most: 64_000 };

/** Replaces each long string of a preview that the file's text holds too with its span in that text. */
export function shareText(nodes: RichText, text: string): SharedText {
  let cursor = 0;
  let window = SEARCH_WINDOW.least;
  const find = (part: string, reach = window): Span | undefined => {
    if (part.length < SHORTEST_SHARED) return undefined;
    const from = reach === Infinity ? 0 : cursor;
    const at = text.slice(from, from + part.length + reach).indexOf(part);
    window = at < 0 ? Math.min(window * 2, SEARCH_WINDOW.most) : SEARCH_WINDOW.least;
    if (at < 0) return undefined;
    cursor = from + at + part.length;
    return [from + at, cursor];
  };
  const share = (children: RichText): SharedText =>
    children.map((node) => {
      if (typeof node === 'string') return find(node) ?? node;
      if (node.children) return { ...node, children: share(node.children) };
      const data = node.image && 'data' in node.image ? node.image.data : '';
      const head = data.slice(0, data.indexOf(',') + 1);
      const imageTail =
        data.length > SEARCH_WINDOW.least ? find(data.slice(head.length), Infinity) : undefined;
      return imageTail ? { ...node, image: { data: head }, imageTail } : node;
    });
  return share(nodes);
}

function restoreText(nodes: SharedText, text: string): RichText {
  return nodes.map((node) => {
    if (typeof node === 'string') return node;
    if (Array.isArray(node)) return text.slice(...node);
    const { children, imageTail, ...element } = node;
    if (imageTail && element.image && 'data' in element.image) {
      element.image = { data: element.image.data + text.slice(...imageTail) };
    }
    return children ? { ...element, children: restoreText(children, text) } : element;
  });
}
