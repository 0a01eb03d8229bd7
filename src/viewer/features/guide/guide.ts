import { findAnchor } from '../../../format/documents/rich-text.js';
import { create } from '../../browser/create.js';
import { remember, storage } from '../../browser/storage.js';
import type { Viewer } from '../../contract.js';
import { placeLink } from '../../draw/links.js';
import type { Bookmark } from '../../state/bookmark.js';
import type { Place } from '../../state/place.js';
import { ChapterDrawer, type DrawnChapter, type Stop } from './draw-chapter.js';
import { ChapterScroller, type TextPosition } from './scroller.js';

/** Where a reader is in the guide. It holds no words, since they may be of a locked stage. */
export interface GuidePosition extends TextPosition {
  chapter: number;
  stop: number;
}

/** What the next move does to the text once it is drawn. */
interface Turn {
  drawn: DrawnChapter;
  stop?: Stop;
  goal?: TextPosition | HTMLElement;
  /** It came from a search or a lock, so the block is marked. */
  isFound?: boolean;
}

/** The open chapter, and the code that follows it. */
export class Guide {
  readonly scroller: ChapterScroller;
  readonly drawer: ChapterDrawer;
  drawn?: DrawnChapter;
  /** The stop whose code was shown last. */
  stop?: Stop;
  readonly #viewer: Viewer;
  readonly #storageKey: string;
  #turn?: Turn;
  #hasMoved = false;

  constructor(viewer: Viewer) {
    this.#viewer = viewer;
    this.#storageKey = `embedacode-guide ${location.pathname} ${viewer.index.title}`;
    this.drawer = new ChapterDrawer(viewer, (stop) => void this.#open(stop));
    this.scroller = new ChapterScroller((reached) => {
      const stop = this.drawn?.stops[reached ?? -1];
      if (stop) void this.#follow(stop);
    }, viewer.signal);
    for (const [target, type] of [
      [window, 'pagehide'],
      [document, 'visibilitychange'],
    ] as const)
      target.addEventListener(type, () => this.#remember(), { signal: viewer.signal });
  }

  get position(): GuidePosition | undefined {
    const { drawn, stop } = this;
    return (
      drawn && {
        ...this.scroller.position,
        chapter: drawn.chapter,
        stop: stop ? drawn.stops.indexOf(stop) : 0,
      }
    );
  }

  /** Loads the chapter that a move needs, and gives a place in the text its code. */
  complete(target: Place, bookmark?: Bookmark): Promise<Place> | undefined {
    const count = this.#viewer.index.chapters?.length ?? 0;
    const kept =
      (bookmark?.kept.guide as GuidePosition | undefined) ??
      (this.drawn || target.chapter !== undefined ? undefined : this.#recall());
    const asked = target.chapter ?? kept?.chapter ?? this.drawn?.chapter ?? 0;
    const chapter = Math.min(asked, count - 1);
    // A stop's own place has its code already, and must leave the text where it is.
    const isInText = target.isStart ?? (target.chapter !== undefined && !isOfStop(target));
    this.#turn = undefined;
    if (!isInText && !kept && chapter === this.drawn?.chapter) return undefined;
    return this.drawer.draw(chapter).then((drawn) => {
      const turn =
        kept?.chapter === chapter
          ? { drawn, stop: drawn.stops[kept.stop], goal: kept }
          : turnTo(drawn, target);
      this.#turn = turn;
      if (!isInText && target.chapter === undefined) return target;
      return {
        ...(target.isStart && turn.stop?.place.file === undefined && target),
        ...turn.stop?.place,
        chapter,
      };
    });
  }

  onArrive(): void {
    const { drawn, stop } = this.#turn ?? {};
    if (!drawn) return;
    if (drawn !== this.drawn) this.scroller.show(drawn, this.#footerOf(drawn.chapter));
    this.drawn = drawn;
    this.#setStop(stop);
  }

  afterMove(): void {
    const { goal, isFound } = this.#turn ?? {};
    this.#turn = undefined;
    if (!goal) return;
    const { scroller } = this;
    scroller.scrollTo(goal instanceof HTMLElement ? scroller.positionOf(goal) : goal);
    scroller.element.querySelector('.ec-found')?.classList.remove('ec-found');
    if (isFound && goal instanceof HTMLElement) goal.classList.add('ec-found');
    // The link that was followed may be gone, and a screen reader must go on from the new text.
    const { root, isPage } = this.#viewer;
    if (isPage && this.#hasMoved && !root.activeElement) scroller.element.focus({ preventScroll: true });
    this.#hasMoved = true;
    this.#remember();
  }

  /** In a small frame, the code opens over the text. */
  async #open(stop: Stop): Promise<void> {
    const viewer = this.#viewer;
    const isBeside = viewer.store.state.frame.size === 'wide';
    this.#setStop(stop);
    await this.#glide(() => viewer.go(isBeside ? stop.place : { ...stop.place, chapter: undefined }));
    if (!isBeside) viewer.find('.ec-way-back button')?.focus();
  }

  /** A reader who had wandered off can go Back to where they were. */
  async #follow(stop: Stop): Promise<void> {
    const viewer = this.#viewer;
    const { place, frame } = viewer.store.state;
    const isReading = place.chapter !== undefined;
    const isSameCode = this.stop && codeOf(this.stop.place) === codeOf(stop.place);
    if (!isReading && frame.size !== 'wide') return;
    this.#setStop(stop);
    if (!isReading && isSameCode) return;
    await this.#glide(() => viewer.go(stop.place, { replacesHistory: isReading, staysPut: isSameCode }));
  }

  /** A short way within one file is scrolled, so that the eye can follow. */
  async #glide(move: () => Promise<void>): Promise<void> {
    const viewer = this.#viewer;
    const code = viewer.find('.ec-scroll');
    const [content, from = 0] = [viewer.content, code?.scrollTop];
    await move();
    if (!code || viewer.content !== content || matchMedia('(prefers-reduced-motion: reduce)').matches) return;
    const top = code.scrollTop;
    if (top === from || Math.abs(top - from) > code.clientHeight) return;
    code.scrollTop = from;
    code.scrollTo({ top, behavior: 'smooth' });
  }

  #setStop(stop: Stop | undefined): void {
    this.stop = stop;
    const code = stop && codeOf(stop.place);
    for (const { element, kind, place } of this.drawn?.stops ?? [])
      element.classList.toggle(
        'ec-current',
        kind === 'pointer' && place.section === stop?.place.section && codeOf(place) === code,
      );
  }

  #footerOf(chapter: number): HTMLElement[] {
    const { t, links, index } = this.#viewer;
    const next = index.chapters?.[chapter + 1];
    if (!next) return [];
    const link = placeLink(links, { chapter: chapter + 1 });
    link.append(create('small', '', {}, t('nextChapter')), ' ', create('bdi', '', {}, next.title));
    return [link];
  }

  #remember(): void {
    if (this.#viewer.isPage && this.position) remember(this.#storageKey, JSON.stringify(this.position));
  }

  #recall(): GuidePosition | undefined {
    try {
      const stored = this.#viewer.isPage ? storage()?.getItem(this.#storageKey) : undefined;
      const position = JSON.parse(stored ?? '{}') as GuidePosition;
      return this.#viewer.index.chapters?.[position.chapter] && position;
    } catch {
      return undefined;
    }
  }
}

function isOfStop({ stage, block }: Place): boolean {
  return block === undefined && stage !== undefined;
}

function codeOf({ stage, file, lines, anchor }: Place): string {
  return JSON.stringify([stage, file, lines, anchor]);
}

/** To a block, a section or the start, with the last stop that is not after it. */
function turnTo(drawn: DrawnChapter, { block, section = '' }: Place): Turn {
  const anchored = [...drawn.element.querySelectorAll<HTMLElement>('[data-anchor]')];
  const named =
    anchored[
      findAnchor(
        anchored.map(({ dataset }) => dataset.anchor ?? ''),
        section,
      )
    ];
  const goal = (drawn.element.children[block ?? -1] as HTMLElement | undefined) ?? named;
  if (!goal) return { drawn, stop: drawn.stops[0], goal: { block: 0, past: 0 } };
  const isAfter = ({ element }: Stop): boolean =>
    !element.contains(goal) &&
    Boolean(goal.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING);
  const inside = drawn.stops.find(({ element, kind }) => kind === 'pointer' && goal.contains(element));
  const stop = inside ?? drawn.stops.filter((each) => !isAfter(each)).at(-1);
  return { drawn, stop, goal, isFound: block !== undefined };
}
