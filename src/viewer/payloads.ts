import { concatBytes } from '../format/bytes.js';
import { displayText } from '../format/display-text.js';
import { SnapshotReader } from '../format/snapshot-reader.js';
import type { ByteSource } from '../format/zip.js';

const ZIP_PREFIX = 'data:application/zip;base64,';

/** Opens the ZIP and the view data of an element. This is the only module that knows where they are. */
export function openPayloads(host: HTMLElement, data: HTMLElement): Promise<SnapshotReader> {
  const href = host.querySelector('.embedacode-fallback a[download]')?.getAttribute('href') ?? '';
  const zip = base64Source(href.slice(ZIP_PREFIX.length));
  return SnapshotReader.open(zip, base64Source(data.dataset.view ?? ''), { inflate, displayText });
}

export function zipFileName(host: HTMLElement): string {
  return host.querySelector('.embedacode-fallback a[download]')?.getAttribute('download') ?? 'snapshot.zip';
}

export async function inflate(bytes: Uint8Array, wrapper: 'deflate' | 'gzip'): Promise<Uint8Array> {
  // Not through Blob or Response: each of those is a trip to another process, for every file of a search.
  const { writable, readable } = new DecompressionStream(wrapper);
  const writer = writable.getWriter();
  // Damage also fails the reading side, which is where it is reported.
  Promise.all([writer.write(bytes as Uint8Array<ArrayBuffer>), writer.close()]).catch(() => {});
  const chunks: Uint8Array[] = [];
  for (const reader = readable.getReader(); ;) {
    const { value } = await reader.read();
    if (!value) return concatBytes(chunks);
    chunks.push(value);
  }
}

export function decodeBase64(text: string): Uint8Array {
  const { fromBase64 } = Uint8Array as { fromBase64?: (text: string) => Uint8Array };
  if (fromBase64) return fromBase64(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** Any four characters of base64 are three bytes, so one file can be decoded without those before it. */
function base64Source(encoded: string): ByteSource {
  // Mail folds long lines, at 998 characters at the most.
  const text = /\s/.test(encoded.slice(0, 2_000)) ? encoded.replace(/\s/g, '') : encoded;
  return {
    length: (text.length / 4) * 3 - (text.endsWith('==') ? 2 : Number(text.endsWith('='))),
    read(start, end) {
      const bytes = decodeBase64(text.slice(Math.floor(start / 3) * 4, Math.ceil(end / 3) * 4));
      return bytes.subarray(start % 3, (start % 3) + end - start);
    },
  };
}
