import { FORMAT_VERSION } from '../../format/snapshot/payload.js';
import { readAsset } from '../base/assets.js';
import { EMBED_END } from '../base/recognise-snapshot.js';
import { toAsciiLine } from './escape-html.js';
import type { HtmlChunks, RenderInput } from './payload-html.js';
import { viewerElement } from './viewer-element.js';
import { viewerFor } from './viewer-script.js';

/** One line of ASCII in a `div`: Markdown renderers pass that through, whatever the host's encoding. */
export async function renderEmbed(input: RenderInput, hasViewer: boolean): Promise<HtmlChunks> {
  const viewer = hasViewer ? viewerFor(input.reader.index, false) : undefined;
  const element = await viewerElement(input, viewer?.id ?? readAsset('dist/viewer.id'));
  return [
    `<!-- embedacode format ${FORMAT_VERSION} -->\n<div class="embedacode">`,
    ...element.map((chunk) => (typeof chunk === 'string' ? toAsciiLine(chunk) : chunk)),
    `${viewer ? `<script>${viewer.script}</script>` : ''}</div>\n${EMBED_END}\n`,
  ];
}
