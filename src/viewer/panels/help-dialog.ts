import { html, type TemplateResult } from 'lit/html.js';
import { directionOf } from '../../format/messages.js';
import type { App } from '../app.js';
import { SHORTCUTS } from '../keys.js';
import { button } from './button.js';

export function helpDialog(app: App): TemplateResult {
  const { t } = app;
  const [back, forward] = directionOf(app.locale.tag) === 'rtl' ? '→←' : '←→';
  const tourKeys = [
    { keys: [forward, 'Page Down'], label: 'nextStep' },
    { keys: [back, 'Page Up'], label: 'previousStep' },
  ] as const;
  const rows = [
    ...SHORTCUTS,
    ...(app.index.tours.length > 0 ? tourKeys : []),
    { keys: ['Esc'], label: 'close' } as const,
  ];
  return html`<dialog aria-label=${t('shortcuts')} @close=${() => app.choose({ showsHelp: false })}>
    <div class="ec-heading">
      <h2>${t('shortcuts')}</h2>
      ${button(t('close'), () => app.find<HTMLDialogElement>('dialog')?.close(), { icon: 'close' })}
    </div>
    <dl>
      ${rows.map(
        ({ keys, label }) =>
          html`<dt>${t(label)}</dt>
            <dd>${keys.map((key) => html`<kbd>${key}</kbd>`)}</dd>`,
      )}
    </dl>
  </dialog>`;
}
