import { html, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../format/base/messages.js';
import type { Shortcut } from '../contract.js';
import { button } from '../draw/button.js';

const KEY_LABELS: Record<string, string> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  PageUp: 'Page Up',
  PageDown: 'Page Down',
  Escape: 'Esc',
};

interface HelpDialog {
  t: Translate;
  shortcuts: Shortcut[];
  onClose(): void;
}

export function helpDialog({ t, shortcuts, onClose }: HelpDialog): TemplateResult {
  // Escape has several uses under one label, which is listed once, where it last stands.
  const rows = shortcuts.filter(
    ({ label }, at) => !shortcuts.slice(at + 1).some((later) => later.label === label),
  );
  const close = ({ target }: Event): void => (target as Element).closest('dialog')?.close();
  return html`<dialog aria-label=${t('shortcuts')} @close=${onClose}>
    <div class="ec-heading">
      <h2>${t('shortcuts')}</h2>
      ${button(t('close'), close, { icon: 'close' })}
    </div>
    <dl>
      ${rows.map(
        ({ keys, label }) =>
          html`<dt>${t(label)}</dt>
            <dd>${keys.map((key) => html`<kbd>${KEY_LABELS[key] ?? key}</kbd>`)}</dd>`,
      )}
    </dl>
  </dialog>`;
}
