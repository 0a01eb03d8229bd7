import { ByteReader } from '../format/base/bytes.js';
import type { OpeningFile } from '../format/snapshot/opening.js';
import type { FileEntry, SnapshotIndex } from '../format/snapshot/payload.js';
import type { OpenFile, SnapshotReader } from '../format/snapshot/snapshot-reader.js';
import type { Source } from '../format/snapshot/source.js';
import { decodeBase64, inflate } from './browser/decode.js';

/**
 * The source of a page that is still arriving. It has the index and the first file from the opening data,
 * and makes every other request wait for the rest.
 */
export async function openArrivingSource(
  openingData: string,
  openRest: (index: SnapshotIndex) => Promise<Source>,
): Promise<Source> {
  const bytes = decodeBase64(openingData);
  const blocks = new ByteReader(bytes);
  const index = await readJson<SnapshotIndex>(blocks.block());
  const first = await readJson<OpeningFile[]>(bytes.subarray(blocks.position));
  const rest = openRest(index);
  let hasArrived = false;
  // A failure is reported to whoever asks for something.
  rest.then(() => (hasArrived = true)).catch(() => {});

  const early = (entry: FileEntry): OpenFile | undefined => {
    const found = hasArrived ? undefined : first.find(({ position }) => index.files[position] === entry);
    if (!found) return undefined;
    const { text, view, styles, runs, isPartial } = found;
    return { entry, text, view, tokens: { styles, runs: [...runs] }, isPartial };
  };
  const whole = (entry: FileEntry): OpenFile | undefined => {
    const file = early(entry);
    return file?.isPartial ? undefined : file;
  };
  return {
    index,
    get mayWait() {
      return !hasArrived;
    },
    fileSoFar: early,
    file: async (entry) => whole(entry) ?? (await rest).file(entry),
    text: async (entry) => whole(entry)?.text ?? (await rest).text(entry),
    bytes: async (entry) => (await rest).bytes(entry),
    zip: async (stage) => (await rest).zip(stage),
    reader: async () => (await (await rest).reader?.()) as SnapshotReader,
    passages: async (chapter) => (await (await rest).passages?.(chapter)) ?? [],
    block: async (span) => (await (await rest).block?.(span)) ?? new Uint8Array(),
  };
}

async function readJson<T>(deflated: Uint8Array): Promise<T> {
  return JSON.parse(new TextDecoder().decode(await inflate(deflated, 'deflate'))) as T;
}
