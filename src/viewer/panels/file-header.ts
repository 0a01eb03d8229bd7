import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../format/base/messages.js';
import { revealInvisible } from '../../format/text/styled-text.js';
import { baseName, foldersAbove } from '../../format/base/tree-path.js';
import type { Commands } from '../app/commands.js';
import type { Content } from '../contract.js';
import { button } from '../draw/button.js';

/** What the header of a file and that of a code block both need. */
export interface FileControls {
  t: Translate;
  path: string;
  content: Content;
  wraps: boolean;
  isCopied: boolean;
  commands: Pick<Commands, 'showMode' | 'toggleWrap' | 'downloadFile' | 'copyFile'>;
}

interface FileHeader extends FileControls {
  tabs?: TemplateResult;
  /** Set when the open file has a tab, so that its name need not be repeated. */
  isNamedByTab: boolean;
  facts: TemplateResult;
  isNarrow: boolean;
  /** The menu of view options. */
  options: TemplateResult;
  /** The buttons of features. */
  extras: unknown[];
  showFolder(folder: string): void;
}

export function fileHeader(header: FileHeader): TemplateResult {
  const { t, content, isNamedByTab, commands } = header;
  const download = button(t('downloadFile'), () => commands.downloadFile(), {
    icon: 'download',
    isDisabled: !content.subject,
  });
  return html`<div class="ec-file-header ${isNamedByTab ? 'ec-named' : ''}" part="file-header">
    ${header.tabs}
    <div class="ec-file-name">
      ${isNamedByTab && !header.path.includes('/') ? nothing : breadcrumbs(header)}${header.facts}
    </div>
    ${modeSwitch(header)}
    <div class="ec-tools">
      ${header.extras}${wrapButton(header)}${header.isNarrow ? nothing : download}${copyButton(header)}${header.options}
    </div>
  </div>`;
}

function breadcrumbs({ t, path, isNamedByTab, showFolder }: FileHeader): TemplateResult {
  const nameOf = (each: string): string => revealInvisible(baseName(each));
  const folders = foldersAbove(path).map(
    (folder) => html`<button @click=${() => showFolder(folder)}>${nameOf(folder)}</button>/`,
  );
  // prettier-ignore
  return html`<div class="ec-crumbs" role="group" aria-label=${t('path')} title=${path}><bdi dir="ltr">${folders}<b ?hidden=${isNamedByTab}>${nameOf(path)}</b></bdi></div>`;
}

export function modeSwitch({ t, content, commands }: FileControls): TemplateResult | undefined {
  if (content.modes.length < 2) return undefined;
  return html`<div class="ec-modes">
    ${content.modes.map((mode) => button(t(mode), () => commands.showMode(mode), { isPressed: mode === content.mode }))}
  </div>`;
}

export function wrapButton({ t, wraps, commands }: FileControls): TemplateResult {
  return button(t('wrapLines'), () => commands.toggleWrap(), { icon: 'wrap', isPressed: wraps });
}

export function copyButton({ t, content, isCopied, commands }: FileControls): TemplateResult {
  return button(t('copy'), () => commands.copyFile(), {
    icon: isCopied ? 'check' : 'copy',
    isDisabled: !content.subject?.file.entry.encoding,
  });
}
