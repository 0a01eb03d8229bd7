import { FORMAT_VERSION } from '../../format/payload.js';
import { EMBED_END } from '../base/recognise-snapshot.js';
import { toAsciiLine } from './escape-html.js';
import type { HtmlParts, RenderInput } from './parts.js';
import { viewerElement, viewerScript } from './viewer-element.js';

/** One line of ASCII in a `div`: Markdown renderers pass that through, whatever the host's encoding. */
export async function renderEmbed(input: RenderInput, hasViewer: boolean): Promise<HtmlParts> {
  const element = await viewerElement(input, false);
  return [
    `<!-- embedacode format ${FORMAT_VERSION} -->\n<div class="embedacode">`,
    ...element.map((part) => (typeof part === 'string' ? toAsciiLine(part) : part)),
    `${hasViewer ? viewerScript() : ''}</div>\n${EMBED_END}\n`,
  ];
}
