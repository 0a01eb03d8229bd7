import { hasChangedCells } from '../../../format/diff/cell-diff.js';
import { scaleOf } from '../../browser/scale.js';
import type { Display, Drawn, Extension, Feature, Shown, Words } from '../../contract.js';
import { drawNotebook } from '../notebooks/draw-notebook.js';
import css from './cell-changes.css';
import { drawCellDiff } from './draw-cell-diff.js';

/** The share of the view's height that stays above a changed cell, for its context. */
const ROOM_ABOVE = 0.2;

export default { css, setUp } satisfies Feature;

function setUp({ t, source }: Words & Shown): Extension {
  const display: Display = {
    mode: 'diff',
    fits: ({ file, stageFile }) => stageFile.previous !== undefined && hasChangedCells(file.view.cellChanges),
    async draw({ file, stageFile: { previous = file.entry } }, { context }) {
      const old = await source.file(previous);
      const drawn = await drawNotebook(file, t, (cells) => drawCellDiff(old, file, cells, context));
      return { ...drawn, stepChange: stepperOf(drawn.element) };
    },
  };
  return {
    displays: [display],
    notices({ file: { view }, stageFile: { change, previous } }) {
      const isSame = view.cellChanges && !hasChangedCells(view.cellChanges);
      return change === 'changed' && previous && isSame ? [t('noticeSameCells')] : [];
    },
  };
}

function stepperOf(element: HTMLElement): Drawn['stepChange'] {
  const changed = [...element.querySelectorAll('.ec-cell[data-change]')];
  let current = 0;
  return (direction) => {
    const cell = changed[current + direction];
    const scroller = element.parentElement;
    if (!cell || !scroller) return false;
    element.querySelector('.ec-cell[aria-current]')?.removeAttribute('aria-current');
    cell.setAttribute('aria-current', 'true');
    current += direction;
    const distance = cell.getBoundingClientRect().top - scroller.getBoundingClientRect().top;
    scroller.scrollTop += distance / scaleOf(scroller) - scroller.clientHeight * ROOM_ABOVE;
    return true;
  };
}
