import { readFileSync } from 'node:fs';
import { gunzipSync, inflateSync } from 'node:zlib';
import { EmbedacodeError } from '../../format/base/errors.js';
import type { FileEntry } from '../../format/snapshot/payload.js';
import { SnapshotReader, type Platform } from '../../format/snapshot/snapshot-reader.js';
import type { ByteSource } from '../../format/snapshot/zip.js';
import { LIMITS, LimitTally } from '../base/limits.js';
import { causeOf } from '../base/system-errors.js';
import type { OutputFormat } from '../config/options.js';
import { decodeText } from '../text/decode-text.js';
import { findPayloads } from './find-payloads.js';
import type { Payloads } from './pack-payloads.js';
import { isValidIndex } from './valid-index.js';

export interface OpenSnapshot {
  reader: SnapshotReader;
  formatVersion: number;
  format: OutputFormat;
  /** The size of the file. */
  bytes: number;
}

const NODE: Platform = {
  inflate: (bytes, wrapper, maxBytes = LIMITS.bytes) =>
    Promise.resolve(
      (wrapper === 'gzip' ? gunzipSync : inflateSync)(bytes, { maxOutputLength: maxBytes + 1 }),
    ),
  displayText: decodeText,
};

export function readerOf({ zip, viewData }: Payloads): Promise<SnapshotReader> {
  const source = (bytes: Buffer): ByteSource => ({
    length: bytes.length,
    read: (start, end) => bytes.subarray(start, end),
  });
  return SnapshotReader.open(source(zip), source(viewData), NODE);
}

/**
 * Opens a snapshot of any format, checks that it is whole, and passes it to `use`. Whatever goes wrong
 * in reading it, there or here, comes out as one of our errors.
 */
export async function withSnapshot<T>(path: string, use: (snapshot: OpenSnapshot) => Promise<T>): Promise<T> {
  const bytes = readBytes(path);
  try {
    const { payloads, ...found } = findPayloads(bytes, path);
    const reader = checked(await readerOf(payloads));
    return await use({ ...found, reader, bytes: bytes.length });
  } catch (cause) {
    if (cause instanceof EmbedacodeError) throw cause;
    throw new EmbedacodeError(
      'damaged-snapshot',
      `${path} is damaged: ${cause instanceof TypeError ? 'its index is not valid' : causeOf(cause)}.`,
      {
        remedy: 'Download it again, or make it anew.',
        cause,
      },
    );
  }
}

/** For payloads that were read from a file, and so may hold anything. */
export function checked(reader: SnapshotReader): SnapshotReader {
  if (!isValidIndex(reader.index)) throw new Error('its index is not valid');
  refuseOversized(reader);
  return reader;
}

/** A file's bytes. Inflating checks them against the ZIP; this checks them against the index too. */
export async function verifiedBytes(reader: SnapshotReader, entry: FileEntry): Promise<Uint8Array> {
  const bytes = await reader.bytes(entry);
  if (bytes.length !== entry.bytes) throw new Error(`${entry.path} has another size than its index states`);
  return bytes;
}

function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (cause) {
    throw new EmbedacodeError('source-not-found', `Cannot read ${path}: ${causeOf(cause)}.`, {
      remedy: 'Give the path of a snapshot.',
      cause,
    });
  }
}

function refuseOversized(reader: SnapshotReader): void {
  const tally = new LimitTally('embedacode writes no such snapshot: do not trust this one.');
  const add = (files: FileEntry[]): void =>
    tally.addStage(
      files.map(({ path, bytes, content }) => ({ path, size: bytes, content: `${content} ${bytes}` })),
    );
  // An altered index may list files that no stage holds.
  const unheld = new Set(reader.index.files);
  for (const stage of reader.index.stages.keys()) {
    const files = reader.filesOf(stage);
    add(files);
    for (const file of files) unheld.delete(file);
  }
  add([...unheld]);
}
