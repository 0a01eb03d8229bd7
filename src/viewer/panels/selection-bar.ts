import { html, nothing, type TemplateResult } from 'lit/html.js';
import { formatLineRange } from '../../format/text/lines.js';
import type { Translate } from '../../format/base/messages.js';
import type { LineRange } from '../../format/snapshot/payload.js';
import type { Commands } from '../app/commands.js';
import { button } from '../draw/button.js';

interface SelectionBar {
  t: Translate;
  lines: LineRange;
  /** An embed has no address to copy. */
  isPage: boolean;
  /** The buttons of features. */
  extras: unknown[];
  clear(): void;
  commands: Pick<Commands, 'copyFile' | 'copyLink'>;
}

export function selectionBar({ t, lines, isPage, extras, clear, commands }: SelectionBar): TemplateResult {
  return html`<div class="ec-selection">
    <span>${t('selection', { lines: formatLineRange(lines), count: lines[1] - lines[0] + 1 })}</span>
    ${button(t('copyLines'), () => commands.copyFile(lines))}
    ${isPage ? button(t('copyLink'), () => commands.copyLink()) : nothing}
    ${extras}${button(t('close'), clear, { icon: 'close' })}
  </div>`;
}
