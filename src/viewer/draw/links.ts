import { isSafeUrl } from '../../format/documents/rich-text.js';
import { create } from '../browser/create.js';
import type { Place } from '../state/place.js';

/** Makes links to places in the snapshot. */
export interface Links {
  hrefOf(place: Place): string;
  /** A handler for a click on such a link. */
  follow(place: Place): (event: MouseEvent) => void;
}

export function placeLink(links: Links, place: Place): HTMLAnchorElement {
  const link = create('a', '', { href: links.hrefOf(place) });
  link.onclick = links.follow(place);
  return link;
}

export function externalLink(href: string): HTMLAnchorElement {
  return create('a', '', { href, target: '_blank', rel: 'noopener noreferrer' });
}

/** The address, if it is one that may be offered as a link. */
export function webLink(url: string | undefined): string | undefined {
  return url && isSafeUrl(url) ? url : undefined;
}
