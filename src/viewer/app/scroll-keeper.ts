import type { Content, Surface } from '../contract.js';
import { scrollPosition, scrollToPosition } from './scroll-position.js';

/**
 * Keeps the reader's place in view when the layout moves under it: when a phone is turned or a panel opens,
 * and when the images of a document arrive after a move. Safari has no scroll anchoring, and Chromium's
 * gives up on a change of width.
 */
export class ScrollKeeper {
  /** Whether the view is still where the last move left it. */
  isUnmoved = false;
  readonly #scroller: HTMLElement;
  readonly #resizes = new ResizeObserver(() => this.#onResize());
  #content?: Content;
  #comeBack?: () => void;
  /** From a move in a document until the reader acts, a change of height counts as well as one of width. */
  #isSettling = false;
  #seen = { width: 0, height: 0, top: 0, left: 0 };

  constructor(scroller: HTMLElement, { root, signal }: Surface) {
    this.#scroller = scroller;
    scroller.addEventListener('scroll', () => this.#onScroll(), { passive: true, signal });
    for (const type of ['pointerdown', 'keydown', 'input'])
      root.addEventListener(type, () => this.#follow(), { capture: true, passive: true, signal });
    signal.addEventListener('abort', () => this.#resizes.disconnect());
  }

  /** Call it after each move. Without `comeBack`, the place is what is in view now. */
  hold(content: Content, comeBack?: () => void): void {
    this.#content = content;
    this.#resizes.disconnect();
    this.#resizes.observe(this.#scroller);
    if (!content.code) this.#resizes.observe(content.element);
    this.#comeBack = undefined;
    this.#follow();
    this.#comeBack = comeBack ?? this.#comeBack;
    this.#isSettling = !content.code;
    this.isUnmoved = true;
  }

  #follow(): void {
    const [scroller, content] = [this.#scroller, this.#content];
    // Nothing can be measured on a hidden slide.
    if (!content || scroller.offsetWidth === 0) return;
    const position = scrollPosition(scroller, content);
    this.#comeBack = () => scrollToPosition(scroller, content, position);
    this.#isSettling = false;
    this.#measure();
  }

  #onScroll(): void {
    const { scrollTop, scrollLeft } = this.#scroller;
    // The browser also scrolls when the layout changes, and may tell of that before it tells of the resize.
    if (this.#hasReflowed || (scrollTop === this.#seen.top && scrollLeft === this.#seen.left)) return;
    this.isUnmoved = false;
    this.#follow();
  }

  #onResize(): void {
    if (!this.#hasReflowed) return;
    if (this.#scroller.offsetWidth > 0) this.#comeBack?.();
    this.#measure();
  }

  get #hasReflowed(): boolean {
    const { offsetWidth, scrollHeight } = this.#scroller;
    return offsetWidth !== this.#seen.width || (this.#isSettling && scrollHeight !== this.#seen.height);
  }

  #measure(): void {
    const { offsetWidth: width, scrollHeight: height, scrollTop: top, scrollLeft: left } = this.#scroller;
    this.#seen = { width, height, top, left };
  }
}
