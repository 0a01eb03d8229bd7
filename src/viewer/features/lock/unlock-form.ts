import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Lock } from '../../../format/lock/types.js';
import type { Translate } from '../../../format/base/messages.js';
import { revealInvisible } from '../../../format/text/styled-text.js';
import type { LockState } from './lock-state.js';

interface UnlockForm {
  t: Translate;
  lock: Lock;
  state: LockState;
  showTyped(showsTyped: boolean): void;
  submit(): unknown;
}

// prettier-ignore
export const lockIcon = html`<svg class="ec-icon" viewBox="0 0 16 16" aria-hidden="true"><path d="M3 7h10v7.5H3zM5 7V4.5a3 3 0 0 1 6 0V7M8 10v1.5"></path></svg>`;

/** The form is never submitted, since a sandboxed frame would refuse that without telling us. */
export function unlockForm({ t, lock, state, showTyped, submit }: UnlockForm): TemplateResult {
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    submit();
  };
  const toggle = ({ target }: Event): void => showTyped((target as HTMLInputElement).checked);
  const hasTitles = lock.titles.some(Boolean);
  const status = state.isWorking ? t('unlocking') : '';
  return html`<form class="ec-unlock" @keydown=${onKey}>
    <p>${t(lock.first > 0 ? 'lockedStages' : 'lockedAll')}</p>
    ${hasTitles ? titleList(lock, t) : nothing}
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

function titleList({ first, titles }: Lock, t: Translate): TemplateResult {
  // A long list scrolls, and so must take the focus.
  return html`<ol start=${first + 1} tabindex=${titles.length > 5 ? 0 : nothing} aria-label=${t('stage')}>
    ${titles.map((title) => html`<li><bdi>${revealInvisible(title)}</bdi></li>`)}
  </ol>`;
}
