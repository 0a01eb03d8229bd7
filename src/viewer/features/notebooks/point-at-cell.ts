import { cellNumberOf, cellsOf } from '../../../format/documents/notebook.js';
import { create } from '../../browser/create.js';
import { scaleOf } from '../../browser/scale.js';
import type { Viewer } from '../../contract.js';
import type { Place } from '../../state/place.js';
import { textOfParts } from './searchable-cells.js';

/** Text that the search does not see, or that a `mark` would break. */
const UNSEARCHED =
  '.ec-cell-prompt, .ec-cell-label, .ec-remark, math, .ec-cell-lines del, .ec-cell-version[data-change=removed]';

/** Singles out the cell that a place names, and the search hit in it. */
export function pointAtCell(viewer: Viewer, { anchor, span }: Place): void {
  const { element, subject } = viewer.content ?? {};
  const cellNumber = cellNumberOf(anchor);
  element?.querySelector('.ec-cell[aria-current]')?.removeAttribute('aria-current');
  const cell = cellNumber && element?.querySelector(`.ec-cell[data-anchor=${anchor}]`);
  if (!cell) return;
  cell.setAttribute('aria-current', 'true');
  if (!span || cell.querySelector('.ec-match')) return;

  // Offsets do not survive drawing, so the hit is found again as the nth of its kind.
  const text = textOfParts(cellsOf(subject?.file.view.preview).get(cellNumber));
  const hit = text.slice(...span);
  const mark = markText(cell, hit, text.slice(0, span[0]).split(hit).length - 1);
  const scroller = viewer.find('.ec-scroll');
  if (!mark || !scroller) return;
  const distance =
    (mark.getBoundingClientRect().top - scroller.getBoundingClientRect().top) / scaleOf(scroller);
  if (distance > scroller.clientHeight * 0.8) scroller.scrollTop += distance - scroller.clientHeight / 3;
}

/** Marks one occurrence of a text, which may run through several nodes. Returns its first mark. */
function markText(root: Element, wanted: string, earlierCount: number): HTMLElement | undefined {
  const nodes: Text[] = [];
  for (const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT); walker.nextNode();) {
    if (!walker.currentNode.parentElement?.closest(UNSEARCHED)) nodes.push(walker.currentNode as Text);
  }
  const pieces = nodes
    .map(({ data }) => data)
    .join('')
    .split(wanted);
  if (!wanted || pieces.length < 2) return undefined;
  let start = pieces.slice(0, Math.min(earlierCount + 1, pieces.length - 1)).join(wanted).length;
  const marks: HTMLElement[] = [];
  for (const node of nodes) {
    const { length } = node;
    if (start < length && start + wanted.length > 0) {
      const range = new Range();
      range.setStart(node, Math.max(0, start));
      range.setEnd(node, Math.min(length, start + wanted.length));
      const mark = create('mark', 'ec-match');
      range.surroundContents(mark);
      marks.push(mark);
    }
    start -= length;
  }
  return marks[0];
}
