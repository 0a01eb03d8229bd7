import type { FileEntry } from '../../format/snapshot/payload.js';
import { PageHistory } from '../browser/page-history.js';
import type { Content, GoOptions, Viewer } from '../contract.js';
import type { Bookmark } from '../state/bookmark.js';
import { formatLink, parseLink, type Place } from '../state/place.js';
import { orStart, route, type Route } from '../state/route.js';
import { stageFiles, type StageFiles } from '../state/stage-files.js';
import { ifSlow } from './if-slow.js';
import { loadContent, placeholder } from './load-content.js';
import { ScrollKeeper } from './scroll-keeper.js';
import { scrollPosition } from './scroll-position.js';
import { scrollToPlace } from './scroll.js';

/** Where a viewer that replaces another starts. */
export interface Arrival {
  place: Place;
  bookmark?: Bookmark;
}

/** Makes each move, in steps: route, record in the history, load, draw, then focus, scroll and tell the host. */
export class Navigator {
  files: StageFiles;
  content?: Content;
  readonly #viewer: Viewer;
  #history?: PageHistory;
  #keeper?: ScrollKeeper;
  #latestMove = 0;
  #latestTarget?: Place;
  /** False while a move is on its way, and while the address names a place that is held back. */
  #showsAddress = false;
  /** The last place that the host was told of. */
  #told: Place = {};

  constructor(viewer: Viewer) {
    this.#viewer = viewer;
    this.files = stageFiles(viewer.index, viewer.index.start.stage);
  }

  /** Opens the first file. A page follows its address from then on; an embed leaves its host's alone. */
  start(arrival?: Arrival): Promise<void> {
    const { index, isPage, signal } = this.#viewer;
    const addressed = (): Place => orStart(index, parseLink(isPage ? location.hash : ''));
    const open = (place: Place, bookmark?: Bookmark, replacesHistory = true): Promise<void> =>
      this.go(place, { replacesHistory, bookmark });
    if (isPage) {
      const onArrive = (): unknown => open(addressed(), this.#history?.bookmark);
      this.#history = new PageHistory(
        () => (this.#showsAddress ? this.bookmark() : undefined),
        onArrive,
        signal,
      );
    }
    // After a reload, a locked place is reached only by the viewer that unlocking starts.
    const isAddressed = !arrival || formatLink(arrival.place, index) === location.hash;
    return open(
      arrival?.place ?? addressed(),
      arrival?.bookmark ?? (isAddressed ? this.#history?.bookmark : undefined),
      // Back from what was just unlocked leads to where the reader asked for it.
      (isAddressed && arrival?.place.block === undefined) ||
        arrival?.bookmark !== undefined ||
        arrival?.place.isStart === true,
    );
  }

  async go(asked: Place, options: GoOptions = {}): Promise<void> {
    const { index, store, extensions } = this.#viewer;
    const isHeldBack = extensions.some((extension) => extension.holdsBack?.(asked));
    if (isHeldBack && options.bookmark) this.#showsAddress = false;
    if (isHeldBack && this.content) return;
    const move = ++this.#latestMove;
    const isCurrent = (): boolean => move === this.#latestMove && !this.#viewer.signal.aborted;
    // A link that is held back shows the start, and stays in the address.
    let target = isHeldBack ? orStart(index, {}) : asked;
    for (const extension of extensions) {
      const completing = extension.complete?.(target, isHeldBack ? undefined : options.bookmark);
      if (completing) target = await completing;
      if (!isCurrent()) return;
    }
    const next = route(index, { place: store.state.place, files: this.files }, target);
    if (!isHeldBack) this.#record(asked, next.place, options);
    this.#showsAddress = false;
    const bookmark = !isHeldBack && options.bookmark?.file === next.place.file ? options.bookmark : undefined;
    const content = await ifSlow(loadContent(this.#viewer, next, bookmark), () => {
      if (isCurrent() && this.#viewer.source.mayWait) this.#show(next, placeholder(this.#viewer));
    });
    if (!isCurrent()) return;

    const isNewContent = this.#show(next, content);
    this.#showsAddress = !isHeldBack;
    for (const { keeps } of extensions) {
      if (keeps && bookmark?.kept[keeps.name] !== undefined) keeps.restore(bookmark.kept[keeps.name]);
    }
    this.#scroll(content, next.place, { ...options, bookmark, isNewContent });
    for (const extension of extensions) extension.afterMove?.(next);
    this.#hold(content, next.place, { ...options, bookmark });
    this.#tellHost(next);
    if (target.at) this.#viewer.say(this.#viewer.t('placeLost', { name: target.at }));
    if (content.subject?.file.isPartial) void this.#complete(content.subject.file.entry, isCurrent);
  }

  bookmark(): Bookmark | undefined {
    const { store, extensions } = this.#viewer;
    const [scroller, content] = [this.#scroller, this.content];
    if (!scroller || !content) return undefined;
    return {
      file: store.state.place.file,
      mode: content.mode,
      position: scrollPosition(scroller, content),
      kept: Object.fromEntries(
        extensions.flatMap(({ keeps }) => (keeps ? [[keeps.name, keeps.save()]] : [])),
      ),
    };
  }

  /** A jump gets an entry even if the address names its goal already, so that Back returns to where it started. */
  #record(target: Place, place: Place, { replacesHistory }: GoOptions): void {
    const hash = formatLink(place, this.#viewer.index);
    const isSameLinkAgain = target === this.#latestTarget && this.#keeper?.isUnmoved;
    const isJump =
      (target.lines ?? target.oldLine ?? target.anchor ?? target.section ?? target.block) !== undefined &&
      !isSameLinkAgain;
    this.#latestTarget = target;
    this.#history?.record(hash, !replacesHistory && (isJump || hash !== location.hash));
  }

  /** Says whether the content is another than before. */
  #show(next: Route, content: Content): boolean {
    const before = this.content;
    const isNewContent = content !== before;
    const { root, store } = this.#viewer;
    const isNewFolder = next.place.folder !== store.state.place.folder;
    const hadFocus = root.activeElement?.closest('.ec-scroll, .ec-folder');
    this.#draw(next, content);
    if (isNewContent) before?.code?.dispose();
    if ((isNewContent || isNewFolder) && hadFocus) this.#viewer.focusCode();
    return isNewContent;
  }

  /** Swaps the start of a file for all of it, once that has arrived. */
  async #complete(entry: FileEntry, isCurrent: () => boolean): Promise<void> {
    const { source, store } = this.#viewer;
    // The move below reports a failure.
    await source.text(entry).catch(() => {});
    if (isCurrent()) await this.go(store.state.place, { replacesHistory: true, bookmark: this.bookmark() });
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

  #hold(content: Content, place: Place, options: GoOptions): void {
    const scroller = this.#scroller;
    if (!scroller) return;
    // A feature scrolls to a hit in a preview, which doing the move again would undo.
    const hasGoal =
      options.bookmark ?? (content.code ? !options.staysPut && place.lines : !place.span && place.anchor);
    this.#keeper ??= new ScrollKeeper(scroller, this.#viewer);
    this.#keeper.hold(content, hasGoal ? () => scrollToPlace(scroller, content, place, options) : undefined);
  }

  #tellHost({ place, files }: Route): void {
    if (place.file === this.#told.file && place.stage === this.#told.stage) return;
    this.#told = place;
    const detail = { path: place.file, stage: files.stage + 1 };
    this.#viewer.host.dispatchEvent(new CustomEvent('filechange', { detail, bubbles: true, composed: true }));
  }
}
