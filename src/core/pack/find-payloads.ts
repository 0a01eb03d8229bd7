import { EmbedacodeError } from '../../format/base/errors.js';
import { FORMAT_VERSION } from '../../format/snapshot/payload.js';
import { isSnapshot, unfolded } from '../base/recognise-snapshot.js';
import { sha256 } from '../base/sha256.js';
import type { OutputFormat } from '../config/options.js';
import type { Payloads } from './pack-payloads.js';

export interface FoundPayloads {
  payloads: Payloads;
  format: OutputFormat;
  formatVersion: number;
}

/*
 * The markers here have no white space, since they are looked for in `unfolded` bytes. Formatters and
 * minifiers may drop quotes and comments, and sort attributes, so no marker counts on those. Each starts at a
 * `<`, which users' text never holds unescaped, so that text cannot pose as one.
 */
const EMBED_COMMENT = '<!--embedacodeformat';
const ELEMENT = '<embeda-code';
const ZIP_URL = 'data:application/zip;base64,';
const NOT_BASE64 = /[^A-Za-z0-9+/=]/;
/** The attributes that can follow a payload in its tag. Without quotes and spaces, only the name marks the end. */
const NEXT_ATTRIBUTE = /(?:download=.*|hidden|(?:hidden)?data)$/;

/** Takes the ZIP and the view data out of a snapshot's HTML, and checks that they are whole. */
export function findPayloads(file: Buffer, path: string): FoundPayloads {
  const whole = unfolded(file);
  const isPage = isSnapshot(file) && whole.indexOf(EMBED_COMMENT) !== 0;
  const elementStart = whole.indexOf(ELEMENT);
  const statedFormat = formatOf(whole, isPage);
  if (!isPage && !isEmbed(whole, elementStart)) {
    throw new EmbedacodeError('not-a-snapshot', `${path} is not an embedacode snapshot.`, {
      remedy: 'Give a file that `embedacode snapshot` wrote.',
    });
  }
  refuseNewerFormat(statedFormat, path);

  // What a host page holds before its first embed is none of ours.
  const bytes = isPage ? whole : whole.subarray(firstEmbed(whole, elementStart));
  const zipTag = tagWith(bytes, '<a', ZIP_URL);
  const viewTag = tagWith(bytes, '<div', 'data-view=');
  if (zipTag === undefined || viewTag === undefined || !hasEnd(whole, isPage))
    throw new Error('it is cut short');
  const formatVersion = statedFormat || Number(/data-format=["']?(\d+)/.exec(viewTag)?.[1]);
  if (!(formatVersion >= 1)) throw new Error('it states no format');
  refuseNewerFormat(formatVersion, path);

  const payloads = { zip: payloadAfter(zipTag, ZIP_URL), viewData: payloadAfter(viewTag, 'data-view=') };
  if (sha256([payloads.zip, payloads.viewData]) !== /data-sha256=["']?([\da-f]{64})/.exec(viewTag)?.[1])
    throw new Error('its contents do not match their checksum');
  if (!isPage) return { payloads, format: 'embed', formatVersion };
  return { payloads, format: elementStart < 0 ? 'static' : 'page', formatVersion };
}

/** NaN when a minifier has dropped the comment that states it. */
function formatOf(whole: Buffer, isPage: boolean): number {
  const start = isPage ? 0 : whole.indexOf(EMBED_COMMENT);
  const head = start < 0 ? '' : whole.toString('latin1', start, start + 1_024);
  const pattern = isPage ? /embedacode-format["']?content=["']?(\d+)/ : /^<!--embedacodeformat(\d+)/;
  return Number(pattern.exec(head)?.[1]);
}

/** The live element has the same tag, and no fallback. */
function isEmbed(whole: Buffer, elementStart: number): boolean {
  return elementStart >= 0 && (whole.includes(EMBED_COMMENT) || whole.includes('embedacode-fallback'));
}

function firstEmbed(whole: Buffer, elementStart: number): number {
  const comment = whole.indexOf(EMBED_COMMENT);
  return comment < 0 ? elementStart : comment;
}

function hasEnd(whole: Buffer, isPage: boolean): boolean {
  if (isPage)
    return /<div[^<>]*id=["']?embedacode-end/.test(whole.toString('latin1', afterLastPayload(whole)));
  return whole.includes(whole.includes(EMBED_COMMENT) ? '<!--/embedacode' : '</embeda-code>');
}

/** The head's script also names the end. */
function afterLastPayload(whole: Buffer): number {
  return Math.max(0, whole.lastIndexOf('data-sha256='));
}

function refuseNewerFormat(formatVersion: number, path: string): void {
  if (!(formatVersion > FORMAT_VERSION)) return;
  throw new EmbedacodeError(
    'newer-format',
    `${path} has format ${formatVersion}, and this release reads up to ${FORMAT_VERSION}.`,
    { remedy: 'Upgrade embedacode. The file still opens in a browser.' },
  );
}

/** The first whole tag of a name that holds a marker as ours do. */
function tagWith(bytes: Buffer, tagStart: string, marker: string): string | undefined {
  for (let at = bytes.indexOf(marker); at >= 0; at = bytes.indexOf(marker, at + 1)) {
    const start = bytes.lastIndexOf('<', at);
    const before = bytes.toString('latin1', Math.max(start, 0), at);
    const isInTag = before.startsWith(tagStart) && !before.includes('>');
    // A title or a link of a user's can hold the marker too, but not as an attribute's own start.
    const isOurs = marker === ZIP_URL ? /href=["']?$/.test(before) : /^<div(?:hidden|data-|$)/.test(before);
    const end = bytes.indexOf('>', at);
    if (isInTag && isOurs && end >= 0) {
      const tag = bytes.toString('latin1', start, end);
      if (marker !== ZIP_URL || tag.includes('download=')) return tag;
    }
  }
  return undefined;
}

function payloadAfter(tag: string, marker: string): Buffer {
  const value = tag.slice(tag.lastIndexOf(marker) + marker.length);
  const isQuoted = /^["']/.test(value) || /["']$/.test(tag.slice(0, tag.lastIndexOf(marker)));
  const text = value.replace(/^["']/, '');
  const end = text.search(NOT_BASE64);
  const base64 = end < 0 ? text : text.slice(0, end);
  return Buffer.from(isQuoted ? base64 : base64.replace(NEXT_ATTRIBUTE, ''), 'base64');
}
