import { deflateSync } from 'node:zlib';
import type { MessageKey } from '../../format/base/messages.js';
import { readAsset } from '../base/assets.js';
import { htmlDocument } from './document.js';
import { escapeHtml, toAscii } from './escape-html.js';
import { openingData } from './opening-data.js';
import { base64, type HtmlChunks, type RenderInput } from './payload-html.js';
import { pageFallback, viewerElement } from './viewer-element.js';
import { viewerFor } from './viewer-script.js';

/** A browser parses this much from a disk in less time than it takes to draw the first screen a second time. */
const SMALL_PAYLOAD_BYTES = 2_500_000;

/** It tells the head's script that the element which holds the viewer has arrived. */
const START_SCRIPT = 'document.dispatchEvent(new Event("embedacode-start"))';

/** Also gives the viewer's script, which the page stores deflated, so that the policy can allow it. */
export async function renderPage(input: RenderInput): Promise<{ chunks: HtmlChunks; script: string }> {
  const { reader, t } = input;
  const { id, script } = viewerFor(reader.index, true);
  const opening = await openingData(input);
  const isSmall = input.payloads.zip.length + input.payloads.viewData.length < SMALL_PAYLOAD_BYTES;
  const beforeBulk = [
    ...(opening
      ? ['<div hidden data-opening="', base64(opening), `"${isSmall ? ' data-is-small' : ''}></div>`]
      : []),
    '<div hidden data-script="',
    // Less memory means shorter blocks, whose codes suit the mix of script, styles and translations better.
    base64(deflateSync(script, { memLevel: 6 })),
    `"></div><script>${START_SCRIPT}</script>`,
  ];
  const text = (key: MessageKey): string => escapeHtml(t(key));
  const messages = `data-cut="${text('cutShort')}" data-old="${text('tooOld')}" data-damaged="${text('damaged')}"`;
  const chunks = htmlDocument(reader.index, {
    head: `<script ${messages}>${readAsset('dist/page/head.js').trim()}</script>\n`,
    css: readAsset('dist/page/page.css').trim(),
    body: [
      `<div class="embedacode-progress" role="progressbar" aria-label="${text('loading')}" hidden></div>\n`,
      ...viewerElement(input, `data-viewer="${id}" data-page`, [await pageFallback(input), ...beforeBulk]),
    ],
  });
  return { chunks: chunks.map((chunk) => (typeof chunk === 'string' ? toAscii(chunk) : chunk)), script };
}
