import { scaleOf } from '../browser/scale.js';
import type { Content } from '../contract.js';
import type { ScrollPosition } from '../state/bookmark.js';

export function scrollPosition(scroller: HTMLElement, { code, element }: Content): ScrollPosition {
  const left = scroller.scrollLeft;
  if (scroller.scrollTop === 0) return { top: 0, left };
  if (!code) return { ...topBlock(element, scroller.getBoundingClientRect().top), left };
  const found = code.topRow();
  return { row: found && { index: found.row, line: found.line }, top: found?.top ?? 0, left };
}

export function scrollToPosition(
  scroller: HTMLElement,
  { code, element }: Content,
  { row, block, top, left }: ScrollPosition,
): void {
  if (code && row) code.scrollToRow(code.findRow(row.index, row.line), top);
  else if (block) {
    const box = blockAt(element, block.path).getBoundingClientRect();
    // The same share of the block stays above the view.
    const wanted = top < 0 ? (top * box.height) / block.height : top;
    scroller.scrollTop += (box.top - scroller.getBoundingClientRect().top - wanted) / scaleOf(scroller);
  } else scroller.scrollTop = 0;
  scroller.scrollLeft = left;
}

/** The innermost block that reaches below an edge. The rows of a table may be drawn only when near, so are left out. */
function topBlock(content: HTMLElement, edge: number): Pick<ScrollPosition, 'block' | 'top'> {
  const isBelow = (child: Element): boolean => {
    const { bottom, height } = child.getBoundingClientRect();
    if (bottom <= edge || height === 0) return false;
    const { display, position } = getComputedStyle(child);
    return !/^inline|^table-(?:row$|header)/.test(display) && /static|relative/.test(position);
  };
  const path: number[] = [];
  let block: Element = content;
  for (let at; (at = [...block.children].findIndex(isBelow)) >= 0; block = block.children[at] as Element)
    path.push(at);
  const { top, height } = block.getBoundingClientRect();
  return { block: { path, height }, top: top - edge };
}

function blockAt(content: HTMLElement, path: number[]): Element {
  let block: Element = content;
  for (const at of path) {
    const child = block.children[at];
    if (!child) break;
    if (block instanceof HTMLDetailsElement && !child.matches('summary')) block.open = true;
    block = child;
  }
  return block;
}
