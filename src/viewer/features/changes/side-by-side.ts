import { create } from '../../browser/create.js';
import type { Row } from '../../code/rows.js';

/** Puts each added line beside a removed line of its hunk, which then needs no row of its own. */
export function pairRows(unified: Row[]): Row[] {
  const rows: Row[] = [];
  let unpaired = 0;
  for (const row of unified) {
    if (row.change === 'ins' && unpaired > 0) {
      const index = rows.length - unpaired--;
      rows[index] = { ...row, oldLine: rows[index]?.line };
    } else {
      rows.push(row);
      unpaired = row.change === 'del' ? unpaired + 1 : 0;
    }
  }
  return rows;
}

/** What stands to the left of a row: the line that it replaces, or a copy of an unchanged one. */
export function drawLeftSide(
  { change, oldLine }: Row,
  element: HTMLElement,
  draw: (row: Row) => HTMLElement,
): HTMLElement | undefined {
  if (change === 'del') element.classList.add('ec-left');
  if (oldLine === undefined) return undefined;
  const left = change ? draw({ line: oldLine, change: 'del' }) : copyOf(element, oldLine);
  left.classList.add('ec-left');
  return left;
}

/** A selection stays on the side where it starts. */
export function keepSelectionOnOneSide(code: HTMLElement): void {
  code.addEventListener('pointerdown', ({ target, shiftKey, button }) => {
    if (button === 0 && !shiftKey)
      code.classList.toggle('ec-selects-left', (target as Element).closest('.ec-left') !== null);
  });
}

/** The copy is only for the eye: a screen reader and the Tab key meet the line once. */
function copyOf(element: HTMLElement, oldLine: number): HTMLElement {
  const copy = create('div', 'ec-row', { 'data-numbers': oldLine, 'aria-hidden': 'true' });
  copy.style.cssText = element.style.cssText;
  copy.append(...element.cloneNode(true).childNodes);
  for (const link of copy.querySelectorAll('a')) link.removeAttribute('href');
  return copy;
}
