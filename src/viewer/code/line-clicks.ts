import type { LineRange } from '../../format/snapshot/payload.js';
import { scaleOf } from '../browser/scale.js';
import type { Place } from '../state/place.js';

export interface LineSelection {
  place(): Place;
  select(lines: LineRange | undefined): void;
}

/** A click on a line's number selects the line, and a shift-click extends the selection, as does a second tap. */
export function listenForLineClicks(code: HTMLElement, selection: LineSelection): void {
  let anchor = 0;
  let isTouch = false;
  code.addEventListener('pointerdown', ({ pointerType }) => (isTouch = pointerType === 'touch'));
  code.addEventListener('mousedown', (event) => {
    // Left alone, a shift-click would also select text.
    if (clickedLine(code, event)) event.preventDefault();
  });
  code.addEventListener('click', (event) => {
    const line = clickedLine(code, event);
    if (!line) return;
    event.preventDefault();
    // Text that stayed selected would be copied in place of these lines.
    getSelection()?.removeAllRanges();
    const { lines, step } = selection.place();
    const isAlone = (each: number): boolean => step === undefined && String(lines) === String([each, each]);
    if (event.shiftKey && lines) anchor = lines.includes(anchor) ? anchor : lines[0];
    else if (!isTouch || !isAlone(anchor)) anchor = line;
    const isOnlySelected = !event.shiftKey && isAlone(line);
    selection.select(isOnlySelected ? undefined : [Math.min(anchor, line), Math.max(anchor, line)]);
  });
}

/** The numbers are drawn in a row's padding, and stay put when the code is scrolled sideways. */
function clickedLine(code: HTMLElement, { target, clientX }: MouseEvent): number | undefined {
  const row = target as HTMLElement;
  if (!row.dataset.line) return undefined;
  const left = Math.max(...[code.parentElement ?? code, row].map((box) => box.getBoundingClientRect().left));
  const isInGutter = clientX - left < parseFloat(getComputedStyle(row).paddingLeft) * scaleOf(row);
  return isInGutter ? Number(row.dataset.line) : undefined;
}
