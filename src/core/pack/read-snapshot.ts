import { readFileSync } from 'node:fs';
import { gunzipSync, inflateSync } from 'node:zlib';
import { FORMAT_VERSION } from '../../format/payload.js';
import { SnapshotReader, type Platform } from '../../format/snapshot-reader.js';
import type { ByteSource } from '../../format/zip.js';
import type { OutputFormat } from '../config/options.js';
import { causeOf, EmbedacodeError } from '../errors.js';
import { enforceLimits, LIMITS } from '../limits.js';
import { sha256 } from '../sha256.js';
import { decodeText } from '../text/decode-text.js';
import { isSnapshot } from './recognise-snapshot.js';
import type { Payloads } from './pack-payloads.js';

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
    const reader = await readerOf(payloads);
    const { files, stages } = reader.index;
    if (stages.length === 0 || files.some(({ bytes }) => !(bytes >= 0)))
      throw new Error('its index is not valid');
    enforceLimits(
      files.map((file) => ({ path: file.path, size: file.bytes })),
      'embedacode writes no such snapshot: do not trust this one.',
    );
    return await use({ ...found, reader, bytes: bytes.length });
  } catch (cause) {
    if (cause instanceof EmbedacodeError) throw cause;
    throw new EmbedacodeError('damaged-snapshot', `${path} is damaged: ${causeOf(cause)}.`, {
      remedy: 'Download it again, or make it anew.',
      cause,
    });
  }
}

function readBytes(path: string): Buffer {
  try {
    const bytes = readFileSync(path);
    // Windows PowerShell's `>` saves a program's output as UTF-16.
    return bytes[0] === 0xff && bytes[1] === 0xfe ? Buffer.from(bytes.toString('utf16le', 2)) : bytes;
  } catch (cause) {
    throw new EmbedacodeError('source-not-found', `Cannot read ${path}: ${causeOf(cause)}.`, {
      remedy: 'Give the path of a snapshot.',
      cause,
    });
  }
}

/** Users' text is always escaped, so it cannot pose as any of the markers that are looked for here. */
function findPayloads(
  bytes: Buffer,
  path: string,
): Pick<OpenSnapshot, 'format' | 'formatVersion'> & { payloads: Payloads } {
  const attribute = (start: string): string | undefined => {
    const from = bytes.indexOf(start);
    const to = from < 0 ? -1 : bytes.indexOf('"', from + start.length);
    return to < 0 ? undefined : bytes.toString('latin1', from + start.length, to);
  };
  const embedStart = '<!-- embedacode format ';
  const embedAt = bytes.indexOf(embedStart);
  const pageVersion = attribute('<meta name="embedacode-format" content="');
  if (!isSnapshot(bytes) && (embedAt < 0 || !bytes.includes('<embeda-code'))) {
    throw new EmbedacodeError('not-a-snapshot', `${path} is not an embedacode snapshot.`, {
      remedy: 'Give a file that `embedacode snapshot` wrote.',
    });
  }
  const formatVersion = parseInt(
    pageVersion ?? bytes.toString('latin1', embedAt + embedStart.length, embedAt + 32),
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
  const zipText = attribute('href="data:application/zip;base64,');
  const viewText = attribute(' data-view="');
  const isWhole = bytes.includes(pageVersion === undefined ? '<!-- /embedacode' : '<div id="embedacode-end"');
  if (zipText === undefined || viewText === undefined || !isWhole) throw new Error('it is cut short');
  if (!(formatVersion >= 1)) throw new Error('it states no format');

  // Node's base64 decoder passes over the line ends that mail may have put in.
  const payloads = { zip: Buffer.from(zipText, 'base64'), viewData: Buffer.from(viewText, 'base64') };
  if (sha256([payloads.zip, payloads.viewData]) !== attribute(' data-sha256="'))
    throw new Error('its contents do not match their checksum');
  const format = pageVersion === undefined ? 'embed' : bytes.includes('<embeda-code') ? 'page' : 'static';
  return { payloads, format, formatVersion };
}
