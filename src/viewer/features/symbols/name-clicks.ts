import type { Feedback, Surface } from '../../contract.js';
import { nameAtPoint, rangeOf, ROW_SELECTOR, selectRange, type DrawnName, type Side } from './code-names.js';

/** A pointer that moved further between press and release was selecting text. */
const DRAG_PIXELS = 4;

export interface NameHost {
  /** The texts on show. Empty until their symbols are decoded. */
  readonly sides: readonly Side[];
  /** Resolves once they are. */
  ready(): Promise<unknown>;
  /** The text that a row of a guide's listing is of. Undefined for any other row. */
  listed?(row: HTMLElement): Promise<Side[]> | undefined;
  show(name: DrawnName): Promise<void>;
  jump(name: DrawnName): Promise<void>;
}

/** A click on a name shows its symbol, and with Ctrl or Cmd goes to its definition. */
export function listenForNameClicks({ root, signal, waitFor }: Surface & Feedback, host: NameHost): void {
  const listen = (type: string, listener: (event: MouseEvent) => unknown): void =>
    root.addEventListener(type, listener as EventListener, { signal });
  let pressed: MouseEvent | undefined;
  let clicked: DrawnName | undefined;

  listen('pointerdown', (event) => (pressed = event));
  listen('mousedown', (event) => {
    if (event.detail < 2) clicked = undefined;
    // The first click of a double click may have scrolled the name away from the pointer, to clear the panel.
    else if (event.detail === 2 && clicked && rowOf(event) !== clicked.row) selectName(clicked, event);
  });
  listen('click', async (event) => {
    const row = rowOf(event);
    const { clientX, clientY } = event;
    const distance = Math.hypot(
      clientX - (pressed?.clientX ?? clientX),
      clientY - (pressed?.clientY ?? clientY),
    );
    if (!row || event.defaultPrevented || event.detail > 1 || event.shiftKey || distance > DRAG_PIXELS)
      return;
    const listed = host.listed?.(row);
    if (!listed && host.sides.length === 0) await waitFor(host.ready());
    clicked = nameAtPoint(listed ? await listed : host.sides, row, clientX, clientY);
    if (!clicked) return;
    event.preventDefault();
    await (event.ctrlKey || event.metaKey ? host.jump(clicked) : host.show(clicked));
  });
  listen('mousemove', async (event) => {
    const row = rowOf(event);
    if (!row || event.buttons !== 0) return;
    const listed = host.listed?.(row);
    const name = nameAtPoint(listed ? await listed : host.sides, row, event.clientX, event.clientY);
    row.classList.toggle('ec-on-name', Boolean(name));
  });
}

function rowOf({ target }: MouseEvent): HTMLElement | undefined {
  const element = target as Element;
  return element.closest('a, button') ? undefined : (element.closest<HTMLElement>(ROW_SELECTOR) ?? undefined);
}

function selectName(name: DrawnName, event: MouseEvent): void {
  const range = rangeOf(name);
  if (!range) return;
  event.preventDefault();
  selectRange(range);
}
