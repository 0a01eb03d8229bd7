import { guard } from 'lit/directives/guard.js';
import { html, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../../format/base/messages.js';
import { button } from '../../draw/button.js';
import type { StageChoice } from './stage-choices.js';

interface StageBar {
  t: Translate;
  stages: StageChoice[];
  /** From 0. */
  stage: number;
  goToStage(stage: number): unknown;
}

export function stageBar({ t, stages, stage, goToStage }: StageBar): TemplateResult {
  const choose = ({ target }: Event): void => {
    const select = target as HTMLSelectElement;
    goToStage(select.selectedIndex);
    // The reader stays where they are until a locked stage is unlocked.
    if (stages[select.selectedIndex]?.isLocked) select.selectedIndex = stage;
  };
  const option = ({ title }: StageChoice, at: number): TemplateResult =>
    html`<option .selected=${at === stage}>
      ${t.number(at + 1)}/${t.number(stages.length)} · ${title}
    </option>`;
  return html`<div class="ec-stages" part="stages">
    ${button(t('previousStage'), () => goToStage(stage - 1), { icon: 'back', isDisabled: stage === 0 })}
    <select aria-label=${t('stage')} @change=${choose}>
      ${guard([stage, stages.at(-1)?.isLocked], () => stages.map(option))}
    </select>
    ${button(t('nextStage'), () => goToStage(stage + 1), { icon: 'chevron', isDisabled: stage === stages.length - 1 })}
  </div>`;
}

export function changesOnlySwitch(t: Translate, isOn: boolean, set: (isOn: boolean) => void): TemplateResult {
  const toggle = ({ target }: Event): void => set((target as HTMLInputElement).checked);
  return html`<label class="ec-changes-only"
    ><input type="checkbox" .checked=${isOn} @change=${toggle} />${t('changesOnly')}</label
  >`;
}
