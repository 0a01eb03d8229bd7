import type { FileEntry } from '../../format/snapshot/payload.js';
import { writeZip, type Deflated, type ZipFile } from '../../format/snapshot/zip.js';

/** A gzip stream is a header, the deflated data, and a trailer that has the CRC which a ZIP needs too. */
const GZIP_HEADER_BYTES = 10;
const GZIP_TRAILER_BYTES = 8;

export async function makeZip(
  entries: FileEntry[],
  read: (path: string) => Promise<Uint8Array>,
): Promise<Uint8Array[]> {
  const files: ZipFile[] = [];
  for (const { path, executable } of entries) {
    files.push({ ...(await deflate(await read(path))), path, isExecutable: Boolean(executable) });
  }
  return writeZip(files).parts;
}

async function deflate(bytes: Uint8Array): Promise<Deflated> {
  const stream = new Blob([bytes as BlobPart]).stream().pipeThrough(new CompressionStream('gzip'));
  const gzip = await new Response(stream).arrayBuffer();
  const trailer = gzip.byteLength - GZIP_TRAILER_BYTES;
  return {
    data: new Uint8Array(gzip).subarray(GZIP_HEADER_BYTES, trailer),
    crc32: new DataView(gzip).getUint32(trailer, true),
    size: bytes.length,
  };
}
