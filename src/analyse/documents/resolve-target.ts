import { isSafeUrl, type RichElement, type RichLink } from '../../format/rich-text.js';
import { isTreePath, resolvePath } from '../../format/tree-path.js';
import type { PreviewContext } from './preview-context.js';

/** Starts the address of a link that `PreviewContext.reference` resolves. */
export const REFERENCE_SCHEME = 'reference:';

const ATTACHMENT_SCHEME = 'attachment:';
const SCHEME = /^[a-z][a-z\d+.-]*:/i;
const DATA_IMAGE = /^data:image\/(?:png|jpe?g|gif|webp|avif|bmp|x-icon|svg\+xml);base64,[a-z\d+/]+={0,2}$/i;
const LINE_FRAGMENT = /^L([1-9]\d{0,8})(?:C\d+)?(?:-L?([1-9]\d{0,8})(?:C\d+)?)?$/;

/** Where an `href` leads. Undefined for one that a reader must not be offered. */
export function resolveLink(href: string, context: PreviewContext): RichLink | undefined {
  if (href.startsWith(REFERENCE_SCHEME)) return context.reference?.(href.slice(REFERENCE_SCHEME.length));
  const address = cleanAddress(href);
  if (SCHEME.test(address)) return isSafeUrl(address) ? { url: address } : undefined;

  const [, path = '', fragment = ''] = /^([^?#]*)[^#]*#?(.*)$/s.exec(address) ?? [];
  if (address === '') return undefined;
  // With no path, the link leads into the document itself.
  if (path === '') return fragment ? { anchor: anchorOf(fragment) } : {};
  const file = resolvePath(context.folder, percentDecode(path));
  if (file === undefined || (file !== '' && !isTreePath(file))) return undefined;
  const lines = LINE_FRAGMENT.exec(fragment);
  if (!lines) return fragment ? { file, anchor: anchorOf(fragment) } : { file };
  const ends = [Number(lines[1]), Number(lines[2] ?? lines[1])];
  return { file, lines: [Math.min(...ends), Math.max(...ends)] };
}

/** What a `src` shows. Undefined for an image that the snapshot cannot hold. */
export function resolveImage(src: string, context: PreviewContext): RichElement['image'] {
  const address = src.startsWith(ATTACHMENT_SCHEME)
    ? (context.attachment?.(percentDecode(src.slice(ATTACHMENT_SCHEME.length))) ?? '')
    : cleanAddress(src);
  if (/^data:/i.test(address)) {
    const data = address.replace(/\s+|;charset=[\w-]+/gi, '').replace(/^[^,]*/, (head) => head.toLowerCase());
    return DATA_IMAGE.test(data) ? { data } : undefined;
  }
  const link = resolveLink(address, context);
  return link && 'file' in link && link.file ? { file: link.file } : undefined;
}

/** Browsers ignore tabs and line ends in an address, so `java\nscript:` has a scheme too. */
function cleanAddress(address: string): string {
  const cleaned = address.replace(/[\t\n\r]/g, '').trim();
  return cleaned.startsWith('//') ? `https:${cleaned}` : cleaned;
}

/** GitHub puts this prefix before every id, and some authors write it into their links. */
function anchorOf(fragment: string): string {
  return percentDecode(fragment).replace(/^user-content-(?=.)/, '');
}

function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A name such as `100%.md` is meant as it is written.
    return text;
  }
}
