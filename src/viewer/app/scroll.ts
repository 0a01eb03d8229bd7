import { findAnchor } from '../../format/documents/rich-text.js';
import { scaleOf } from '../browser/scale.js';
import type { Content, GoOptions } from '../contract.js';
import type { Place } from '../state/place.js';
import { scrollToPosition } from './scroll-position.js';

const ANCHOR_MARGIN_PIXELS = 8;

/** Selects a place's lines and scrolls to it. Returns false when those lines are not among the ones shown. */
export function scrollToPlace(
  scroller: HTMLElement,
  content: Content,
  { lines, anchor, oldLine, isPointed }: Place,
  { bookmark, staysPut, isNewContent }: GoOptions & { isNewContent?: boolean },
): boolean {
  const { code, element } = content;
  if (isNewContent) scroller.scrollTo(0, 0);
  code?.select(lines, isPointed);
  if (bookmark) scrollToPosition(scroller, content, bookmark.position);
  else if (code && lines && !staysPut) return code.reveal(lines);
  else if (oldLine) code?.revealOld(oldLine);
  else if (anchor !== undefined) scrollToAnchor(scroller, element, anchor);
  else if (isNewContent) code?.revealFirstMark();
  return true;
}

/** It avoids scrollIntoView, which would also scroll the host page of an embed. */
function scrollToAnchor(scroller: HTMLElement, element: HTMLElement, anchor: string): void {
  const targets = [...element.querySelectorAll<HTMLElement>('[data-anchor]')];
  const anchors = targets.map(({ dataset }) => dataset.anchor ?? '');
  const target = targets[findAnchor(anchors, anchor)];
  if (!target) {
    scroller.scrollTop = 0;
    return;
  }
  for (const details of element.querySelectorAll('details')) details.open ||= details.contains(target);
  const distance = target.getBoundingClientRect().top - scroller.getBoundingClientRect().top;
  scroller.scrollTop += distance / scaleOf(scroller) - ANCHOR_MARGIN_PIXELS;
}
