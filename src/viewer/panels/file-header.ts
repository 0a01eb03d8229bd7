import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../format/messages.js';
import type { SourceInfo } from '../../format/payload.js';
import { revealInvisible } from '../../format/styled-text.js';
import { baseName, encodePath, foldersAbove } from '../../format/tree-path.js';
import type { Commands } from '../app/commands.js';
import type { Content } from '../contract.js';
import { button } from '../draw/button.js';
import { webLink } from '../draw/links.js';

interface FileHeader {
  t: Translate;
  path: string;
  content: Content;
  /** Where this version of the file came from. */
  origin?: SourceInfo;
  wraps: boolean;
  isCopied: boolean;
  /** The menu of view options. */
  options: TemplateResult;
  /** The buttons of features. */
  extras: unknown[];
  showFolder(folder: string): void;
  commands: Pick<Commands, 'showMode' | 'toggleWrap' | 'downloadFile' | 'copyFile'>;
}

export function fileHeader(header: FileHeader): TemplateResult {
  const { t, content, commands } = header;
  const { file, stageFile } = content.subject ?? {};
  const change = stageFile?.change;
  return html`<div class="ec-file-header" part="file-header">
    <div class="ec-file-name">
      ${breadcrumbs(header)}
      <div class="ec-facts">
        ${change ? html`<span class="ec-count" data-change=${change}>${t(change)}</span>` : nothing}
        ${content.facts.map((fact) => html`<span dir="auto">${fact}</span>`)}${originLinks(header)}
      </div>
    </div>
    ${modeSwitch(header)}
    <div class="ec-tools">
      ${header.extras}
      ${button(t('wrapLines'), () => commands.toggleWrap(), { icon: 'wrap', isPressed: header.wraps })}${header.options}
      ${button(t('downloadFile'), () => commands.downloadFile(), { icon: 'download', isDisabled: !file })}
      ${button(t('copy'), () => commands.copyFile(), {
        icon: header.isCopied ? 'check' : 'copy',
        text: t('copy'),
        kind: 'outlined',
        isDisabled: !file?.entry.encoding,
      })}
    </div>
  </div>`;
}

function breadcrumbs({ t, path, showFolder }: FileHeader): TemplateResult {
  const nameOf = (each: string): string => revealInvisible(baseName(each));
  const folders = foldersAbove(path).map(
    (folder) => html`<button @click=${() => showFolder(folder)}>${nameOf(folder)}</button>/`,
  );
  return html`<div class="ec-crumbs" role="group" aria-label=${t('path')} dir="ltr">
    ${folders}<b>${nameOf(path)}</b>
  </div>`;
}

function modeSwitch({ t, content, commands }: FileHeader): TemplateResult | undefined {
  if (content.modes.length < 2) return undefined;
  return html`<div class="ec-modes">
    ${content.modes.map((mode) => button(t(mode), () => commands.showMode(mode), { isPressed: mode === content.mode }))}
  </div>`;
}

/** The file's pages in its repository. A file that the manifest wrote has none. */
function originLinks({ t, path, content, origin }: FileHeader): unknown[] {
  if (!content.subject || content.subject.file.entry.inline) return [];
  const link = (label: string, base: string | undefined): TemplateResult | undefined => {
    const href = webLink(base && base + encodePath(path));
    return href
      ? html`<span><a href=${href} target="_blank" rel="noopener noreferrer">${label}</a></span>`
      : undefined;
  };
  return [link(t('permalink'), origin?.fileUrl), link(t('raw'), origin?.rawUrl)];
}
