import { imageTypeOf } from '../../format/files/image-types.js';
import {
  imageName,
  isSafeUrl,
  plainText,
  RICH_ATTRIBUTES,
  RICH_TAGS,
} from '../../format/documents/rich-text.js';
import type { RichElement, RichLink, RichNode, RichText } from '../../format/documents/rich-text.js';
import { entriesOf } from '../../format/snapshot/stage-entries.js';
import { revealInvisible, StyledText } from '../../format/text/styled-text.js';
import { create } from '../browser/create.js';
import type { Place } from '../state/place.js';
import type { DrawContext } from './context.js';
import { iconNode } from './icons.js';
import { drawImage } from './image.js';
import { drawLine } from './line.js';
import { externalLink, placeLink } from './links.js';

/** Builds sanitised Markdown. The allow-list is applied once more, since an embed's data has no policy over it. */
export function drawRichText(nodes: RichText, context: DrawContext): HTMLElement {
  const holder = create('div', 'ec-prose', { dir: 'auto' });
  for (const node of nodes) holder.append(drawNode(node, context));
  return holder;
}

export function drawNode(node: RichNode, context: DrawContext): HTMLElement | string {
  return typeof node === 'string' ? node : (context.drawElement(node, context) ?? drawElement(node, context));
}

/** Draws an element as the core does. Its children may still be drawn by features. */
export function drawElement(node: RichElement, context: DrawContext): HTMLElement {
  const { children = [], link, anchor, role } = node;
  const tag = RICH_TAGS.includes(node.tag) ? node.tag : 'span';
  if (tag === 'pre') return drawCodeBlock(node, context);
  if (tag === 'img') return drawInlineImage(node, context);

  const element = describe(link ? drawLink(link, context) : create(tag), node);
  if (tag === 'code') element.append(revealInvisible(plainText(children)));
  else for (const child of children) element.append(drawNode(child, context));

  if (role?.startsWith('alert-'))
    element.prepend(create('p', 'ec-alert-title', {}, context.t(role as 'alert-note')));
  if (role === 'task') element.querySelector('input')?.setAttribute('aria-label', plainText(children).trim());
  if (tag === 'input') Object.assign(element, { type: 'checkbox', disabled: true });
  if (/^h\d$/.test(tag) && anchor && context.path && context.isPage)
    element.append(linkToHeading({ file: context.path, anchor }, context));
  if (tag !== 'table') return element;
  return Object.assign(
    create('div', 'ec-table', { tabindex: 0 }, element),
    element.dir && { dir: element.dir },
  );
}

/** Gives an element the role, the anchor and the allowed attributes of its node. */
export function describe(
  element: HTMLElement,
  { attributes = {}, anchor, role, theme }: RichElement,
): HTMLElement {
  if (role) element.classList.add(`ec-${role}`);
  if (theme) element.classList.add(`ec-only-${theme}`);
  if (anchor !== undefined) element.dataset.anchor = anchor;
  for (const name of RICH_ATTRIBUTES) {
    if (attributes[name] !== undefined) element.setAttribute(name, attributes[name]);
  }
  return element;
}

/** The image's text stands in its place until it is decoded. One that is missing or bad gets a placeholder. */
function drawInlineImage(node: RichElement, { files, source, t }: DrawContext): HTMLElement {
  const { image, attributes: { alt = '' } = {} } = node;
  if (image && 'data' in image && image.data.startsWith('data:image/')) {
    return describe(create('img', '', { src: image.data }), node);
  }
  const placeholder = (): HTMLElement =>
    describe(create('span', 'ec-image-text', {}, t('missingImage', { name: imageName(node) })), node);
  const named = image && 'file' in image ? image : undefined;
  const entry =
    named?.stage === undefined
      ? named && files.byPath.get(named.file)?.entry
      : entriesOf(source.index, named.stage).find(({ path }) => path === named.file);
  if (!entry || !imageTypeOf(entry)) return placeholder();
  const standIn = describe(create('span', alt && 'ec-image-text', {}, alt), node);
  drawImage(source, entry, alt).then(
    (drawn) => standIn.replaceWith(describe(drawn, node)),
    () => standIn.replaceWith(placeholder()),
  );
  return standIn;
}

export function linkToHeading(place: Place, { links }: DrawContext): HTMLElement {
  const link = placeLink(links, place);
  link.append(iconNode('link'));
  // It is a convenience for the mouse, and would otherwise be read out as part of each heading.
  return Object.assign(link, { className: 'ec-anchor', tabIndex: -1, ariaHidden: 'true' });
}

/** A link to something that the snapshot lacks is plain text. */
function drawLink(link: RichLink, { links, files, path }: DrawContext): HTMLElement {
  if ('url' in link) return isSafeUrl(link.url) ? externalLink(link.url) : create('span');
  if ('step' in link || 'chapter' in link) return placeLink(links, link);
  if (link.stage !== undefined) return placeLink(links, link);
  if (link.byStage) {
    const place = link.byStage[files.stage];
    return place ? placeLink(links, place) : create('span');
  }
  const file = link.file ?? path;
  if (file === undefined || !(files.has(file) || files.hasFolder(file))) return create('span');
  // A link to the document itself leads to its top, which is the empty anchor.
  const anchor = link.anchor ?? (link.file === undefined ? '' : undefined);
  return placeLink(links, { ...link, file, anchor });
}

function drawCodeBlock({ children, tokens, role }: RichElement, { t, copy }: DrawContext): HTMLElement {
  const text = plainText(children);
  const styled = new StyledText(text, tokens ?? { styles: [''], runs: [] });
  const code = create('code');
  for (let line = 1; line <= styled.lines.count; line++) {
    if (line > 1) code.append('\n');
    drawLine(code, styled, line);
  }
  const label = t('copyCode');
  const copyButton = create('button', 'ec-button', { 'aria-label': label, title: label }, iconNode('copy'));
  copyButton.onclick = () => copy(text.replace(/\n$/, ''));
  const block = create('pre', '', { dir: 'ltr', tabindex: 0 }, code);
  return create('div', role ? `ec-fence ec-${role}` : 'ec-fence', {}, block, copyButton);
}
