import { deflateSync } from 'node:zlib';
import type { DraftView } from '../../analyse/draft-view.js';
import { ByteWriter } from '../../format/base/bytes.js';
import type { FileEntry, SnapshotIndex, Span } from '../../format/snapshot/payload.js';
import { writeView } from '../../format/snapshot/view-codec.js';
import { writeRecordHeader, writeZip, type Deflated } from '../../format/snapshot/zip.js';
import { sha256 } from '../base/sha256.js';
import type { Version } from '../read/join-stages.js';
import type { AnalysedProject } from '../run/analyse-project.js';

export interface Payloads {
  zip: Buffer;
  viewData: Buffer;
}

/** Twice deflate's window: a larger group would pack no tighter, and take longer to open. */
const GROUP_BYTES = 64 * 1024;

/** A project as it is stored, before its pieces are joined. */
export interface Packed {
  zip: Buffer;
  index: SnapshotIndex;
  /** In the smallest pieces that another part of the snapshot might have too. */
  blocks: Uint8Array[];
  /** Where the ZIP has each content, by hash. */
  zipOffsets: Map<string, number | undefined>;
  views: Map<DraftView, FileEntry['view']>;
}

export interface Packable extends AnalysedProject {
  versions: readonly Version[];
  deflated: Map<string, Deflated>;
}

/**
 * Lays out the ZIP and the view data, as docs/maintainers/format.md describes them.
 *
 * @param base The open part of a locked snapshot. The result then has its ZIP, and only the blocks to add to its own.
 */
export function pack(
  { versions, presentation, views, symbols, deflated }: Packable,
  settingsDigest: string,
  base?: Packed,
): Packed {
  const lastStage = presentation.stages.length - 1;
  const contentOf = ({ hash }: Version): Deflated => deflated.get(hash) as Deflated;
  const { zip, zipOffsets } =
    base ??
    zipOf(
      versions.filter((version) => version.lastStage === lastStage),
      contentOf,
    );

  const blocks = new Blocks(base?.blocks.reduce((sum, { length }) => sum + length, 0));
  const groups = new ViewGroups(blocks, base);
  const contents = { ...base?.index.contents };
  const files = versions.map((version): FileEntry => {
    const { path, hash, encoding, firstStage } = version;
    const view = views.get(version);
    const offset = zipOffsets.get(hash);
    if (offset === undefined && contents[hash] === undefined) {
      // The ZIP holds only the last stage, so this content goes into the view data, as a record with no name.
      const content = contentOf(version);
      const [start] = blocks.add([writeRecordHeader(content, 0), content.data]);
      contents[hash] = start;
    }
    return {
      path,
      bytes: version.bytes.length,
      content: offset ?? hash,
      stages:
        firstStage === 0 && version.lastStage === lastStage ? undefined : [firstStage, version.lastStage],
      executable: version.isExecutable || undefined,
      encoding,
      language: encoding && version.language,
      languageTitle: version.languageTitle,
      tabWidth: version.tabWidth,
      unlisted: !version.isInTree || undefined,
      inline: version.manifestFile?.content === undefined ? undefined : true,
      lfs: version.isLfs || undefined,
      view: view && groups.add(view),
    };
  });
  groups.flush();

  const index: SnapshotIndex = {
    ...presentation,
    chapters: presentation.chapters?.map(({ passages, ...chapter }) => ({
      ...chapter,
      block: blocks.add([deflateSync(JSON.stringify(passages))]),
    })),
    settings: settingsDigest,
    files,
    styles: [...groups.styleIds.keys()],
    groups: groups.spans,
    contents,
    symbols: symbols && blocks.add(symbols.segments),
  };
  return { zip, index, blocks: blocks.parts, zipOffsets, views: groups.places };
}

export function payloadsOf({ zip, index, blocks }: Pick<Packed, 'zip' | 'index' | 'blocks'>): Payloads {
  const head = new ByteWriter();
  head.block(deflateSync(JSON.stringify(index)));
  return { zip, viewData: Buffer.concat([head.finish(), ...blocks]) };
}

function zipOf(
  versions: Version[],
  contentOf: (version: Version) => Deflated,
): Pick<Packed, 'zip' | 'zipOffsets'> {
  const { parts, offsets } = writeZip(
    versions.map((version) => ({
      ...contentOf(version),
      path: version.path,
      isExecutable: version.isExecutable,
    })),
  );
  return {
    zip: Buffer.concat(parts),
    zipOffsets: new Map(versions.map(({ hash }, position) => [hash, offsets[position]])),
  };
}

class Blocks {
  readonly parts: Uint8Array[] = [];

  constructor(private end = 0) {}

  add(parts: Uint8Array[]): Span {
    const start = this.end;
    for (const part of parts) {
      this.end += part.length;
      this.parts.push(part);
    }
    return [start, this.end];
  }
}

/** Beside an open part, a view that this has is not stored again, and any other is a group of its own. */
class ViewGroups {
  readonly spans: Span[];
  readonly styleIds: Map<string, number>;
  readonly places = new Map<DraftView, FileEntry['view']>();
  readonly #known?: Map<string, FileEntry['view']>;
  #writer = new ByteWriter();
  #count = 0;

  constructor(
    private readonly blocks: Blocks,
    base?: Packed,
  ) {
    this.spans = [...(base?.index.groups ?? [])];
    this.styleIds = new Map(base?.index.styles.map((style, id) => [style, id]));
    this.#known = base && new Map([...base.views].map(([draft, place]) => [keyOf(draft), place]));
  }

  add(draft: DraftView): FileEntry['view'] {
    const known = this.#known?.get(keyOf(draft));
    if (known) return known;
    const { view, runs, styles } = draft;
    for (const style of styles) if (!this.styleIds.has(style)) this.styleIds.set(style, this.styleIds.size);
    writeView(this.#writer, { view, runs, styleIds: styles.map((style) => this.styleIds.get(style) ?? 0) });
    const place: FileEntry['view'] = [this.spans.length, this.#count++];
    this.places.set(draft, place);
    if (this.#known || this.#writer.length >= GROUP_BYTES) this.flush();
    return place;
  }

  flush(): void {
    if (this.#count > 0) this.spans.push(this.blocks.add([deflateSync(this.#writer.finish())]));
    this.#writer = new ByteWriter();
    this.#count = 0;
  }
}

function keyOf({ view, runs, styles }: DraftView): string {
  return sha256([JSON.stringify([view, styles]), runs]);
}
