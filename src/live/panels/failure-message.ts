import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../format/messages.js';
import { button } from '../../viewer/draw/button.js';
import { ConfigError } from '../config/config-error.js';
import { describeFailure } from '../load/load-failure.js';

export interface Failure {
  t: Translate;
  language: string;
  error: unknown;
  heading?: string;
  retry(): unknown;
}

/** Stands in place of a file or of the whole viewer. Trying again cannot mend a config. */
export function failureMessage({ t, language, error, heading, retry }: Failure): TemplateResult {
  const isConfigError = error instanceof ConfigError;
  return html`<div class="ec-message ec-live-failure">
    <p role="alert">
      ${heading && !isConfigError ? html`<b>${heading}</b><br />` : nothing}
      ${describeFailure(error, t, language)}
    </p>
    ${isConfigError ? nothing : button(t('liveRetry'), retry, { kind: 'outlined' })}
  </div>`;
}
