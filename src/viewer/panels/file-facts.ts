import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../format/base/messages.js';
import type { SourceInfo } from '../../format/snapshot/payload.js';
import { encodePath } from '../../format/base/tree-path.js';
import type { Content } from '../contract.js';
import { webLink } from '../draw/links.js';

interface FileFacts {
  t: Translate;
  path: string;
  content: Content;
  /** Where this version of the file came from. */
  origin?: SourceInfo;
}

/** The small print about the open file: how the stage changed it, its language and size, and where it came from. */
export function fileFacts(facts: FileFacts): TemplateResult {
  const { t, content } = facts;
  const change = content.subject?.stageFile.change;
  return html`<div class="ec-facts">
    ${change ? html`<span class="ec-count" data-change=${change}>${t(change)}</span>` : nothing}
    ${content.facts.map((fact) => html`<span dir="auto">${fact}</span>`)}${originLinks(facts)}
  </div>`;
}

/** The file's pages in its repository. A file that the manifest wrote has none. */
export function originLinks({ t, path, content, origin }: FileFacts): unknown[] {
  if (!content.subject || content.subject.file.entry.inline) return [];
  const link = (label: string, base: string | undefined): TemplateResult | undefined => {
    const href = webLink(base && base + encodePath(path));
    return href
      ? html`<span><a href=${href} target="_blank" rel="noopener noreferrer">${label}</a></span>`
      : undefined;
  };
  return [link(t('permalink'), origin?.fileUrl), link(t('raw'), origin?.rawUrl)];
}
