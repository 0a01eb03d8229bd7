import { formatBytes } from '../../../format/base/format-bytes.js';
import { imageTypeOf } from '../../../format/files/image-types.js';
import type { FileEntry } from '../../../format/snapshot/payload.js';
import { create } from '../../browser/create.js';
import type { Display } from '../../contract.js';
import type { DrawContext } from '../../draw/context.js';
import { drawImage } from '../../draw/image.js';
import { drawMessage } from '../../draw/message.js';

/** A changed image, beside its earlier version. */
export const imageDisplay: Display = {
  mode: 'beforeAndAfter',
  fits: ({ stageFile: { entry, previous } }) =>
    Boolean(previous && previous.content !== entry.content && imageTypeOf(previous) && imageTypeOf(entry)),
  async draw({ stageFile: { entry, previous = entry } }, { context }) {
    const figures = await Promise.all([
      drawFigure(previous, 'removed', context),
      drawFigure(entry, 'added', context),
    ]);
    return { element: create('div', 'ec-images', {}, ...figures) };
  },
};

async function drawFigure(
  entry: FileEntry,
  change: 'removed' | 'added',
  { source, t }: DrawContext,
): Promise<HTMLElement> {
  const label = t(change === 'removed' ? 'imageBefore' : 'imageAfter');
  const image = await drawImage(source, entry, `${label}: ${entry.path}`).catch((error: Error) => {
    if (error.name !== 'EncodingError') throw error;
  });
  const facts = [
    image && `${image.naturalWidth} × ${image.naturalHeight}`,
    formatBytes(entry.bytes, t.number),
  ];
  const caption = create(
    'figcaption',
    '',
    {},
    create('b', '', {}, label),
    create('bdi', '', { dir: 'ltr' }, facts.filter(Boolean).join(' · ')),
  );
  return create('figure', '', { 'data-change': change }, caption, image ?? drawMessage(t('binaryFile')));
}
