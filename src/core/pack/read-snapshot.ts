import { readFileSync } from 'node:fs';
import { gunzipSync, inflateSync } from 'node:zlib';
import { EmbedacodeError } from '../../format/errors.js';
import { FORMAT_VERSION, type FileEntry } from '../../format/payload.js';
import { SnapshotReader, type Platform } from '../../format/snapshot-reader.js';
import type { ByteSource } from '../../format/zip.js';
import { enforceLimits, LIMITS } from '../base/limits.js';
import { isSnapshot, unfolded } from '../base/recognise-snapshot.js';
import { sha256 } from '../base/sha256.js';
import { causeOf } from '../base/system-errors.js';
import type { OutputFormat } from '../config/options.js';
import { decodeText } from '../text/decode-text.js';
import type { Payloads } from './pack-payloads.js';
import { isValidIndex } from './valid-index.js';

export interface OpenSnapshot {
  reader: SnapshotReader;
  formatVersion: number;
  format: OutputFormat;
  /** The size of the file. */
  bytes: number;
}

/** The markers in this file are written without white space, since they are looked for in `unfolded` bytes. */
const EMBED_START = '<!--embedacodeformat';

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
    const reader = await readerOf(payloads);
    if (!isValidIndex(reader.index)) throw new Error('its index is not valid');
    const { files } = reader.index;
    enforceLimits(
      files.map((file) => ({ path: file.path, size: file.bytes })),
      'embedacode writes no such snapshot: do not trust this one.',
    );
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

/** Users' text is always escaped, so it cannot pose as any of the markers that are looked for here. */
function findPayloads(
  file: Buffer,
  path: string,
): Pick<OpenSnapshot, 'format' | 'formatVersion'> & { payloads: Payloads } {
  const whole = unfolded(file);
  const isPage = isSnapshot(file) && whole.indexOf(EMBED_START) !== 0;
  // What a host page holds before its first embed is none of ours.
  const start = isPage ? 0 : whole.indexOf(EMBED_START);
  const bytes = whole.subarray(Math.max(0, start));
  if (start < 0 || (!isPage && !bytes.includes('<embeda-code'))) {
    throw new EmbedacodeError('not-a-snapshot', `${path} is not an embedacode snapshot.`, {
      remedy: 'Give a file that `embedacode snapshot` wrote.',
    });
  }
  const textAfter = (marker: string, end = '"'): string | undefined => {
    const from = bytes.indexOf(marker);
    const to = from < 0 ? -1 : bytes.indexOf(end, from + marker.length);
    return to < 0 ? undefined : bytes.toString('latin1', from + marker.length, to);
  };
  const formatVersion = parseInt(
    (isPage ? textAfter('<metaname="embedacode-format"content="') : textAfter(EMBED_START, '-')) ?? '',
  );
  if (formatVersion > FORMAT_VERSION) {
    throw new EmbedacodeError(
      'newer-format',
      `${path} has format ${formatVersion}, and this release reads up to ${FORMAT_VERSION}.`,
      {
        remedy: 'Upgrade embedacode. The file still opens in a browser.',
      },
    );
  }
  const zipText = textAfter('href="data:application/zip;base64,');
  const viewText = textAfter('"data-view="');
  const isWhole = bytes.includes(isPage ? '<divid="embedacode-end"' : '<!--/embedacode');
  if (zipText === undefined || viewText === undefined || !isWhole) throw new Error('it is cut short');
  if (!(formatVersion >= 1)) throw new Error('it states no format');

  const payloads = { zip: Buffer.from(zipText, 'base64'), viewData: Buffer.from(viewText, 'base64') };
  if (sha256([payloads.zip, payloads.viewData]) !== textAfter('"data-sha256="'))
    throw new Error('its contents do not match their checksum');
  if (!isPage) return { payloads, format: 'embed', formatVersion };
  return { payloads, format: bytes.includes('<embeda-code') ? 'page' : 'static', formatVersion };
}
