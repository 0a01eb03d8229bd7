import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../format/base/messages.js';
import { button } from '../../viewer/draw/button.js';
import { ConfigError } from '../config/config-error.js';
import { describeFailure } from '../load/load-failure.js';
import { pageLink } from './page-link.js';

export interface Failure {
  t: Translate;
  language: string;
  error: unknown;
  heading?: string;
  /** Where the reader may have more luck. */
  page?: string;
  retry(): unknown;
}

/** Stands in place of a file or of the whole viewer. Trying again cannot mend a config. */
export function failureMessage({ t, language, error, heading, page, retry }: Failure): TemplateResult {
  const isConfigError = error instanceof ConfigError;
  const title = isConfigError ? t('liveBadConfig') : heading;
  return html`<div class="ec-message ec-live-failure">
    <p role="alert">
      ${title ? html`<b>${title}</b><br />` : nothing}
      <span dir="auto">${describeFailure(error, t, language)}</span>
    </p>
    ${isConfigError ? nothing : [button(t('liveRetry'), retry, { kind: 'outlined' }), pageLink(page)]}
  </div>`;
}
