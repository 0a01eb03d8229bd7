import type { Extension, Feature, Kept, Shortcut, Viewer } from '../../contract.js';
import { searchedBooks } from './books.js';
import { printOnlyTheStep } from './print-step.js';
import type { ReadingState } from './reading-state.js';
import css from './reading.css';
import { Reading } from './reading.js';

export default { css, setUp } satisfies Feature;

function setUp(viewer: Viewer): Extension | undefined {
  const { index, store, host, signal } = viewer;
  const hasBook = index.tours.length > 0 || viewer.extensions.some(({ book }) => book);
  if (!hasBook && !index.stages.some(({ description }) => description)) return undefined;
  const reading = new Reading(viewer);
  printOnlyTheStep(viewer);
  const resizes = new ResizeObserver(() => requestAnimationFrame(() => reading.measureRoom()));
  resizes.observe(host);
  signal.addEventListener('abort', () => resizes.disconnect());
  store.subscribe(({ choices }, before) => choices !== before.choices && reading.measureRoom());

  const keeps: Kept<Pick<ReadingState, 'book' | 'pages'>> = {
    name: 'reading',
    save: () => ({ book: reading.slice.state.book, pages: reading.slice.state.pages }),
    restore(kept) {
      const fits = reading.books[kept.book]?.pages[kept.pages[kept.book] ?? 0];
      if (fits && !reading.books.some((book) => book.pageOf(store.state.place) !== undefined))
        reading.slice.actions.change(kept);
    },
  };
  return {
    panels: [
      { slot: 'toolbar', draw: (state) => reading.drawToggles(state) },
      { slot: 'lead', draw: (state) => reading.drawPanel(state, 'lead') },
      { slot: 'aside', draw: (state) => reading.drawPanel(state, 'aside') },
      { slot: 'over-file', draw: (state) => reading.drawOverFile(state) },
    ],
    shortcuts: shortcutsOf(viewer, reading),
    keeps,
    prose: async () => searchedBooks(viewer),
    onArrive: ({ place }) => reading.visit(place),
    afterMove({ place }) {
      if (place.step !== undefined || reading.book.kind === 'stages')
        viewer.find('.ec-tour-body')?.scrollTo(0, 0);
    },
  };
}

function shortcutsOf({ direction, store, index }: Viewer, reading: Reading): Shortcut[] {
  const [back, forward] = direction === 'rtl' ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];
  const isInTour = ({ shiftKey }: KeyboardEvent): boolean =>
    !shiftKey && reading.book.kind === 'tour' && reading.slice.state.isShown;
  // Off the step, Page Down scrolls the file that the reader has opened.
  const isUnderWay = (event: KeyboardEvent): boolean =>
    isInTour(event) && reading.page !== undefined && (reading.isOnPage || event.key.startsWith('Arrow'));
  // From the overview, forward starts the tour, unless the reader is in a file or in the sidebar.
  const canStart = (event: KeyboardEvent, target: HTMLElement): boolean =>
    isInTour(event) && reading.page === undefined && !target.closest('.ec-file, .ec-sidebar');
  // In code, a table or a listing, the arrows scroll sideways.
  const isInGuide = ({ shiftKey }: KeyboardEvent, target: HTMLElement): boolean =>
    !shiftKey &&
    reading.showsGuide(store.state) &&
    !target.closest('.ec-file, .ec-sidebar, .ec-prose [tabindex]');
  const ofTours: Shortcut[] = [
    {
      keys: [forward, 'PageDown'],
      label: 'nextStep',
      applies: (event, target) => isUnderWay(event) || canStart(event, target),
      run: () => reading.move(1),
    },
    { keys: [back, 'PageUp'], label: 'previousStep', applies: isUnderWay, run: () => reading.move(-1) },
  ];
  const ofGuide: Shortcut[] = [
    { keys: [forward], label: 'nextChapter', applies: isInGuide, run: () => reading.move(1) },
    { keys: [back], label: 'previousChapter', applies: isInGuide, run: () => reading.move(-1) },
  ];
  return [...(index.tours.length > 0 ? ofTours : []), ...(index.chapters ? ofGuide : [])];
}
