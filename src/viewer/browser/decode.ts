import { concatBytes } from '../../format/base/bytes.js';
import type { ByteSource } from '../../format/snapshot/zip.js';

export async function inflate(bytes: Uint8Array, wrapper: 'deflate' | 'gzip'): Promise<Uint8Array> {
  // Blob and Response are avoided: each costs a trip to another process, for every file of a search.
  const { writable, readable } = new DecompressionStream(wrapper);
  const writer = writable.getWriter();
  // Damage also fails the reading side, which is where it is reported.
  Promise.all([writer.write(bytes as Uint8Array<ArrayBuffer>), writer.close()]).catch(() => {});
  const reader = readable.getReader();
  const chunks: Uint8Array[] = [];
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) chunks.push(chunk.value);
  return concatBytes(chunks);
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
export function base64Source(encoded: string): ByteSource {
  // Mail folds long lines, at 998 characters at the most.
  const text = /\s/.test(encoded.slice(0, 2_000)) ? encoded.replace(/\s/g, '') : encoded;
  const padding = text.slice(-2).split('=').length - 1;
  return {
    length: (text.length / 4) * 3 - padding,
    read(start, end) {
      const bytes = decodeBase64(text.slice(Math.floor(start / 3) * 4, Math.ceil(end / 3) * 4));
      return bytes.subarray(start % 3, (start % 3) + end - start);
    },
  };
}
