import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { App } from '../app.js';
import { showHelp } from '../keys.js';
import { button } from './button.js';

export function viewOptions(app: App): TemplateResult {
  const isExpanded = app.choices.showsOptions;
  const toggle = (): void => app.choose({ showsOptions: !isExpanded });
  return html`<div class="ec-options">
    ${button(app.t('viewOptions'), toggle, { icon: 'options', isExpanded })}${isExpanded ? menu(app) : nothing}
  </div>`;
}

function menu(app: App): TemplateResult {
  const { t, choices, actions, content } = app;
  const toggleWhitespace = (): Promise<void> => {
    choices.showsWhitespace = !choices.showsWhitespace;
    return app.redraw();
  };
  const needsCode = { isDisabled: !content?.code };
  const items = [
    button(t('largerText'), () => actions.resizeText(1)),
    button(t('smallerText'), () => actions.resizeText(-1)),
    button(t('showWhitespace'), toggleWhitespace, { isPressed: choices.showsWhitespace }),
    button(t('foldAll'), () => content?.code?.foldAll(true), needsCode),
    button(t('unfoldAll'), () => content?.code?.foldAll(false), needsCode),
    button(t('shortcuts'), () => showHelp(app)),
  ];
  return html`<div class="ec-menu">${items}</div>`;
}
