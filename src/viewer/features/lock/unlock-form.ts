import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../../format/base/messages.js';
import { revealInvisible } from '../../../format/text/styled-text.js';
import type { LockState } from './lock-state.js';

interface UnlockForm {
  t: Translate;
  /** Every stage of the snapshot. */
  stages: { title: string; isLocked?: boolean }[];
  state: LockState;
  showTyped(showsTyped: boolean): void;
  submit(): unknown;
}

/** The form is never submitted, since a sandboxed frame would refuse that without telling us. */
export function unlockForm({ t, stages, state, showTyped, submit }: UnlockForm): TemplateResult {
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    submit();
  };
  const toggle = ({ target }: Event): void => showTyped((target as HTMLInputElement).checked);
  const hasTitles = stages.some(({ title, isLocked }) => isLocked && title);
  const status = state.isWorking ? t('unlocking') : '';
  return html`<form class="ec-unlock" @keydown=${onKey}>
    <p>${t(stages.every(({ isLocked }) => isLocked) ? 'lockedAll' : 'lockedStages')}</p>
    ${hasTitles ? titleList(stages, t) : nothing}
    <label for="ec-passphrase">${t('passphrase')}</label>
    <div class="ec-unlock-row">
      <input
        id="ec-passphrase"
        type=${state.showsTyped ? 'text' : 'password'}
        dir="auto"
        autocomplete="off"
        autocapitalize="none"
        autocorrect="off"
        spellcheck="false"
        enterkeyhint="go"
        aria-invalid=${state.problem === 'wrongPassphrase'}
        aria-describedby="ec-unlock-problem"
      />
      <button
        type="button"
        class="ec-button ec-primary"
        aria-disabled=${state.isWorking || nothing}
        @click=${submit}
      >
        <span>${t('unlock')}</span>
      </button>
    </div>
    <label class="ec-unlock-show">
      <input type="checkbox" .checked=${state.showsTyped} @change=${toggle} />${t('showTyped')}
    </label>
    <div class="ec-unlock-news">
      <p role="status">${status}</p>
      <p id="ec-unlock-problem" role="alert">${state.problem && t(state.problem)}</p>
    </div>
  </form>`;
}

function titleList(stages: UnlockForm['stages'], t: Translate): TemplateResult {
  const items = stages.flatMap(({ title, isLocked }, stage) =>
    isLocked ? html`<li value=${stage + 1}><bdi>${revealInvisible(title)}</bdi></li>` : [],
  );
  // A long list scrolls, and so must take the focus.
  return html`<ol tabindex=${items.length > 5 ? 0 : nothing} aria-label=${t('stage')}>
    ${items}
  </ol>`;
}
