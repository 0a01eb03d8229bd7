import { imageTypeOf } from '../../format/files/image-types.js';
import type { FileEntry } from '../../format/snapshot/payload.js';
import type { Source } from '../../format/snapshot/source.js';
import { create } from '../browser/create.js';

/** As an `img`, an SVG can neither run a script nor load anything. Rejects with an EncodingError for a bad image. */
export async function drawImage(source: Source, entry: FileEntry, alt: string): Promise<HTMLImageElement> {
  const blob = new Blob([(await source.bytes(entry)) as BlobPart], { type: imageTypeOf(entry) });
  const fileReader = new FileReader();
  await new Promise((resolve) => {
    fileReader.onloadend = resolve;
    fileReader.readAsDataURL(blob);
  });
  const image = create('img', '', { alt, src: String(fileReader.result) });
  await image.decode();
  return image;
}
