import { imageTypeOf } from '../../../format/files/image-types.js';
import { create } from '../../browser/create.js';
import type { Display, Feature } from '../../contract.js';
import { drawImage } from '../../draw/image.js';
import { drawMessage } from '../../draw/message.js';
import { drawRichText } from '../../draw/rich-text.js';
import { headingsOf } from './headings.js';
import css from './documents.css';

const imageDisplay: Display = {
  mode: 'preview',
  // A removed SVG is shown as its removed lines.
  fits: ({ file: { entry }, stageFile }) =>
    imageTypeOf(entry) !== undefined && !(entry.encoding && stageFile.change === 'removed'),
  async draw({ file: { entry } }, { context: { source, t } }) {
    const image = await drawImage(source, entry, entry.path).catch((error: Error) => {
      // A file that the browser cannot decode is just no image; any other failure is damage.
      if (error.name !== 'EncodingError') throw error;
      return drawMessage(t('binaryFile'));
    });
    return { element: create('div', 'ec-image', {}, image) };
  },
};

const previewDisplay: Display = {
  mode: 'preview',
  fits: ({ file, stageFile }) =>
    file.view.preview !== undefined && !imageTypeOf(file.entry) && stageFile.change !== 'removed',
  draw: ({ file }, { context }) => ({
    element: create('div', 'ec-preview', {}, drawRichText(file.view.preview ?? [], context)),
  }),
};

export default {
  css,
  setUp: () => ({ displays: [imageDisplay, previewDisplay], outline: headingsOf }),
} satisfies Feature;
