import { deflateSync } from 'node:zlib';
import type { DraftView } from '../../analyse/draft-view.js';
import { ByteWriter } from '../../format/base/bytes.js';
import type { FileEntry, SnapshotIndex, Span } from '../../format/snapshot/payload.js';
import { writeView } from '../../format/snapshot/view-codec.js';
import { writeRecordHeader, writeZip, type Deflated } from '../../format/snapshot/zip.js';
import type { Version } from '../read/join-stages.js';
import type { AnalysedProject } from '../run/analyse-project.js';

export interface Payloads {
  zip: Buffer;
  viewData: Buffer;
}

/** Twice deflate's window: a larger group would pack no tighter, and take longer to open. */
const GROUP_BYTES = 64 * 1024;

/** Lays out the ZIP and the view data, as docs/format.md describes them. */
export function packPayloads(
  versions: readonly Version[],
  { presentation, views, symbols }: AnalysedProject,
  deflated: Map<string, Deflated>,
  settingsDigest: string,
): Payloads {
  const lastStage = presentation.stages.length - 1;
  const contentOf = ({ hash }: Version): Deflated => deflated.get(hash) as Deflated;
  const zipped = versions.filter((version) => version.lastStage === lastStage);
  const zip = writeZip(
    zipped.map((version) => ({
      ...contentOf(version),
      path: version.path,
      isExecutable: version.isExecutable,
    })),
  );
  const zipOffsets = new Map(zipped.map(({ hash }, position) => [hash, zip.offsets[position]]));

  const blocks = new Blocks();
  const groups = new ViewGroups(blocks);
  const contents: SnapshotIndex['contents'] = {};
  const files = versions.map((version): FileEntry => {
    const { path, hash, encoding, firstStage } = version;
    const view = views.get(version);
    const offset = zipOffsets.get(hash);
    if (offset === undefined && contents[hash] === undefined) {
      // The ZIP holds only the last stage, so this content goes into the view data, as a record with no name.
      const content = contentOf(version);
      const [start] = blocks.add(writeRecordHeader(content, 0), content.data);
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
      block: blocks.add(deflateSync(JSON.stringify(passages))),
    })),
    settings: settingsDigest,
    files,
    styles: [...groups.styleIds.keys()],
    groups: groups.spans,
    contents,
    symbols: symbols && blocks.add(symbols),
  };
  const head = new ByteWriter();
  head.block(deflateSync(JSON.stringify(index)));
  return { zip: Buffer.concat(zip.parts), viewData: Buffer.concat([head.finish(), ...blocks.parts]) };
}

class Blocks {
  readonly parts: Uint8Array[] = [];
  #length = 0;

  add(...parts: Uint8Array[]): Span {
    const start = this.#length;
    for (const part of parts) this.#length += part.length;
    this.parts.push(...parts);
    return [start, this.#length];
  }
}

class ViewGroups {
  readonly spans: Span[] = [];
  readonly styleIds = new Map<string, number>();
  #writer = new ByteWriter();
  #count = 0;

  constructor(private readonly blocks: Blocks) {}

  add({ view, runs, styles }: DraftView): FileEntry['view'] {
    for (const style of styles) if (!this.styleIds.has(style)) this.styleIds.set(style, this.styleIds.size);
    writeView(this.#writer, { view, runs, styleIds: styles.map((style) => this.styleIds.get(style) ?? 0) });
    const place: FileEntry['view'] = [this.spans.length, this.#count++];
    if (this.#writer.length >= GROUP_BYTES) this.flush();
    return place;
  }

  flush(): void {
    if (this.#count > 0) this.spans.push(this.blocks.add(deflateSync(this.#writer.finish())));
    this.#writer = new ByteWriter();
    this.#count = 0;
  }
}
