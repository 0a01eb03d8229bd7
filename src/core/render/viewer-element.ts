import { inTreeOrder } from '../../format/files/file-tree.js';
import { allStages } from '../../format/lock/locked-stages.js';
import { shownText } from '../../format/text/shown-text.js';
import { visibleHtml } from './escape-html.js';
import { viewDataElement, zipLink, type HtmlChunks, type RenderInput } from './payload-html.js';

/** How much the plain page shows when the viewer cannot run. The ZIP has the rest. */
const FALLBACK = { maxLines: 40, maxBytes: 4_000, maxFiles: 300 };

/**
 * `<embeda-code>` with its fallback, ZIP and view data.
 *
 * @param fallback From its start tag on. All the text comes first, because a cut inside an attribute swallows what follows.
 */
export function viewerElement(input: RenderInput, attributes: string, fallback: HtmlChunks): HtmlChunks {
  return [
    `<embeda-code ${attributes}>`,
    ...fallback,
    ...zipLink(input),
    '</div>',
    ...viewDataElement(input),
    '</embeda-code>',
  ];
}

/** What a page shows when its viewer cannot run. */
export async function pageFallback({ reader, t }: RenderInput): Promise<string> {
  const { title, start, stages, caps, lock } = reader.index;
  const locked =
    lock?.first === 0 ? [] : allStages(reader.index).flatMap((stage) => (stage.isLocked ? stage.title : []));
  const files = reader.filesOf(stages.length - 1);
  const shown = inTreeOrder(files.filter(({ unlisted }) => !unlisted)).slice(0, FALLBACK.maxFiles);
  const items = shown.map(({ path }) => `<li>${visibleHtml(path)}</li>`);
  if (files.length > shown.length)
    items.push(`<li>${visibleHtml(t('moreFiles', { count: files.length - shown.length }))}</li>`);

  const first = files.find(({ path, encoding }) => path === start.file && encoding);
  const excerpt = first && shownText(shownText(await reader.text(first), caps).text, FALLBACK);
  return [
    `<div class="embedacode-fallback"><h1>${visibleHtml(title)}</h1>`,
    `<p class="embedacode-problem" hidden>${visibleHtml(t('cutShort'))}</p>`,
    // A policy that blocks the scripts does not turn scripting off, so `noscript` tells the two causes apart.
    `<noscript><p class="why">${visibleHtml(t('fallback'))}</p></noscript>`,
    `<p class="why blocked">${visibleHtml(t('scriptsBlocked'))}</p>`,
    locked.length > 0 ? `<p>${visibleHtml(t('lockFallback', { titles: locked.join(', ') }))}</p>` : '',
    excerpt
      ? `<h2>${visibleHtml(first.path)}</h2><pre dir="ltr">${visibleHtml(excerpt.text)}${excerpt.cap ? '…' : ''}</pre>`
      : '',
    `<h2>${visibleHtml(t('files'))}</h2><ul dir="ltr">${items.join('')}</ul>`,
  ].join('');
}
