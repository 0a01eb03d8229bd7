import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { App } from '../app.js';
import { button } from './button.js';

export function stageBar(app: App): TemplateResult {
  const { t, index, files, choices } = app;
  const { stage, all } = files;
  const goTo = (wanted: number): Promise<void> => app.go({ stage: wanted });
  const showChangesOnly = (event: Event): void => {
    choices.changesOnly = (event.target as HTMLInputElement).checked;
    app.tree.follow();
    app.update();
  };
  const counts = (['added', 'changed', 'removed'] as const).map((kind) => {
    const count = all.filter(({ change }) => change === kind).length;
    return count > 0
      ? html`<span class="ec-count" data-change=${kind}>${t(kind)}: ${t.number(count)}</span>`
      : nothing;
  });
  return html`<div class="ec-stages" part="stages">
    ${button(t('previousStage'), () => goTo(stage - 1), { icon: 'back', kind: 'outlined', isDisabled: stage === 0 })}
    <select
      aria-label=${t('stage')}
      @change=${(event: Event) => goTo((event.target as HTMLSelectElement).selectedIndex)}
    >
      ${index.stages.map(({ title }, at) => html`<option .selected=${at === stage}>${t.number(at + 1)}/${t.number(index.stages.length)} · ${title}</option>`)}
    </select>
    ${button(t('nextStage'), () => goTo(stage + 1), { icon: 'chevron', kind: 'outlined', isDisabled: stage === index.stages.length - 1 })}
    ${
      stage > 0
        ? html`<span class="ec-counts">${counts}</span>
            <label
              ><input
                type="checkbox"
                .checked=${choices.changesOnly}
                @change=${showChangesOnly}
              />${t('changesOnly')}</label
            >`
        : nothing
    }
  </div>`;
}
