import type { FileEntry } from '../snapshot/payload.js';
import { extensionOf } from '../base/tree-path.js';

const IMAGE_TYPES = new Map([
  ...['png', 'gif', 'webp', 'avif', 'bmp', 'jpeg'].map((name) => [name, `image/${name}`] as const),
  ['jpg', 'image/jpeg'],
  ['ico', 'image/x-icon'],
  ['svg', 'image/svg+xml'],
]);

/** The media type of a file that a browser can draw. Text under a raster image's name is no image. */
export function imageTypeOf({
  path,
  encoding,
  lfs,
}: Pick<FileEntry, 'path' | 'encoding' | 'lfs'>): string | undefined {
  const extension = extensionOf(path);
  return lfs || (encoding && extension !== 'svg') ? undefined : IMAGE_TYPES.get(extension);
}
