import { html, type TemplateResult } from 'lit/html.js';
import type { SourceInfo } from '../../format/snapshot/payload.js';
import { revealInvisible } from '../../format/text/styled-text.js';
import { baseName } from '../../format/base/tree-path.js';
import type { Commands } from '../app/commands.js';
import { originLinks } from './file-facts.js';
import { copyButton, modeSwitch, wrapButton, type FileControls } from './file-header.js';
import { frameButtons } from './top-bar.js';

interface BlockHeader extends FileControls {
  title: string;
  origin?: SourceInfo;
  isDark: boolean;
  commands: Commands;
}

/** The one bar of an embed of one file. At rest it shows the name and Copy. */
export function blockHeader(header: BlockHeader): TemplateResult {
  const { title, path, origin } = header;
  // A title that nobody chose is the name of the file or of its folder.
  const isChosen = ![path, baseName(path), origin?.name].includes(title);
  return html`<div class="ec-file-header" part="toolbar file-header">
    <div class="ec-file-name">
      <div class="ec-crumbs" part="title" title=${path}>
        <b dir="auto">${revealInvisible(isChosen ? title : path)}</b>
      </div>
      <div class="ec-facts">
        ${isChosen ? html`<bdi>${revealInvisible(path)}</bdi>` : ''}${originLinks(header)}
      </div>
    </div>
    <div class="ec-tools">
      <div class="ec-quiet">${modeSwitch(header)}${wrapButton(header)}${frameButtons(header)}</div>
      <slot name="toolbar"></slot>${copyButton(header)}
    </div>
  </div>`;
}
