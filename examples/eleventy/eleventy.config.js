import { fileURLToPath } from 'node:url';
import { snapshot } from 'embedacode';

export default function (config) {
  config.ignores.add('code/**');
  config.addPassthroughCopy({ [fileURLToPath(import.meta.resolve('embedacode/viewer'))]: 'viewer.js' });
  config.addShortcode('embedacode', async (source) => {
    const { html } = await snapshot({ source, format: 'embed', viewer: false, output: '-' });
    return html;
  });
}
