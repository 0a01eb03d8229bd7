import { ByteWriter } from '../../../format/base/bytes.js';
import { chanceOf, EVEN_LEVEL } from '../../../format/symbols/bit-coder.js';
import { codeLinks } from '../../../format/symbols/file-codec.js';
import { BitRecorder, BitWriter, chooseLevels } from './bit-recorder.js';
import type { FileRecording } from './record-file.js';

/** One entry of the index's `files`, with its recording in each stage where that changes. */
export interface RecordedVersion {
  path: string;
  recordings: { firstStage: number; recording: FileRecording }[];
}

export interface WrittenSymbols {
  /** The block that `readDirectory` reads: its head, and then each record. */
  segments: Uint8Array[];
  levels: Uint8Array;
}

/**
 * Undefined when no file has symbols.
 *
 * @param knownLevels Those of another block. The files that the two have in common then have equal records.
 */
export function writeSymbols(
  versions: readonly RecordedVersion[],
  knownLevels?: Uint8Array,
): WrittenSymbols | undefined {
  const pathIds = new Map([...new Set(versions.map(({ path }) => path))].map((path, id) => [path, id]));
  const records = versions.flatMap(({ recordings }, position) =>
    recordings.map(({ firstStage, recording: { word, links, bits } }) => {
      const head = new BitRecorder();
      codeLinks(
        head,
        [...links].map(([path, nameBits]) => ({ path: pathIds.get(path) ?? 0, nameBits })),
      );
      return { position, firstStage, word, parts: [head.finish(), bits] };
    }),
  );
  if (records.length === 0) return undefined;

  const levels = knownLevels ?? chooseLevels(records.flatMap(({ parts }) => parts));
  const chances = Uint16Array.from(levels, chanceOf);
  const words = [...new Set(records.map(({ word }) => word))];
  const tables = new ByteWriter();
  tables.block(new TextEncoder().encode(words.join('\n')));
  tables.block(levelTable(levels));
  const segments = [tables.finish()];
  let lastPosition = 0;
  for (const { position, firstStage, word, parts } of records) {
    const writer = new ByteWriter();
    const bits = new BitWriter();
    for (const part of parts) bits.write(part, chances);
    for (const number of [position - lastPosition, firstStage, words.indexOf(word)]) writer.number(number);
    writer.block(bits.finish());
    segments.push(writer.finish());
    lastPosition = position;
  }
  return { segments, levels };
}

function levelTable(levels: Uint8Array): Uint8Array {
  const table = new ByteWriter();
  let last = 0;
  levels.forEach((level, context) => {
    if (level === EVEN_LEVEL) return;
    table.number(context - last);
    table.number(level);
    last = context;
  });
  return table.finish();
}
