import { textToBase64 } from '../../format/base/text-to-base64.js';
import { isSafeUrl, type RichElement, type RichLink } from '../../format/documents/rich-text.js';
import { parseFragment, percentDecode, TEXT_DIRECTIVE } from '../../format/places/parse-place.js';
import { isTreePath, resolvePath } from '../../format/base/tree-path.js';
import type { PreviewContext } from './preview-context.js';

/** Starts the address of a link that `PreviewContext.reference` resolves. */
export const REFERENCE_SCHEME = 'reference:';

const ATTACHMENT_SCHEME = 'attachment:';
const SCHEME = /^[a-z][a-z\d+.-]*:/i;
const DATA_IMAGE = /^data:image\/(?:png|jpe?g|gif|webp|avif|bmp|x-icon|svg\+xml);base64,[a-z\d+/]+={0,2}$/i;
const DATA_CLIP = /^data:(?:audio|video)\/[a-z\d.+-]+;base64,[a-z\d+/]+={0,2}$/i;
const SVG_AS_TEXT = /^data:image\/svg\+xml(?:;(?!base64)[\w=-]+)*,/i;

/** Where an `href` leads. Undefined for one that a reader must not be offered. */
export function resolveLink(href: string, context: PreviewContext): RichLink | undefined {
  if (href.startsWith(REFERENCE_SCHEME)) return context.reference?.(href.slice(REFERENCE_SCHEME.length));
  const address = cleanAddress(href);
  if (SCHEME.test(address)) return isSafeUrl(address) ? { url: address } : undefined;

  const [, path = '', fragment = ''] = /^([^?#]*)[^#]*#?(.*)$/s.exec(address) ?? [];
  if (address === '') return undefined;
  // With no path, the link leads into the document itself.
  if (path === '') return fragment ? { anchor: anchorOf(fragment) } : {};
  if (context.keepsAddresses) return { file: address };
  const file = resolvePath(context.folder, percentDecode(path));
  if (file === undefined || (file !== '' && !isTreePath(file))) return undefined;
  if (!fragment) return { file };
  const parsed = parseFragment(fragment);
  return 'lines' in parsed && parsed.lines[1] < Infinity
    ? { file, ...parsed }
    : { file, anchor: anchorOf(fragment) };
}

/** What an image's `src` shows. Undefined for one that the snapshot cannot hold. */
export function resolveImage(src: string, context: PreviewContext): RichElement['image'] {
  const address = src.startsWith(ATTACHMENT_SCHEME)
    ? attachmentOf(src.slice(ATTACHMENT_SCHEME.length), context)
    : cleanAddress(src);
  if (SVG_AS_TEXT.test(address)) {
    const svg = percentDecode(address.replace(SVG_AS_TEXT, ''));
    return svg ? { data: `data:image/svg+xml;base64,${textToBase64(svg)}` } : undefined;
  }
  if (/^data:/i.test(address)) return dataOf(address, DATA_IMAGE);
  // Browsers read a backslash as a slash, so paths that were typed on Windows work in Jupyter.
  const link = resolveLink(address.replaceAll('\\', '/'), context);
  return link && 'file' in link && link.file ? { file: link.file } : undefined;
}

/** The sound or film in a `data:` URL. */
export function resolveInlineClip(src: string): { data: string } | undefined {
  return /^data:/i.test(src) ? dataOf(src, DATA_CLIP) : undefined;
}

function dataOf(address: string, allowed: RegExp): { data: string } | undefined {
  const data = address.replace(/\s+|;charset=[\w-]+/gi, '').replace(/^[^,]*/, (head) => head.toLowerCase());
  return allowed.test(data) ? { data } : undefined;
}

/** Some versions of Jupyter percent-encode the name under which they store an attachment. */
function attachmentOf(name: string, { attachment }: PreviewContext): string {
  return attachment?.(name) ?? attachment?.(percentDecode(name)) ?? '';
}

/** Browsers ignore tabs and line ends in an address, so `java\nscript:` has a scheme too. */
function cleanAddress(address: string): string {
  const cleaned = address.replace(/[\t\n\r]/g, '').trim();
  return cleaned.startsWith('//') ? `https:${cleaned}` : cleaned;
}

/** GitHub puts this prefix before every id, and some authors write it into their links. */
function anchorOf(fragment: string): string {
  // In a text, `%2C` is a comma and `,` ends it, so the parser of places decodes it.
  if (fragment.includes(TEXT_DIRECTIVE)) return fragment;
  return percentDecode(fragment).replace(/^user-content-(?=.)/, '');
}
