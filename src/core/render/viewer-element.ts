import { inTreeOrder } from '../../format/files/file-tree.js';
import { allStages } from '../../format/lock/locked-stages.js';
import { countLines } from '../../format/text/lines.js';
import type { MessageKey } from '../../format/base/messages.js';
import { shownText } from '../../format/text/shown-text.js';
import { visibleHtml } from './escape-html.js';
import { viewDataElement, zipLink, type HtmlChunks, type RenderInput } from './payload-html.js';

/** How much the plain page shows when the viewer cannot run. The ZIP has the rest. */
const FALLBACK = { maxLines: 40, maxBytes: 4_000, maxFiles: 300 };

/**
 * `<embeda-code>` with its fallback, ZIP and view data.
 *
 * @param beforeBulk Only a page has this: what starts the viewer while the payloads still arrive.
 */
export async function viewerElement(
  input: RenderInput,
  viewerId: string,
  beforeBulk?: HtmlChunks,
): Promise<HtmlChunks> {
  const isPage = beforeBulk !== undefined;
  const attributes = `data-viewer="${viewerId}"${isPage ? ' data-page' : await sizeHint(input)}`;
  return [
    `<embeda-code ${attributes}><div class="embedacode-fallback">`,
    // All the text comes first, because a cut inside an attribute swallows what follows.
    await fallbackText(input, isPage),
    ...(beforeBulk ?? []),
    ...zipLink(input),
    '</div>',
    ...viewDataElement(input),
    '</embeda-code>',
  ];
}

/** An embed of one bare file states its line count, so that its frame has the right height before the viewer starts. */
async function sizeHint({ reader }: RenderInput): Promise<string> {
  const { files, tours, chapters, description, lock } = reader.index;
  const [only] = files;
  if (files.length > 1 || !only?.encoding || tours.length > 0 || chapters || description || lock) return '';
  const { text, view } = await reader.file(only);
  return (view.preview ?? view.notes ?? view.description) ? '' : ` data-lines="${countLines(text)}"`;
}

async function fallbackText({ reader, t }: RenderInput, isPage: boolean): Promise<string> {
  const { title, start, stages, caps, lock } = reader.index;
  const lockedTitles = allStages(reader.index).flatMap((stage) => (stage.isLocked ? stage.title : []));
  // An embed adds no headings to the outline of its host.
  const heading = (level: number, value: string): string =>
    isPage ? `<h${level}>${visibleHtml(value)}</h${level}>` : `<p><b>${visibleHtml(value)}</b></p>`;
  const why = (key: MessageKey, classes = ''): string =>
    `<p class="why${classes}">${visibleHtml(t(key))}</p>`;

  const files = reader.filesOf(stages.length - 1);
  const shown = inTreeOrder(files.filter(({ unlisted }) => !unlisted)).slice(0, FALLBACK.maxFiles);
  const items = shown.map(({ path }) => `<li>${visibleHtml(path)}</li>`);
  if (files.length > shown.length)
    items.push(`<li>${visibleHtml(t('moreFiles', { count: files.length - shown.length }))}</li>`);

  const first = files.find(({ path, encoding }) => path === start.file && encoding);
  const excerpt = first && shownText(shownText(await reader.text(first), caps).text, FALLBACK);
  return [
    heading(1, title),
    isPage ? `<p class="embedacode-problem" hidden>${visibleHtml(t('cutShort'))}</p>` : '',
    // A policy that blocks the scripts does not turn scripting off, so `noscript` tells the two causes apart.
    isPage ? `<noscript>${why('fallback')}</noscript>${why('scriptsBlocked', ' blocked')}` : why('fallback'),
    lockedTitles.length > 0 && lock?.first !== 0
      ? `<p>${visibleHtml(t('lockFallback', { titles: lockedTitles.join(', ') }))}</p>`
      : '',
    excerpt
      ? `${heading(2, first.path)}<pre dir="ltr">${visibleHtml(excerpt.text)}${excerpt.cap ? '…' : ''}</pre>`
      : '',
    `${heading(2, t('files'))}<ul dir="ltr">${items.join('')}</ul>`,
  ].join('');
}
