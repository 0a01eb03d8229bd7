import { comparePaths } from '../format/base/tree-path.js';
import { displayText } from '../format/text/display-text.js';
import type { SnapshotIndex } from '../format/snapshot/payload.js';
import { SnapshotReader } from '../format/snapshot/snapshot-reader.js';
import type { Download, Source } from '../format/snapshot/source.js';
import { writeZip } from '../format/snapshot/zip.js';
import { base64Source, inflate } from './browser/decode.js';

const ZIP_PREFIX = 'data:application/zip;base64,';

/**
 * Opens the ZIP and the view data of an element.
 *
 * @param index Given when it has been read already, from the opening data.
 */
export async function openPackedSource(
  host: HTMLElement,
  data: HTMLElement,
  index?: SnapshotIndex,
): Promise<Source> {
  const link = host.querySelector('.embedacode-fallback a[download]');
  const zip = base64Source((link?.getAttribute('href') ?? '').slice(ZIP_PREFIX.length));
  const viewData = base64Source(data.dataset.view ?? '');
  const reader = await SnapshotReader.open(zip, viewData, { inflate, displayText }, index);
  return sourceOf(reader, link?.getAttribute('download') ?? 'snapshot.zip');
}

export function sourceOf(reader: SnapshotReader, zipName: string): Source {
  return {
    index: reader.index,
    reader: async () => reader,
    bytes: (entry) => reader.bytes(entry),
    text: (entry) => reader.text(entry),
    file: (entry) => reader.file(entry),
    passages: (chapter) => reader.passages(chapter),
    block: (span) => reader.block(span),
    zip: async (stage) => zipOfStage(reader, stage, zipName),
  };
}

/** The last stage is the stored ZIP. Any other is put together from the same deflated bytes. */
function zipOfStage(reader: SnapshotReader, stage: number, storedName: string): Download {
  if (stage === reader.index.stages.length - 1 && !reader.index.parts)
    return { name: storedName, parts: [reader.zip.read(0, reader.zip.length)] };
  const files = reader.filesOf(stage).map((entry) => ({
    ...reader.deflated(entry),
    path: entry.path,
    isExecutable: Boolean(entry.executable),
  }));
  const name = reader.index.stages[stage]?.zipName ?? storedName.replace(/\.zip$/, `-stage-${stage + 1}.zip`);
  return { name, parts: writeZip(files.sort((a, b) => comparePaths(a.path, b.path))).parts };
}
