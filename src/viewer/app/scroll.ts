import { findAnchor } from '../../format/documents/rich-text.js';
import type { ScrollPosition } from '../browser/page-history.js';
import { scaleOf } from '../browser/scale.js';
import type { Content, GoOptions } from '../contract.js';
import type { Place } from '../state/place.js';

const ANCHOR_MARGIN_PIXELS = 8;

export function scrollPosition(scroller: HTMLElement | null, content: Content | undefined): ScrollPosition {
  return { top: scroller?.scrollTop ?? 0, left: scroller?.scrollLeft ?? 0, ...content?.code?.topRow() };
}

/** Selects a place's lines and scrolls to it. Returns false when those lines are not among the ones shown. */
export function scrollToPlace(
  scroller: HTMLElement,
  { code, element }: Content,
  { lines, anchor }: Place,
  { position, staysPut, isNewContent }: GoOptions & { isNewContent: boolean },
): boolean {
  if (isNewContent) scroller.scrollTo(0, 0);
  code?.select(lines);
  if (position) {
    if (code && position.row !== undefined) code.scrollToRow(position.row, position.top);
    else scroller.scrollTop = position.top;
    scroller.scrollLeft = position.left;
  } else if (code && lines && !staysPut) return code.reveal(lines);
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
