import { imageTypeOf } from '../../../format/files/image-types.js';
import { mediaTypeOf } from '../../../format/files/media-types.js';
import type { FileEntry } from '../../../format/snapshot/payload.js';
import { elementsOf, type RichElement, type RichText } from '../../../format/documents/rich-text.js';
import type { SnapshotReader } from '../../../format/snapshot/snapshot-reader.js';
import { asBuffer } from '../../base/as-buffer.js';

/** Each use repeats the file, so a short document could otherwise make a huge page. docs/documents.md states it. */
const MAX_EMBEDDED_BYTES = 50_000_000;

/** The images and clips of the last stage, and those that a guide names in any, as `data:` URLs. */
export class EmbeddedFiles {
  readonly #entries: Map<string, FileEntry>;
  readonly #urls = new Map<string, string>();
  #bytesLeft = MAX_EMBEDDED_BYTES;

  constructor(private readonly reader: SnapshotReader) {
    const entries = reader.filesOf(reader.index.stages.length - 1);
    this.#entries = new Map(entries.filter(typeOf).map((entry) => [entry.path, entry]));
  }

  /** Reads the files that these texts show, for `take`. */
  async loadFor(texts: (RichText | undefined)[]): Promise<void> {
    for (const node of texts.flatMap((text) => elementsOf<RichElement>(text))) {
      const { file, stage } = node.image && 'file' in node.image ? node.image : {};
      const ofStage =
        stage === undefined ? undefined : this.reader.filesOf(stage).find(({ path }) => path === file);
      for (const path of pathsShownBy(node)) {
        if (ofStage) this.#entries.set(path, ofStage);
        await this.load(path);
      }
    }
  }

  async load(path: string): Promise<void> {
    const entry = this.#entries.get(path);
    if (!entry || this.#urls.has(path) || entry.bytes > this.#bytesLeft) return;
    const base64 = asBuffer(await this.reader.bytes(entry)).toString('base64');
    this.#urls.set(path, `data:${typeOf(entry)};base64,${base64}`);
  }

  has(path: string): boolean {
    return this.#entries.has(path);
  }

  /** Undefined when the page has no more room for it. */
  take(path: string): string | undefined {
    const bytes = this.#entries.get(path)?.bytes ?? Infinity;
    if (bytes > this.#bytesLeft) return undefined;
    this.#bytesLeft -= bytes;
    return this.#urls.get(path);
  }
}

/** The file of an image, or the forms of a player's clip. A guide's image has its stage before its path. */
export function pathsShownBy({ role, image, children = [] }: RichElement): string[] {
  const isPlayer = role === 'video' || role === 'audio';
  if (image && 'file' in image && image.stage !== undefined) return [`${image.stage + 1}:${image.file}`];
  const places = isPlayer
    ? children.map((child) => (typeof child === 'string' ? undefined : child.link))
    : [image];
  return places.flatMap((place) => (place && 'file' in place && place.file ? place.file : []));
}

function typeOf(entry: FileEntry): string | undefined {
  return imageTypeOf(entry) ?? mediaTypeOf(entry);
}
