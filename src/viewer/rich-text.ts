import { imageTypeOf } from '../format/image-types.js';
import type { FileEntry } from '../format/payload.js';
import { isSafeUrl, plainText, RICH_ATTRIBUTES, RICH_TAGS } from '../format/rich-text.js';
import type { RichElement, RichLink, RichNode, RichText } from '../format/rich-text.js';
import type { SnapshotReader } from '../format/snapshot-reader.js';
import { revealInvisible, StyledText } from '../format/styled-text.js';
import type { App } from './app.js';
import { create } from './browser/create.js';
import { drawLine } from './code/draw-line.js';
import { iconNode } from './icons.js';
import { externalLink, placeLink } from './links.js';
import type { StageFiles } from './stage-files.js';

/** Where a text stands, which its links and images are found from. */
export interface DrawContext {
  app: App;
  files: StageFiles;
  path?: string;
}

/** Builds sanitised Markdown. The allow-list is applied once more, since an embed's data has no policy over it. */
export function drawRichText(nodes: RichText, context: DrawContext): HTMLElement {
  const holder = create('div', 'ec-prose', { dir: 'auto' });
  for (const node of nodes) holder.append(drawNode(node, context));
  return holder;
}

/** As an `img`, an SVG can neither run a script nor load anything. Rejects with an EncodingError for a bad image. */
export async function drawImage(
  reader: SnapshotReader,
  entry: FileEntry,
  alt: string,
): Promise<HTMLImageElement> {
  const blob = new Blob([(await reader.bytes(entry)) as BlobPart], { type: imageTypeOf(entry) });
  const fileReader = new FileReader();
  await new Promise((resolve) => {
    fileReader.onloadend = resolve;
    fileReader.readAsDataURL(blob);
  });
  const image = create('img', '', { alt, src: String(fileReader.result) });
  await image.decode();
  return image;
}

function drawNode(node: RichNode, context: DrawContext): Node | string {
  if (typeof node === 'string') return node;
  const { attributes = {}, children = [], link, anchor, role } = node;
  const tag = RICH_TAGS.includes(node.tag) ? node.tag : 'span';
  if (tag === 'pre') return drawCodeBlock(node, context);
  const element = link ? drawLink(link, context) : create(tag === 'img' && !isDataImage(node) ? 'span' : tag);
  if (tag === 'code') element.append(revealInvisible(plainText(children)));
  else for (const child of children) element.append(drawNode(child, context));
  if (role) element.classList.add(`ec-${role}`);
  if (role?.startsWith('alert-'))
    element.prepend(create('p', 'ec-alert-title', {}, context.app.t(role as 'alert-note')));
  if (anchor !== undefined) element.dataset.anchor = anchor;
  const setAttributes = (target: HTMLElement): void => {
    for (const name of RICH_ATTRIBUTES)
      if (attributes[name] !== undefined) target.setAttribute(name, attributes[name]);
  };
  setAttributes(element);

  if (tag === 'img') {
    const entry =
      node.image && 'file' in node.image ? context.files.byPath.get(node.image.file)?.entry : undefined;
    if (isDataImage(node)) element.setAttribute('src', node.image.data);
    else if (attributes.alt) {
      element.append(attributes.alt);
      element.classList.add('ec-image-text');
    }
    // Its text stays in its place if the image is missing or bad.
    if (entry && imageTypeOf(entry)) {
      drawImage(context.app.reader, entry, attributes.alt ?? '').then(
        (image) => (setAttributes(image), element.replaceWith(image)),
        () => {},
      );
    }
  } else if (tag === 'input') {
    Object.assign(element, { type: 'checkbox', disabled: true });
  } else if (role === 'task') {
    element.querySelector('input')?.setAttribute('aria-label', plainText(children).trim());
  } else if (tag === 'table') {
    return create('div', 'ec-table', { tabindex: 0 }, element);
  } else if (/^h\d$/.test(tag) && anchor && context.path && context.app.isPage) {
    const self = placeLink(context.app, { file: context.path, anchor });
    self.append(iconNode('link'));
    // It is a convenience for the mouse, and would otherwise be read out as part of each heading.
    element.append(Object.assign(self, { className: 'ec-anchor', tabIndex: -1, ariaHidden: 'true' }));
  }
  return element;
}

function isDataImage(node: RichElement): node is RichElement & { image: { data: string } } {
  return node.image !== undefined && 'data' in node.image && node.image.data.startsWith('data:image/');
}

/** A link to something that the snapshot lacks is plain text. */
function drawLink(link: RichLink, { app, files, path }: DrawContext): HTMLElement {
  if ('url' in link) return isSafeUrl(link.url) ? externalLink(link.url) : create('span');
  if ('step' in link) return placeLink(app, link);
  const file = link.file ?? path;
  const exists = file !== undefined && (files.has(file) || files.hasFolder(file));
  return exists
    ? placeLink(app, { ...link, file, anchor: link.anchor ?? (link.file === undefined ? '' : undefined) })
    : create('span');
}

function drawCodeBlock({ children, tokens, role }: RichElement, { app }: DrawContext): HTMLElement {
  const text = plainText(children);
  const styled = new StyledText(text, tokens ?? { styles: [''], runs: [] });
  const code = create('code');
  for (let line = 1; line <= styled.lines.count; line++) {
    if (line > 1) code.append('\n');
    drawLine(code, styled, line);
  }
  const copy = create(
    'button',
    'ec-button',
    { 'aria-label': app.t('copyCode'), title: app.t('copyCode') },
    iconNode('copy'),
  );
  copy.onclick = () => void app.actions.copy(text.replace(/\n$/, ''));
  return create(
    'div',
    role ? `ec-fence ec-${role}` : 'ec-fence',
    {},
    create('pre', '', { dir: 'ltr', tabindex: 0 }, code),
    copy,
  );
}
