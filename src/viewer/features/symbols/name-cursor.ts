import { create } from '../../browser/create.js';
import { scaleOf } from '../../browser/scale.js';
import type { Feedback, Shown, Stateful, Surface } from '../../contract.js';
import { namesInRow, rangeOf, ROW_SELECTOR, unwrap, wrap, type DrawnName } from './code-names.js';
import type { NameHost } from './name-clicks.js';

/** A row that is cut off, and as many as fit in the margin of `keepInView`. */
const COVERED_ROWS = 4;

/** Lets the keyboard pick a name. The name under it is a button, so a screen reader says it. */
export class NameCursor {
  readonly #viewer: Shown & Stateful & Surface & Feedback;
  readonly #host: NameHost;
  #name?: DrawnName;
  #element?: HTMLElement;

  constructor(viewer: Shown & Stateful & Surface & Feedback, host: NameHost) {
    this.#viewer = viewer;
    this.#host = host;
  }

  /** Starts at the selected line if that is on screen, or else at the top of the view. */
  async start(): Promise<void> {
    await this.#viewer.waitFor(this.#host.ready());
    const { store, content } = this.#viewer;
    const selected = store.state.place.lines?.[0];
    const line = content?.code?.isInView(selected) ? selected : content?.code?.topLine();
    const row = content?.element.querySelector<HTMLElement>(`[data-line="${line}"]`);
    // The first rows of scrolled code may be under the pinned lines, and bringing one out would scroll back.
    const skip = line !== selected && this.#viewer.find('.ec-scroll')?.scrollTop ? COVERED_ROWS : 0;
    const name =
      this.#nearestRow(row ?? undefined, 1, skip)[0] ?? this.#nearestRow(row ?? undefined, 1, 0)[0];
    this.#moveTo(name);
  }

  /** Goes back to the name that was picked. Says whether that is still on show. */
  resume(): boolean {
    if (!this.#name?.row.isConnected) return false;
    this.#moveTo(this.#name);
    return true;
  }

  #onKey(event: KeyboardEvent, name: DrawnName): void {
    const { key, ctrlKey, metaKey } = event;
    const direction = /Right|Down|^n$/.test(key) ? 1 : -1;
    if (key === 'Enter' || key === ' ')
      void (ctrlKey || metaKey ? this.#host.jump(name) : this.#host.show(name));
    else if (key === 'Escape') this.#viewer.focusCode();
    else if (key === 'n' && !isOnScreen(name.row)) void this.start();
    else if (/^Arrow(?:Up|Down)$/.test(key)) this.#moveTo(this.#nearestRow(name.row, direction)[0]);
    else if (/^(?:ArrowLeft|ArrowRight|n)$/.test(key) && !event.altKey && !ctrlKey && !metaKey) {
      const names = this.#shownIn(name.row);
      const beside = names[names.findIndex(({ span }) => span[0] === name.span[0]) + direction];
      this.#moveTo(beside ?? this.#nearestRow(name.row, direction).at(direction > 0 ? 0 : -1));
    } else return;
    event.preventDefault();
  }

  #moveTo(name: DrawnName | undefined): void {
    if (!name) return;
    this.#remove();
    const element = wrap(name, create('span', 'ec-cursor', { role: 'button', tabindex: -1 }));
    if (!element) return;
    this.#name = name;
    this.#element = element;
    element.onkeydown = (event) => this.#onKey(event, name);
    // Chromium blurs an element as it is removed, and then cannot remove it a second time.
    element.onblur = () => setTimeout(() => this.#element === element && this.#remove());
    element.focus({ preventScroll: true });
    keepInView(element);
  }

  #remove(): void {
    const element = this.#element;
    this.#element = undefined;
    if (element) unwrap(element);
  }

  #shownIn(row: HTMLElement): DrawnName[] {
    return row.hidden ? [] : namesInRow(this.#host.sides, row).filter((name) => rangeOf(name));
  }

  /** The names of the nearest row that has any, at least `skip` rows away. */
  #nearestRow(from: HTMLElement | undefined, direction: 1 | -1, skip = 1): DrawnName[] {
    const rows = [...(this.#viewer.content?.element.querySelectorAll<HTMLElement>(ROW_SELECTOR) ?? [])];
    for (let at = from ? rows.indexOf(from) + skip * direction : 0; rows[at]; at += direction) {
      const names = this.#shownIn(rows[at] as HTMLElement);
      if (names.length > 0) return names;
    }
    return [];
  }
}

function isOnScreen(row: HTMLElement): boolean {
  const { top, bottom } = row.getBoundingClientRect();
  const view = row.closest('.ec-scroll')?.getBoundingClientRect();
  return view !== undefined && bottom > view.top && top < view.bottom;
}

/** It avoids scrollIntoView, which would also scroll the host page of an embed. */
export function keepInView(element: HTMLElement): void {
  const scroller = element.closest<HTMLElement>('.ec-scroll');
  if (!scroller) return;
  const view = scroller.getBoundingClientRect();
  const box = element.getBoundingClientRect();
  const beyond = (start: number, end: number, least: number, most: number): number =>
    (Math.min(0, start - least) || Math.max(0, end - most)) / scaleOf(scroller);
  const margin = Math.min(view.height / 4, 60);
  scroller.scrollTop += beyond(box.top, box.bottom, view.top + margin, view.bottom - margin);
  if (box.width < view.width / 2)
    scroller.scrollLeft += beyond(box.left, box.right, view.left + 2 * margin, view.right - margin);
}
