import { guard } from 'lit/directives/guard.js';
import { html, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../../format/base/messages.js';
import { button } from '../../draw/button.js';

interface StageChoice {
  title: string;
  /** Going there asks for the passphrase. */
  isLocked?: boolean;
}

interface StageBar {
  t: Translate;
  stages: StageChoice[];
  /** From 0. */
  stage: number;
  goToStage(stage: number): unknown;
  step(direction: 1 | -1): void;
}

export function stageBar({ t, stages, stage, goToStage, step }: StageBar): TemplateResult {
  const choose = ({ target }: Event): void => {
    const select = target as HTMLSelectElement;
    goToStage(select.selectedIndex);
    // The reader stays where they are until a locked stage is unlocked.
    if (stages[select.selectedIndex]?.isLocked) select.selectedIndex = stage;
  };
  const option = ({ title, isLocked }: StageChoice, at: number): TemplateResult =>
    html`<option .selected=${at === stage}>
      ${t.number(at + 1)}/${t.number(stages.length)} · ${isLocked ? `${title} (${t('locked')})` : title}
    </option>`;
  return html`<div class="ec-stages" part="stages">
    ${button(t('previousStage'), () => step(-1), { icon: 'back', isDisabled: stage === 0 })}
    <select aria-label=${t('stage')} @change=${choose}>
      ${guard([stage, stages], () => stages.map(option))}
    </select>
    ${button(t('nextStage'), () => step(1), { icon: 'chevron', isDisabled: stage === stages.length - 1 })}
  </div>`;
}

export function changesOnlySwitch(t: Translate, isOn: boolean, set: (isOn: boolean) => void): TemplateResult {
  const toggle = ({ target }: Event): void => set((target as HTMLInputElement).checked);
  return html`<label class="ec-changes-only"
    ><input type="checkbox" .checked=${isOn} @change=${toggle} />${t('changesOnly')}</label
  >`;
}
