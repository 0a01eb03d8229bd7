import { allStages } from '../../../format/lock/locked-stages.js';
import type { Extension, Feature, Viewer } from '../../contract.js';
import type { State } from '../../state/state.js';
import { changesOnlySwitch, stageBar } from './stage-bar.js';
import { stageKeys } from './stage-keys.js';
import css from './stages.css';

export default { css, setUp } satisfies Feature;

function setUp(viewer: Viewer): Extension | undefined {
  const { t, actions } = viewer;
  const stages = allStages(viewer.index);
  if (stages.length < 2 || stages.every(({ isLocked }) => isLocked)) return undefined;
  // A step passes over locked stages, unless nothing open lies beyond them.
  const step = (direction: 1 | -1): void => {
    const next = viewer.files.stage + direction;
    let open = next;
    while (stages[open]?.isLocked) open += direction;
    if (stages[next]) void viewer.go({ stage: stages[open] ? open : next });
  };
  const drawSwitch = ({ choices }: State): unknown =>
    viewer.files.stage > 0
      ? changesOnlySwitch(t, choices.changesOnly, (changesOnly) => actions.choose({ changesOnly }))
      : undefined;
  const drawBar = (): unknown =>
    stageBar({
      t,
      stages,
      stage: viewer.files.stage,
      step,
      goToStage: (stage) => viewer.go({ stage }),
    });
  return {
    panels: [
      { slot: 'title', draw: drawBar },
      { slot: 'over-tree', draw: drawSwitch },
    ],
    shortcuts: stageKeys(viewer, step),
  };
}
