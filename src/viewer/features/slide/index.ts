import { nothing } from 'lit/html.js';
import { toggleFullscreen } from '../../browser/fullscreen.js';
import type { Extension, Feature, Viewer } from '../../contract.js';
import { button } from '../../draw/button.js';
import type { Place } from '../../state/place.js';
import { listenToDeck } from './deck-keys.js';
import css from './slide.css';

export default { css, setUp } satisfies Feature;

function setUp(viewer: Viewer): Extension | undefined {
  const { t, index, host, store, actions } = viewer;
  if (index.layout !== 'slide') return undefined;
  host.dataset.layout = index.layout;
  const steps = (index.tours[0]?.steps ?? []).map(({ number }, at): Place => ({
    tour: 0,
    step: (number ?? at + 1) - 1,
  }));
  // Without a tour, the slide is the place that it opens on.
  const stops = steps.length > 0 ? steps : [{ ...index.start, isPointed: true }];
  /** It changes with the key, since a clicker can be quicker than a move. */
  let current = 0;
  const show = (position: number): boolean => {
    const stop = stops[position];
    if (!stop) return false;
    current = position;
    void viewer.go(stop);
    return true;
  };
  listenToDeck(viewer, {
    move: (direction) => show(current + direction),
    enter: (direction) => show(direction > 0 ? 0 : stops.length - 1),
  });
  // Fullscreen is the whole viewer, and the talk goes on from where it was.
  store.subscribe(({ isFullscreen }, before) => {
    if (isFullscreen === before.isFullscreen) return;
    actions.choose({ showsSidebar: isFullscreen, showsDrawer: false });
    if (isFullscreen) viewer.focusCode();
    else show(current);
  });
  const drawButton = (): unknown => button(t('fullscreen'), () => toggleFullscreen(host), { icon: 'expand' });

  return {
    panels: [{ slot: 'over-file', draw: ({ isFullscreen }) => (isFullscreen ? nothing : drawButton()) }],
    complete: (target) => (target.isStart ? Promise.resolve(stops[0] as Place) : undefined),
    afterMove({ place }) {
      const position = steps.findIndex(({ step }) => step === place.step);
      if (position >= 0) current = position;
      const { code, subject } = viewer.content ?? {};
      const marked = subject?.file.view.marks?.[0]?.lines;
      code?.element.classList.toggle('ec-dims', Boolean(place.lines ?? marked));
      if (marked && !place.lines) code?.reveal(marked);
    },
  };
}
