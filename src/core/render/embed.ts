import { embedHeight } from '../../format/snapshot/embed-height.js';
import { FORMAT_VERSION } from '../../format/snapshot/payload.js';
import { readAsset } from '../base/assets.js';
import { EMBED_END } from '../base/recognise-snapshot.js';
import type { Settings } from '../config/settings.js';
import { embedFallback } from './embed-fallback.js';
import { toAsciiLine } from './escape-html.js';
import type { HtmlChunks, RenderInput } from './payload-html.js';
import { viewerElement } from './viewer-element.js';
import { viewerFor } from './viewer-script.js';

const WITHOUT_SCRIPTS = `.embedacode .blocked{display:none}.embedacode-fallback[data-style]{max-height:${embedHeight(undefined)};overflow:auto}`;

/**
 * One line of ASCII in a `div`: Markdown renderers pass that through, whatever the host's encoding. For a block
 * it is the element alone, and the adapter adds the rest.
 */
export async function renderEmbed(
  input: RenderInput,
  { hasViewer, isBlock }: Pick<Settings, 'hasViewer' | 'isBlock'>,
): Promise<HtmlChunks> {
  const viewer = hasViewer ? viewerFor(input.reader.index, false) : undefined;
  const { attributes, html } = await embedFallback(input, {
    isBlock,
    styleAttribute: hasViewer || isBlock ? 'style' : 'data-style',
  });
  const element = viewerElement(
    input,
    `data-viewer="${viewer?.id ?? readAsset('dist/viewer.id')}"${attributes}`,
    [html],
  ).map((chunk) => (typeof chunk === 'string' ? toAsciiLine(chunk) : chunk));
  if (isBlock) return element;
  return [
    `<!-- embedacode format ${FORMAT_VERSION} -->\n<div class="embedacode">`,
    ...element,
    `<noscript><style>${WITHOUT_SCRIPTS}</style></noscript>`,
    `${viewer ? `<script>${viewer.script}</script>` : ''}</div>\n${EMBED_END}\n`,
  ];
}
