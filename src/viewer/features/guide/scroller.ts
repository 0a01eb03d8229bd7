import { create } from '../../browser/create.js';
import { scaleOf } from '../../browser/scale.js';
import type { DrawnChapter } from './draw-chapter.js';

/** Names what is at the top of the text. Pixels would not do, since the text wraps anew. */
export interface TextPosition {
  block: number;
  /** How much of that block has scrolled past, from 0 to 1. */
  past: number;
}

/** In pixels: the room above a heading that was jumped to, and the least scrolling from one stop to the next. */
const MARGIN = 16;
const LEAST_SPACING = 40;

/** The scrolling text of the open chapter. It tells which stop the reader has come to, and never scrolls unasked. */
export class ChapterScroller {
  readonly element = create('div', 'ec-chapter', { tabindex: 0 });
  position: TextPosition = { block: 0, past: 0 };
  readonly #end = create('div', 'ec-chapter-end');
  readonly #resizes = new ResizeObserver(() => this.#onResize());
  #drawn?: DrawnChapter;
  /** How far the text is scrolled when each stop takes over. */
  #thresholds: number[] = [];
  #reached = 0;
  #seen = { width: 0, top: 0 };

  constructor(onScroll: (reached: number | undefined) => void, signal: AbortSignal) {
    this.element.addEventListener(
      'scroll',
      () => {
        const { offsetWidth, scrollTop } = this.element;
        // The browser also scrolls when the layout changes.
        if (offsetWidth !== this.#seen.width || scrollTop === this.#seen.top) return;
        const before = this.#reached;
        this.position = this.#measurePosition();
        this.#note();
        onScroll(this.#reached === before ? undefined : this.#reached);
      },
      { passive: true, signal },
    );
    signal.addEventListener('abort', () => this.#resizes.disconnect());
  }

  /** @param footer What follows the text. */
  show(drawn: DrawnChapter, footer: HTMLElement[]): void {
    this.#drawn = drawn;
    this.#end.replaceChildren(...footer);
    this.element.replaceChildren(drawn.element, this.#end);
    this.#resizes.disconnect();
    for (const each of [this.element, drawn.element]) this.#resizes.observe(each);
  }

  scrollTo(position: TextPosition): void {
    this.position = position;
    this.#onResize();
  }

  /** Where the text stands when an element of it is at the top. */
  positionOf(target: HTMLElement): TextPosition {
    const blocks = [...(this.#drawn?.element.children ?? [])];
    for (const details of this.element.querySelectorAll('details')) details.open ||= details.contains(target);
    const block = Math.max(
      0,
      blocks.findIndex((each) => each.contains(target)),
    );
    const outer = blocks[block]?.getBoundingClientRect();
    return {
      block,
      past: outer?.height ? (target.getBoundingClientRect().top - outer.top) / outer.height : 0,
    };
  }

  #onResize(): void {
    const { element, position } = this;
    const block = this.#drawn?.element.children[position.block];
    // Nothing can be measured while the guide is hidden.
    if (element.offsetWidth === 0) return this.#note();
    this.#placeStops();
    const isStart = position.block === 0 && position.past <= 0;
    const top =
      block && !isStart
        ? this.#topOf(block) + position.past * (block as HTMLElement).offsetHeight - MARGIN
        : 0;
    if (Math.abs(element.scrollTop - top) >= 1) element.scrollTop = top;
    this.#note();
  }

  /**
   * A stop takes over when it passes the middle. It waits for the heading before it to leave the top, so that a
   * jump to a heading shows that section's first pointer, and each stop gets its turn however close they stand.
   */
  #placeStops(): void {
    const { clientHeight } = this.element;
    let threshold = 0;
    let earliest = 0;
    let before: unknown;
    this.#thresholds = (this.#drawn?.stops ?? []).map(({ element, kind, place }) => {
      const top = this.#topOf(element);
      const code = JSON.stringify([place.stage, place.file, place.lines, place.anchor]);
      const isNew =
        before !== undefined && (code !== before || (kind === 'heading' && top > clientHeight / 8));
      if (isNew) threshold = Math.max(top - clientHeight / 2 - MARGIN, earliest);
      earliest = Math.max(earliest, threshold + LEAST_SPACING, kind === 'heading' ? top + MARGIN : 0);
      before = code;
      return threshold;
    });
    // There must be room to scroll to the last stop.
    const missing = earliest + clientHeight - this.#topOf(this.#end);
    this.#end.style.setProperty('--_room', `${this.#thresholds.some(Boolean) ? Math.max(0, missing) : 0}px`);
  }

  #measurePosition(): TextPosition {
    const blocks = [...(this.#drawn?.element.children ?? [])] as HTMLElement[];
    const edge = this.element.scrollTop + MARGIN;
    let block = blocks.length - 1;
    const isAbove = (each?: HTMLElement): boolean => Boolean(each?.offsetHeight && this.#topOf(each) <= edge);
    while (block > 0 && !isAbove(blocks[block])) block--;
    const element = blocks[block];
    const past =
      element?.offsetHeight && this.element.scrollTop > 0
        ? (edge - this.#topOf(element)) / element.offsetHeight
        : 0;
    return { block, past };
  }

  #note(): void {
    const { offsetWidth: width, scrollTop: top } = this.element;
    this.#seen = { width, top };
    if (width > 0) this.#reached = Math.max(0, this.#thresholds.filter((each) => each <= top + 1).length - 1);
  }

  #topOf(inner: Element): number {
    const { element } = this;
    return (
      (inner.getBoundingClientRect().top - element.getBoundingClientRect().top) / scaleOf(element) +
      element.scrollTop
    );
  }
}
