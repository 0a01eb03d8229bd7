import { within } from '../../analyse/guides/locate.js';
import type { DescribedFile } from '../read/describe-file.js';
import type { Guide } from '../run/present.js';

/**
 * A guide may lie inside the source, so that the stages hold its files too. This finds those that tell of a stage
 * which is not open: a text that has any such passage, and an image that only such passages show.
 */
export function closedMaterial(
  guide: Guide | undefined,
  isOpen: (stage: number) => boolean,
): (file: DescribedFile) => boolean {
  const { material = [], stages = [] } = guide ?? {};
  const openImages = new Set(
    material.filter((each) => !each.isText && each.stages.every(isOpen)).map(({ path }) => path),
  );
  const closed = material.filter((each) => !each.stages.every(isOpen) && !openImages.has(each.path));
  const paths = new Set(closed.flatMap(({ path }) => stages.flatMap(({ root }) => within(root, path) ?? [])));
  const copies = closed.flatMap(({ bytes }) => (bytes?.length ? [bytes] : []));
  return ({ path, bytes }) =>
    paths.has(path) ||
    copies.some((copy) => copy.length === bytes.length && Buffer.compare(copy, bytes) === 0);
}
