import { readAsset } from '../base/assets.js';
import { htmlDocument } from './document.js';
import { escapeHtml, toAscii } from './escape-html.js';
import type { HtmlParts, RenderInput } from './parts.js';
import { viewerElement, viewerScript } from './viewer-element.js';

export async function renderPage(input: RenderInput): Promise<HtmlParts> {
  const { reader, t } = input;
  const messages = `data-cut="${escapeHtml(t('cutShort'))}" data-old="${escapeHtml(t('tooOld'))}"`;
  const parts = htmlDocument(reader.index, {
    head: `<script ${messages}>${readAsset('dist/page/head.js').trim()}</script>\n`,
    css: readAsset('dist/page/page.css').trim(),
    body: [...(await viewerElement(input, true)), '\n', viewerScript()],
  });
  return parts.map((part) => (typeof part === 'string' ? toAscii(part) : part));
}
