import { html, nothing } from 'lit/html.js';
import type { Book, Viewer } from '../../contract.js';
import { button } from '../../draw/button.js';
import type { Place } from '../../state/place.js';
import { isCovered, isSidebarShown, type State } from '../../state/state.js';
import type { Slice } from '../../state/store.js';
import { stageBook, tourBook } from './books.js';
import { readingPanel } from './panel.js';
import { READING_START, READING_TRANSITIONS, type ReadingState } from './reading-state.js';

/** In pixels. It leaves the text and the code about 60 characters each. */
const LEAST_WIDTH_FOR_CONTENTS = 1200;

/** The books of a snapshot, and where the reader is in them. */
export class Reading {
  readonly slice: Slice<ReadingState, typeof READING_TRANSITIONS>;
  readonly books: Book[];
  readonly #viewer: Viewer;
  readonly #stages?: Book;

  constructor(viewer: Viewer) {
    const { index, extensions, store } = viewer;
    this.#viewer = viewer;
    this.slice = store.slice('reading', READING_START, READING_TRANSITIONS);
    this.#stages = index.stages.some(({ description }) => description) ? stageBook(viewer) : undefined;
    const tours = index.tours.map((tour, position) => tourBook(viewer, tour, position));
    this.books = [...extensions.flatMap(({ book }) => book ?? []), ...tours];
    if (this.books.length === 0 && this.#stages) this.books.push(this.#stages);
  }

  get book(): Book {
    return this.books[this.slice.state.book] as Book;
  }

  get page(): number | undefined {
    const { book, pages } = this.slice.state;
    return this.book.kind === 'stages' ? this.#viewer.files.stage : pages[book];
  }

  /** Whether the code on show is that of the open page. */
  get isOnPage(): boolean {
    return this.book.kind === 'stages' || this.book.pageOf(this.#viewer.store.state.place) !== undefined;
  }

  /** Leaving a book for another place keeps its page. A guide is always on some page. */
  visit(place: Place): void {
    const { state, actions } = this.slice;
    for (const [position, book] of this.books.entries()) {
      const page = book.pageOf(place);
      const kept = book.pageOf(book.resume?.() ?? {});
      if (page !== undefined) actions.visit(position, page);
      else if (kept !== undefined && kept !== state.pages[position])
        actions.change({ pages: { ...this.slice.state.pages, [position]: kept } });
    }
  }

  /** From a stage that the reader chose, a tour goes on with that stage's first step. */
  move(direction: 1 | -1): void {
    const { index, files, go } = this.#viewer;
    const { book, page = -1 } = this;
    const steps = book.kind === 'tour' ? (index.tours[book.pages[0]?.place.tour ?? 0]?.steps ?? []) : [];
    const hasLeftStage = direction > 0 && files.stage !== (steps[page]?.stage ?? index.start.stage);
    const first = hasLeftStage ? steps.findIndex(({ stage = 0 }) => stage === files.stage) : -1;
    const target = book.pages[first < 0 ? page + direction : first];
    if (target) void go(target.place);
  }

  measureRoom(): void {
    const { host, store } = this.#viewer;
    const hasRoom = host.clientWidth >= LEAST_WIDTH_FOR_CONTENTS && !isSidebarShown(store.state);
    if (hasRoom !== this.slice.state.hasRoom)
      this.slice.actions.change({ hasRoom, showsContents: undefined });
  }

  /** In a small frame, a guide shows only while the reader is in its text. */
  showsGuide({ frame }: State): boolean {
    return this.book.kind === 'guide' && (frame.size === 'wide' ? this.slice.state.isShown : this.isOnPage);
  }

  drawPanel(state: State, slot: 'lead' | 'aside'): unknown {
    const { t, links, index, files } = this.#viewer;
    const { book, page, slice } = this;
    const { isShown, hasRoom, showsContents = hasRoom && this.#hasContents } = slice.state;
    const isGuide = book.kind === 'guide';
    if (isGuide !== (slot === 'lead') || !(isShown || (isGuide && state.frame.size !== 'wide')))
      return nothing;
    const toggleContents = (): void => slice.actions.change({ showsContents: !showsContents });
    const describesStage = book.kind === 'tour' && index.stages[files.stage]?.description;
    return readingPanel({
      t,
      links,
      book,
      page,
      isCovered: isCovered(state),
      comeBack: page === undefined || this.isOnPage ? undefined : () => this.#comeBack(book, page),
      move: (direction) => this.move(direction),
      before: index.tours.length > 1 && book.kind === 'tour' ? this.#tourMenu() : undefined,
      after: describesStage
        ? html`<div class="ec-stage-text">${this.#stages?.draw(files.stage)}</div>`
        : this.#afterStageText(state),
      guide: isGuide
        ? { isBehind: !this.showsGuide(state), hasRoom, showsContents, toggleContents }
        : undefined,
    });
  }

  /** Beside a guide, the stage's description stands over the code. So does the way back from code that covers it. */
  drawOverFile(state: State): unknown {
    const { t, index, files } = this.#viewer;
    const [guide] = this.books;
    if (guide?.kind !== 'guide') return nothing;
    const isCovering = state.frame.size !== 'wide' && !this.showsGuide(state);
    const describesStage = this.book === guide && index.stages[files.stage]?.description;
    const goBack = async (): Promise<void> => {
      await this.#comeBack(guide, 0);
      this.#viewer.find('.ec-chapter')?.focus({ preventScroll: true });
    };
    return [
      isCovering
        ? html`<div class="ec-way-back">
            ${button(t('backToGuide'), goBack, { icon: 'back', text: t('backToGuide') })}
          </div>`
        : nothing,
      describesStage
        ? html`<div class="ec-about" tabindex="0">${this.#stages?.draw(files.stage)}</div>`
        : nothing,
    ];
  }

  /** A button for the guide, and one for the tours. */
  drawToggles({ frame }: State): unknown[] {
    const { t } = this.#viewer;
    const { state, actions } = this.slice;
    return this.books.map((book, position) => {
      const { kind } = book;
      if (this.books[position - 1]?.kind === kind || (kind === 'guide' && frame.size !== 'wide'))
        return nothing;
      const label = t(kind === 'stages' ? 'overview' : kind);
      const isOpen = this.book.kind === kind;
      return button(label, () => actions.toggle(isOpen ? state.book : position), {
        icon: ({ guide: 'document', tour: 'tour', stages: 'text' } as const)[kind],
        text: kind === 'stages' ? '' : label,
        isExpanded: isOpen && state.isShown,
      });
    });
  }

  #afterStageText(state: State): unknown[] {
    const panels =
      this.book.kind === 'stages' ? this.#viewer.extensions.flatMap((each) => each.panels ?? []) : [];
    return panels.filter(({ slot }) => slot === 'stage-text').map((panel) => panel.draw(state));
  }

  get #hasContents(): boolean {
    return this.book.pages.length > 1;
  }

  async #comeBack(book: Book, page: number): Promise<void> {
    await this.#viewer.go(book.resume?.() ?? book.pages[page]?.place ?? {});
  }

  #tourMenu(): unknown {
    const { t, go } = this.#viewer;
    const tours = this.books.filter(({ kind }) => kind === 'tour');
    const choose = ({ target }: Event): unknown =>
      go(tours[(target as HTMLSelectElement).selectedIndex]?.pages[0]?.place ?? {});
    return html`<select aria-label=${t('tour')} @change=${choose}>
      ${tours.map((book) => html`<option .selected=${book === this.book}>${book.title}</option>`)}
    </select>`;
  }
}
