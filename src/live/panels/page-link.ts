import { html, type TemplateResult } from 'lit/html.js';
import { webLink } from '../../viewer/draw/links.js';

/** A link that shows its address, such as `github.com/owner/repo`. */
export function pageLink(url: string | undefined): TemplateResult | undefined {
  const href = webLink(url);
  if (!href) return undefined;
  const text = href.replace(/^https?:\/\//, '');
  return html`<a href=${href} dir="ltr" target="_blank" rel="noopener noreferrer">${text}</a>`;
}
