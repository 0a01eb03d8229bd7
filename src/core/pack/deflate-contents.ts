import { crc32, deflateRawSync } from 'node:zlib';
import type { Deflated } from '../../format/snapshot/zip.js';
import type { BuildContext } from '../base/build-context.js';
import type { DescribedFile } from '../read/describe-file.js';

/** Deflates each distinct content once, and gives them by hash. */
export async function deflateContents(
  files: readonly DescribedFile[],
  build: BuildContext,
): Promise<Map<string, Deflated>> {
  const deflated = new Map<string, Deflated>();
  for (const { hash, bytes } of files) {
    await build.yieldToEventLoop();
    deflated.set(
      hash,
      build.memo.get(`deflate ${hash}`, () => deflate(bytes)),
    );
  }
  return deflated;
}

function deflate(bytes: Uint8Array): Deflated {
  // The result is a window on zlib's chunk, so the default of 16 KB would be held for each tiny file.
  const chunkSize = Math.min(16_384, 64 + (bytes.length >> 1));
  return { data: deflateRawSync(bytes, { chunkSize }), crc32: crc32(bytes), size: bytes.length };
}
