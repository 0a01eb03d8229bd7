import type { Extension, Feature, Viewer } from '../../contract.js';
import type { State } from '../../state/state.js';
import { changesOnlySwitch, stageBar } from './stage-bar.js';
import { stageChoices } from './stage-choices.js';
import { stageKeys } from './stage-keys.js';
import css from './stages.css';

export default { css, setUp } satisfies Feature;

function setUp(viewer: Viewer): Extension | undefined {
  const { t, actions } = viewer;
  const stages = stageChoices(viewer.index, t);
  if (stages.length < 2) return undefined;
  const drawSwitch = ({ choices }: State): unknown =>
    viewer.files.stage > 0
      ? changesOnlySwitch(t, choices.changesOnly, (changesOnly) => actions.choose({ changesOnly }))
      : undefined;
  const drawBar = (): unknown =>
    stageBar({
      t,
      stages,
      stage: viewer.files.stage,
      goToStage: (stage) => viewer.go({ stage }),
    });
  return {
    panels: [
      { slot: 'title', draw: drawBar },
      { slot: 'over-tree', draw: drawSwitch },
    ],
    shortcuts: stageKeys(viewer, stages.length),
  };
}
