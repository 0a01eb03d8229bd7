import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../format/base/messages.js';
import { button } from '../../viewer/draw/button.js';
import { icon } from '../../viewer/draw/icons.js';

export type BarAction = [label: string, act: () => unknown];

/** A line under the top bar. With actions it tells of a failure. */
export function noticeBar(text: string, ...actions: BarAction[]): TemplateResult {
  return html`<div class="ec-notice ec-live-bar">
    ${icon('info')}<span role=${actions.length > 0 ? 'alert' : 'note'}>${text}</span>
    ${actions.length > 0 ? actions.map(([label, act]) => button(label, act, { kind: 'outlined' })) : nothing}
  </div>`;
}

export interface Progress {
  count: number;
  total: number;
  /** For a rate limit to pass. */
  isWaiting?: boolean;
}

export function progressBar(
  t: Translate,
  { count, total, isWaiting }: Progress,
  cancel: () => void,
): TemplateResult {
  const label = t(isWaiting ? 'liveWaiting' : 'liveProgress', { count, total });
  return html`<div class="ec-notice ec-live-bar ec-live-progress">
    <progress
      role="progressbar"
      aria-label=${t('loading')}
      aria-valuetext=${label}
      max=${total}
      value=${count}
    ></progress>
    <span>${label}</span>${button(t('liveCancel'), cancel, { kind: 'outlined' })}
  </div>`;
}
