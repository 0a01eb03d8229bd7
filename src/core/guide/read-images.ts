import type { GuideDraft, PassageDraft } from '../../analyse/guides/guide-draft.js';
import { absolutePaths, within } from '../../analyse/guides/locate.js';
import { imagePathOf } from '../../analyse/guides/point-passage.js';
import { formatBytes } from '../../format/base/format-bytes.js';
import { elementsOf, type RichElement } from '../../format/documents/rich-text.js';
import { imageTypeOf } from '../../format/files/image-types.js';
import type { Admission } from './admission.js';
import { GUIDE_LIMITS, tooMuch, type ListedChapter } from './list-chapters.js';

/**
 * Adds to a draft the images that lie in its chapters' own folders, and gives those of each passage.
 *
 * @param listed In the order of the draft's chapters.
 */
export async function readImages(
  draft: GuideDraft,
  listed: readonly ListedChapter[],
  admission: Admission,
): Promise<Map<PassageDraft, string[]>> {
  const byPassage = new Map<PassageDraft, string[]>();
  let bytes = 0;
  for (const [position, chapter] of draft.chapters.entries()) {
    const { shelf, folder } = listed[position] as ListedChapter;
    // A link may not lead out of the folder, or give another kind of file an image's name.
    const isAllowed = (real: string): boolean =>
      within(folder, real) !== undefined &&
      imageTypeOf({ path: real }) !== undefined &&
      admission.admitsImage(real, chapter.path);
    for (const passage of chapter.passages) {
      const paths = elementsOf<RichElement>(passage.text)
        .flatMap(({ image }) => (image && 'file' in image ? imagePathOf(image.file) : []))
        .flatMap((written) => absolutePaths(written, { chapter, stage: passage.stage }, draft))
        .filter(
          (path) => within(folder, path) && shelf.sizeOf(path) !== undefined && isAllowed(shelf.follow(path)),
        );
      byPassage.set(passage, paths);
      for (const path of paths) {
        bytes += shelf.sizeOf(path) ?? 0;
        if (bytes > GUIDE_LIMITS.imageBytes)
          throw tooMuch(`its images are past the limit of ${formatBytes(GUIDE_LIMITS.imageBytes)}`);
        const type = imageTypeOf({ path });
        if (!type || draft.images.has(path)) continue;
        const content = Buffer.from(shelf.read(path));
        if (
          type.includes('svg') &&
          (await admission.holdsSecret(path, shelf.nameOf(path), content.toString()))
        )
          continue;
        draft.images.set(path, `data:${type};base64,${content.toString('base64')}`);
      }
    }
  }
  return byPassage;
}
