import { nothing } from 'lit/html.js';
import type { Extension, Feature, Viewer } from '../../contract.js';
import { button } from '../../draw/button.js';
import { isCovered, type State } from '../../state/state.js';
import { printOnlyTheStep } from './print-step.js';
import { tourPanel } from './tour-panel.js';
import { TOUR_START, TOUR_TRANSITIONS } from './tour-state.js';
import css from './tours.css';

export default { css, setUp } satisfies Feature;

function setUp(viewer: Viewer): Extension | undefined {
  const { t, store } = viewer;
  const { tours } = viewer.index;
  if (tours.length === 0) return undefined;
  const slice = store.slice('tours', TOUR_START, TOUR_TRANSITIONS);

  printOnlyTheStep(viewer);

  const move = (direction: 1 | -1): void => {
    const { tour, step = -1 } = slice.state;
    if (tours[tour]?.steps[step + direction]) void viewer.go({ tour, step: step + direction });
  };
  const isUnderWay = ({ shiftKey }: KeyboardEvent): boolean =>
    !shiftKey && slice.state.isShown && store.state.place.step !== undefined;
  // From the overview, forward starts the tour, unless the reader is in a file or in the sidebar.
  const canStart = ({ shiftKey }: KeyboardEvent, target: HTMLElement): boolean =>
    !shiftKey &&
    slice.state.isShown &&
    slice.state.step === undefined &&
    !target.closest('.ec-file, .ec-sidebar');
  const [back, forward] =
    viewer.direction === 'rtl' ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];

  const drawToggle = (): unknown =>
    button(t('tour'), () => slice.actions.toggle(), {
      icon: 'tour',
      text: t('tour'),
      isExpanded: slice.state.isShown,
    });
  const drawPanel = (state: State): unknown =>
    slice.state.isShown
      ? tourPanel({
          tours,
          visited: slice.state,
          isOnStep: state.place.step !== undefined,
          isCovered: isCovered(state),
          context: viewer.drawContext(),
          go: viewer.go,
          move,
        })
      : nothing;

  return {
    panels: [
      { slot: 'toolbar', draw: drawToggle },
      { slot: 'aside', draw: drawPanel },
    ],
    shortcuts: [
      {
        keys: [forward, 'PageDown'],
        label: 'nextStep',
        applies: (event, target) => isUnderWay(event) || canStart(event, target),
        run: () => move(1),
      },
      { keys: [back, 'PageUp'], label: 'previousStep', applies: isUnderWay, run: () => move(-1) },
    ],
    onArrive: ({ place }) => slice.actions.visit(place),
    afterMove({ place }) {
      if (place.step !== undefined) viewer.find('.ec-tour-body')?.scrollTo(0, 0);
    },
  };
}
