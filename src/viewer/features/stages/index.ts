import type { Translate } from '../../../format/messages.js';
import type { Parts, Subject, Viewer } from '../../contract.js';
import type { State } from '../../state/state.js';
import { registerFeature } from '../registry.js';
import { stageDisplays } from './displays.js';
import { changesOnlySwitch, stageBar } from './stage-bar.js';
import { stageChoices } from './stage-choices.js';
import css from './stages.css';

registerFeature({ css, setUp });

function setUp(viewer: Viewer): Parts | undefined {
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
      files: viewer.files,
      goToStage: (stage) => viewer.go({ stage }),
    });
  return {
    panels: [
      { slot: 'title', draw: drawBar },
      { slot: 'over-tree', draw: drawSwitch },
    ],
    displays: stageDisplays(viewer.source),
    notices: (subject) => noticesOf(subject, t),
  };
}

/** Says why a file that the stage touches shows no diff. */
function noticesOf({ file: { entry, view }, stageFile: { change } }: Subject, t: Translate): string[] {
  if (change === 'removed') return [t('noticeRemoved')];
  if (change !== 'changed' || !entry.encoding || view.changes?.hunks.length) return [];
  return [t(view.changes ? 'noticeSameText' : 'noticeNoDiff')];
}
