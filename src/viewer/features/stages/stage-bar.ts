import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../../format/messages.js';
import { button } from '../../draw/button.js';
import type { StageFiles } from '../../state/stage-files.js';
import type { StageChoice } from './stage-choices.js';

interface StageBar {
  t: Translate;
  stages: StageChoice[];
  files: StageFiles;
  goToStage(stage: number): unknown;
}

export function stageBar(bar: StageBar): TemplateResult {
  const { t, stages, goToStage } = bar;
  const { stage } = bar.files;
  const choose = ({ target }: Event): void => {
    const select = target as HTMLSelectElement;
    goToStage(select.selectedIndex);
    // The reader stays where they are until a locked stage is unlocked.
    if (stages[select.selectedIndex]?.isLocked) select.selectedIndex = stage;
  };
  return html`<div class="ec-stages" part="stages">
    ${button(t('previousStage'), () => goToStage(stage - 1), { icon: 'back', isDisabled: stage === 0 })}
    <select aria-label=${t('stage')} @change=${choose}>
      ${stages.map(({ title }, at) => html`<option .selected=${at === stage}>${t.number(at + 1)}/${t.number(stages.length)} · ${title}</option>`)}
    </select>
    ${button(t('nextStage'), () => goToStage(stage + 1), { icon: 'chevron', isDisabled: stage === stages.length - 1 })}
    ${stage > 0 ? changeSummary(bar) : nothing}
  </div>`;
}

function changeSummary({ t, files }: StageBar): TemplateResult {
  const counts = (['added', 'changed', 'removed'] as const).map((kind) => {
    const count = files.all.filter(({ change }) => change === kind).length;
    return count > 0
      ? html`<span class="ec-count" data-change=${kind}>${t(kind)}: ${t.number(count)}</span>`
      : nothing;
  });
  return html`<span class="ec-counts">${counts}</span>`;
}

export function changesOnlySwitch(t: Translate, isOn: boolean, set: (isOn: boolean) => void): TemplateResult {
  const toggle = ({ target }: Event): void => set((target as HTMLInputElement).checked);
  return html`<label class="ec-changes-only"
    ><input type="checkbox" .checked=${isOn} @change=${toggle} />${t('changesOnly')}</label
  >`;
}
