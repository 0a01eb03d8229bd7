import { deflateSync } from 'node:zlib';
import { ByteReader } from '../../format/base/bytes.js';
import { isNotebook } from '../../format/documents/notebook.js';
import type { OpeningFile } from '../../format/snapshot/opening.js';
import type { FileEntry } from '../../format/snapshot/payload.js';
import type { RichText } from '../../format/documents/rich-text.js';
import { shownText } from '../../format/text/shown-text.js';
import type { OpenFile, SnapshotReader } from '../../format/snapshot/snapshot-reader.js';
import type { RenderInput } from './payload-html.js';

/** Smaller payloads arrive so soon after the viewer that repeating a part of them would gain nothing. */
const LEAST_PAYLOAD_BYTES = 120_000;
/** A file is repeated whole up to this length of JSON, which deflates to about a quarter. */
const MOST_WHOLE_CHARACTERS = 60_000;
/** Of a longer one, so much: more than a tall screen shows. */
const START = { lines: 120, bytes: 40_000, previewCharacters: 30_000, notebookCharacters: 10_000 };

/** What the viewer needs for its first screen, in the form that src/format/snapshot/opening.ts describes. */
export async function openingData({ payloads, reader }: RenderInput): Promise<Buffer | undefined> {
  const { zip, viewData } = payloads;
  if (zip.length + viewData.length < LEAST_PAYLOAD_BYTES) return undefined;
  const head = new ByteReader(viewData);
  head.block();
  const files = await Promise.all(firstEntries(reader).map((entry) => openingFile(reader, entry)));
  const list = JSON.stringify(files.filter((file) => file !== undefined));
  return Buffer.concat([viewData.subarray(0, head.position), deflateSync(list)]);
}

/** The file that opens first, and its version in the stage before, which a diff also shows. */
function firstEntries(reader: SnapshotReader): FileEntry[] {
  const { stage, file } = reader.index.start;
  const earlierPath = reader.index.stages[stage]?.changes?.find(({ path }) => path === file)?.from ?? file;
  const textAt = (at: number, wanted?: string): FileEntry[] =>
    reader.filesOf(at).filter(({ path, encoding }) => path === wanted && encoding);
  return [...new Set([...textAt(stage, file), ...textAt(Math.max(0, stage - 1), earlierPath)])];
}

async function openingFile(reader: SnapshotReader, entry: FileEntry): Promise<OpeningFile | undefined> {
  const file = await reader.file(entry);
  const position = reader.index.files.indexOf(entry);
  if (isNotebook(entry) && file.view.preview) {
    // Its text is mostly images, which must be stored only once.
    const view = { ...file.view, preview: startOf(file.view.preview, START.notebookCharacters) };
    const isShownAsCells = !entry.stages && !reader.index.start.lines;
    return isShownAsCells ? { position, ...upTo({ ...file, view }, ''), isPartial: true } : undefined;
  }
  if (file.text.length < MOST_WHOLE_CHARACTERS) {
    const whole = { position, ...upTo(await reader.file(entry), file.text) };
    if (JSON.stringify(whole).length <= MOST_WHOLE_CHARACTERS) return whole;
  }
  // A diff cannot be drawn from the start of a text.
  if (entry.stages) return undefined;
  const firstLine = reader.index.start.lines?.[0] ?? 0;
  const { text } = shownText(file.text, { maxLines: firstLine + START.lines, maxBytes: START.bytes });
  const { preview } = file.view;
  const view = { ...file.view, preview: preview && startOf(preview, START.previewCharacters) };
  return { position, ...upTo({ ...file, view }, text), isPartial: true };
}

/** A file as far as `text` goes, which is its start. It uses up the file's tokens. */
function upTo({ view, tokens }: OpenFile, text: string): Omit<OpeningFile, 'position'> {
  const runs = [...tokens.runs, ...(tokens.more?.(text.length) ?? [])];
  return { text, view, styles: tokens.styles, runs };
}

function startOf(preview: RichText, characters: number): RichText {
  let room = characters;
  const end = preview.findIndex((node) => (room -= JSON.stringify(node).length) < 0);
  return end < 0 ? preview : preview.slice(0, end);
}
