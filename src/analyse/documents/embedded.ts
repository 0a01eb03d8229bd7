import { mediaTypeOfPath } from '../../format/files/media-types.js';
import type { RichElement, RichText } from '../../format/documents/rich-text.js';
import { svgToBase64 } from '../../format/base/svg-to-base64.js';
import { allowedAttributes } from './allow-list.js';
import type { PreviewContext } from './preview-context.js';
import { resolveImage, resolveInlineClip, resolveLink } from './resolve-target.js';
import { findElements, type Attributes, type SourceElement } from './source-tree.js';

export const MAX_ALT_LENGTH = 200;

/** Where an image or a player stands. Links cannot nest. */
export interface Surroundings {
  context: PreviewContext;
  isInLink: boolean;
}

/** An image. A remote one becomes a link. */
export function renderImage(attributes: Attributes, where: Surroundings): RichText {
  const src = attributes.get('src') ?? firstAddress(attributes.get('srcset'));
  const nodes = imageOrText(src, attributes, where);
  return inTheme(nodes, themeOfAddress(src));
}

/** READMEs pair two images, or two links around images, whose addresses end in these. */
export function themeOfAddress(address: string): RichElement['theme'] {
  return /#(?:gh-|only-)(light|dark)(?:-mode-only)?$/.exec(address.slice(-30))?.[1] as RichElement['theme'];
}

/** A `picture`, with an image for each theme if it has them. */
export function renderPicture({ children }: SourceElement, where: Surroundings): RichText {
  const [image] = findElements(children, 'img');
  if (!image) return [];
  const sourceFor = (theme: string): string | undefined => {
    const query = new RegExp(`prefers-color-scheme\\s*:\\s*${theme}`, 'i');
    const source = findElements(children, 'source').find((each) =>
      query.test(each.attributes.get('media') ?? ''),
    );
    return source && firstAddress(source.attributes.get('srcset'));
  };
  const [light, dark] = [sourceFor('light'), sourceFor('dark')];
  if (!light && !dark) return renderImage(image.attributes, where);
  const draw = (src = image.attributes.get('src') ?? ''): RichText =>
    imageOrText(src, image.attributes, where);
  return [...inTheme(draw(light), 'light'), ...inTheme(draw(dark), 'dark')];
}

/** A narrower drawing with no words is the icon of some button. */
const LEAST_DRAWING_PIXELS = 40;

/** SVG in a notebook's HTML. As an image, it can neither run nor load anything. */
export function renderDrawing({ attributes, children, markup }: SourceElement): RichText {
  const words = findElements(children, 'text').flatMap((text) => [
    text,
    ...findElements(text.children, 'tspan'),
  ]);
  const alt = words.flatMap((each) => each.children.filter((child) => typeof child === 'string')).join(' ');
  if (!markup || !(alt.trim() || parseFloat(attributes.get('width') ?? '') >= LEAST_DRAWING_PIXELS))
    return [];
  const data = `data:image/svg+xml;base64,${svgToBase64(markup().replaceAll('&nbsp;', '&#160;'))}`;
  return [
    {
      tag: 'img',
      attributes: { alt: alt.replace(/\s+/g, ' ').trim().slice(0, MAX_ALT_LENGTH) },
      image: { data },
    },
  ];
}

/** A `video` or an `audio`. */
export function renderPlayer({ name, attributes, children }: SourceElement, where: Surroundings): RichText {
  const sources = [attributes, ...findElements(children, 'source').map((source) => source.attributes)];
  const addresses = sources.flatMap((source) => source.get('src') || []);
  return player(name === 'audio' ? 'audio' : 'video', addresses, attributes, where);
}

function player(
  role: 'video' | 'audio',
  addresses: string[],
  attributes: Attributes,
  where: Surroundings,
): RichText {
  const { context, isInLink } = where;
  const label = attributes.get('alt') || attributes.get('title');
  const element: RichElement = { tag: 'span', role };
  const size = allowedAttributes('img', new Map([...attributes, ['title', label ?? '']]));
  if (size) element.attributes = size;
  const clip = addresses.map(resolveInlineClip).find(Boolean);
  if (clip) return [{ ...element, image: clip }];

  const links = addresses.flatMap((address): RichElement[] => {
    const link = resolveLink(address, context);
    return link ? [{ tag: 'a', role: 'image-text', link, children: [label || nameInUrl(address)] }] : [];
  });
  if (isInLink) return links.slice(0, 1).map(({ role, children }) => ({ tag: 'span', role, children }));
  const local = links.filter(({ link }) => link && 'file' in link);
  if (local.length === 0) return links.slice(0, 1);
  const poster = resolveImage(attributes.get('poster') ?? '', context);
  const posters: RichText = poster ? [{ tag: 'img', attributes: { alt: '' }, image: poster }] : [];
  return [{ ...element, children: [...posters, ...local] }];
}

function imageOrText(src: string, attributes: Attributes, where: Surroundings): RichText {
  const { context, isInLink } = where;
  const alt = attributes.get('alt')?.trim() ?? '';
  const image = resolveImage(src, context);
  const mediaType = image && 'file' in image ? mediaTypeOfPath(image.file) : undefined;
  if (mediaType) return player(mediaType.startsWith('audio') ? 'audio' : 'video', [src], attributes, where);
  if (image) return [{ tag: 'img', attributes: { alt, ...allowedAttributes('img', attributes) }, image }];

  const target = resolveLink(src, context);
  const url = target && 'url' in target ? target.url : undefined;
  const label = alt || attributes.get('title') || nameInUrl(url ?? src).slice(0, MAX_ALT_LENGTH);
  // It lies outside the source, or is an attachment that is gone.
  if (!url) return src || label ? [{ tag: 'img', attributes: { alt: label } }] : [];
  const text: RichElement = { tag: 'span', role: 'image-text', children: [label] };
  return [isInLink ? text : { ...text, tag: 'a', link: { url } }];
}

function inTheme(nodes: RichText, theme: RichElement['theme']): RichText {
  if (!theme) return nodes;
  return nodes.map((node) =>
    typeof node === 'string' ? { tag: 'span', theme, children: [node] } : { ...node, theme },
  );
}

/** The address in `a.png 1x, b.png 2x`. */
function firstAddress(srcset = ''): string {
  return /\S+/.exec(srcset)?.[0].replace(/,$/, '') ?? '';
}

function nameInUrl(url: string): string {
  return url.split(/[?#]/, 1).join('').split('/').findLast(Boolean) ?? url;
}
