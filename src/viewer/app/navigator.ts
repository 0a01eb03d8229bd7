import type { FileEntry } from '../../format/snapshot/payload.js';
import { PageHistory, type ScrollPosition } from '../browser/page-history.js';
import type { Content, GoOptions, Viewer } from '../contract.js';
import { formatLink, parseLink, type Place } from '../state/place.js';
import { orStart, route, type Route } from '../state/route.js';
import { stageFiles, type StageFiles } from '../state/stage-files.js';
import { ifSlow } from './if-slow.js';
import { loadContent, placeholder } from './load-content.js';
import { scrollPosition, scrollToPlace } from './scroll.js';

/** Where a viewer that replaces another starts. */
export interface Arrival {
  place: Place;
  position?: ScrollPosition;
}

/** Makes each move, in steps: route, record in the history, load, draw, then focus, scroll and tell the host. */
export class Navigator {
  files: StageFiles;
  content?: Content;
  readonly #viewer: Viewer;
  #history?: PageHistory;
  #latestMove = 0;
  /** The last place that the host was told of. */
  #told: Place = {};

  constructor(viewer: Viewer) {
    this.#viewer = viewer;
    this.files = stageFiles(viewer.index, viewer.index.start.stage);
  }

  /** Opens the first file. A page follows its address from then on; an embed leaves its host's alone. */
  start(arrival?: Arrival): Promise<void> {
    const { index, isPage, signal } = this.#viewer;
    const open = (hash: string, position?: ScrollPosition): Promise<void> =>
      this.go(orStart(index, parseLink(hash)), { replacesHistory: true, position });
    if (isPage) {
      this.#history = new PageHistory(() => scrollPosition(this.#scroller, this.content), open, signal);
    }
    if (arrival) return this.go(arrival.place, { replacesHistory: true, position: arrival.position });
    return open(isPage ? location.hash : '');
  }

  async go(target: Place, options: GoOptions = {}): Promise<void> {
    const { index, store } = this.#viewer;
    const isHeldBack = this.#viewer.extensions.some((extension) => extension.holdsBack?.(target));
    if (isHeldBack && this.content) return;
    const move = ++this.#latestMove;
    const from = { place: store.state.place, files: this.files };
    // A link that is held back shows the start, and stays in the address.
    const next = route(index, from, isHeldBack ? orStart(index, {}) : target);
    if (!isHeldBack) this.#history?.record(formatLink(next.place, index), options.replacesHistory ?? false);
    const isCurrent = (): boolean => move === this.#latestMove && !this.#viewer.signal.aborted;
    const content = await ifSlow(loadContent(this.#viewer, next), () => {
      if (isCurrent() && this.#viewer.source.mayWait) this.#show(next, placeholder(this.#viewer));
    });
    if (!isCurrent()) return;

    const isNewContent = this.#show(next, content);
    this.#scroll(content, next.place, { ...options, isNewContent });
    for (const extension of this.#viewer.extensions) extension.afterMove?.(next);
    this.#tellHost(next);
    if (content.subject?.file.isPartial) void this.#complete(content.subject.file.entry, isCurrent);
  }

  /** Says whether the content is another than before. */
  #show(next: Route, content: Content): boolean {
    const before = this.content;
    const isNewContent = content !== before;
    const hadFocus = before?.element.contains(this.#viewer.root.activeElement);
    this.#draw(next, content);
    if (isNewContent) before?.code?.dispose();
    if (isNewContent && hadFocus) this.#viewer.focusCode();
    return isNewContent;
  }

  /** Swaps the start of a file for all of it, once that has arrived. */
  async #complete(entry: FileEntry, isCurrent: () => boolean): Promise<void> {
    const { source, store } = this.#viewer;
    // The move below reports a failure.
    await source.text(entry).catch(() => {});
    const position = scrollPosition(this.#scroller, this.content);
    if (isCurrent()) await this.go(store.state.place, { replacesHistory: true, position });
  }

  get #scroller(): HTMLElement | null {
    return this.#viewer.find('.ec-scroll');
  }

  /** The file and its place change together, so that a slow move cannot leave one without the other. */
  #draw(next: Route, content: Content): void {
    const { store, actions } = this.#viewer;
    this.files = next.files;
    this.content = content;
    store.batch(() => {
      actions.arrive(next);
      for (const extension of this.#viewer.extensions) extension.onArrive?.(next);
    });
  }

  #scroll(content: Content, place: Place, options: GoOptions & { isNewContent: boolean }): void {
    const scroller = this.#scroller;
    if (!scroller || scrollToPlace(scroller, content, place, options)) return;
    this.#viewer.say(this.#viewer.t('linePastEnd', { line: place.lines?.[0] ?? 0 }));
  }

  #tellHost({ place, files }: Route): void {
    if (place.file === this.#told.file && place.stage === this.#told.stage) return;
    this.#told = place;
    const detail = { path: place.file, stage: files.stage + 1 };
    this.#viewer.host.dispatchEvent(new CustomEvent('filechange', { detail, bubbles: true, composed: true }));
  }
}
