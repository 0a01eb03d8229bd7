import { ByteReader, concatBytes, littleEndian } from '../base/bytes.js';
import type { Passage } from '../documents/guide.js';
import type { FileEntry, FileView, SnapshotIndex, Span } from './payload.js';
import { entriesOf } from './stage-entries.js';
import type { LazyTokenRuns } from '../text/token-runs.js';
import { readView } from './view-codec.js';
import { readRecord, type ByteSource, type Deflated } from './zip.js';

/** What Node and browsers each do in their own way. */
export interface Platform {
  /** Rejects when the checksum is wrong. `maxBytes` is the size expected, where one is known. */
  inflate(bytes: Uint8Array, wrapper: 'deflate' | 'gzip', maxBytes?: number): Promise<Uint8Array>;
  displayText(bytes: Uint8Array, encoding: string): string;
}

/** A file with all that is needed to show it. */
export interface OpenFile {
  entry: FileEntry;
  /** Empty for a binary file. */
  text: string;
  view: FileView;
  tokens: LazyTokenRuns;
  /** Set when this is only the file's start. See `Source.fileSoFar`. */
  isPartial?: true;
}

/** The most bytes that `ByteWriter` takes for a number. */
const LONGEST_NUMBER_BYTES = 5;

const GZIP_HEADER = littleEndian({
  magic: [2, 0x8b1f],
  deflateMethod: [1, 8],
  flags: [1, 0],
  time: [4, 0],
  extraFlags: [1, 0],
  system: [1, 0],
});

/** Reads a snapshot's two payloads, inflating only what is asked for. Damage makes its methods throw. */
export class SnapshotReader {
  protected constructor(
    readonly index: SnapshotIndex,
    readonly zip: ByteSource,
    readonly blocks: ByteSource,
    readonly platform: Platform,
  ) {}

  /** @param knownIndex Saves reading the index again. */
  static async open(
    zip: ByteSource,
    viewData: ByteSource,
    platform: Platform,
    knownIndex?: SnapshotIndex,
  ): Promise<SnapshotReader> {
    const head = new ByteReader(viewData.read(0, LONGEST_NUMBER_BYTES));
    const indexEnd = head.number() + head.position;
    const blocks: ByteSource = {
      length: viewData.length - indexEnd,
      read: (start, end) => viewData.read(indexEnd + start, indexEnd + end),
    };
    if (knownIndex) return new SnapshotReader(knownIndex, zip, blocks, platform);
    const json = await platform.inflate(viewData.read(head.position, indexEnd), 'deflate');
    const index = JSON.parse(new TextDecoder().decode(json)) as SnapshotIndex;
    return new SnapshotReader(index, zip, blocks, platform);
  }

  /** A reader of another index, whose blocks are the first `start` bytes of these and then some more. */
  extend(index: SnapshotIndex, start: number, more: Uint8Array): SnapshotReader {
    const blocks: ByteSource = {
      length: start + more.length,
      read: (from, to) =>
        from < start ? this.blocks.read(from, to) : more.subarray(from - start, to - start),
    };
    return new SnapshotReader(index, this.zip, blocks, this.platform);
  }

  /** The files of a stage, counted from 0. */
  filesOf(stage: number): FileEntry[] {
    return entriesOf(this.index, stage);
  }

  deflated({ content }: FileEntry): Deflated {
    if (typeof content === 'number') return readRecord(this.zip, content);
    return readRecord(this.blocks, this.index.contents[content] ?? NaN);
  }

  /** Bytes of the view data's blocks, as stored. */
  async block(span: Span): Promise<Uint8Array> {
    return this.blocks.read(...span);
  }

  /** The text of a chapter of the guide, counted from 0. */
  async passages(chapter: number): Promise<Passage[]> {
    const [start, end] = this.index.chapters?.[chapter]?.block ?? [0, 0];
    const json = await this.platform.inflate(this.blocks.read(start, end), 'deflate');
    return JSON.parse(new TextDecoder().decode(json)) as Passage[];
  }

  async bytes(entry: FileEntry): Promise<Uint8Array> {
    const { data, crc32, size } = this.deflated(entry);
    // In gzip's wrapper, the platform checks the CRC and the size for us.
    const wrapped = concatBytes([GZIP_HEADER, data, littleEndian({ crc32: [4, crc32], size: [4, size] })]);
    return this.platform.inflate(wrapped, 'gzip', entry.bytes);
  }

  async text(entry: FileEntry): Promise<string> {
    return entry.encoding ? this.platform.displayText(await this.bytes(entry), entry.encoding) : '';
  }

  async file(entry: FileEntry): Promise<OpenFile> {
    const span = entry.view && this.index.groups[entry.view[0]];
    const [text, group] = await Promise.all([
      this.text(entry),
      span && this.platform.inflate(this.blocks.read(...span), 'deflate'),
    ]);
    if (!group || !entry.view) return { entry, text, view: {}, tokens: { styles: [''], runs: [] } };
    return { entry, text, ...readView(group, entry.view[1], text, this.index.styles) };
  }
}
