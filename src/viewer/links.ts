import { isSafeUrl } from '../format/rich-text.js';
import type { App } from './app.js';
import { create } from './browser/create.js';
import type { Place } from './place.js';

/** A link within the snapshot. */
export function placeLink(app: App, place: Place): HTMLAnchorElement {
  const link = create('a', '', { href: app.linkOf(place) });
  link.onclick = follow(app, place);
  return link;
}

/** Handles a click on such a link. An embed never lets one reach its host, whose hash is not ours. */
export function follow(app: App, place: Place): (event: MouseEvent) => void {
  return (event) => {
    if (app.isPage && (event.ctrlKey || event.metaKey || event.shiftKey)) return;
    event.preventDefault();
    event.stopPropagation();
    void app.go(place);
  };
}

export function externalLink(href: string): HTMLAnchorElement {
  return create('a', '', { href, target: '_blank', rel: 'noopener noreferrer' });
}

/** The address, if it is one that may be offered as a link. */
export function webLink(url: string | undefined): string | undefined {
  return url && isSafeUrl(url) ? url : undefined;
}
