import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Content } from '../contract.js';
import { icon } from '../draw/icons.js';

interface FileBody {
  label: string;
  content: Content;
  /** The panels of features. */
  over: unknown[];
  under: unknown[];
}

/** The open file under its description and notices. */
export function fileBody({ label, content, over, under }: FileBody): TemplateResult {
  const { description, notices, element } = content;
  return html`${description ? html`<div class="ec-about" part="file-description" tabindex="0">${description}</div>` : nothing}
    ${notices.map((notice) => html`<p class="ec-notice" role="note">${icon('info')}${notice}</p>`)} ${over}
    <div class="ec-scroll" part="content" tabindex="0" role="group" aria-label=${label}>${element}</div>
    ${under}`;
}
