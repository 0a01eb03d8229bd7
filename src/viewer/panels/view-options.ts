import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../format/base/messages.js';
import type { Commands } from '../app/commands.js';
import { scaleOf } from '../browser/scale.js';
import type { Content } from '../contract.js';
import { button } from '../draw/button.js';
import type { Actions } from '../state/actions.js';
import type { Choices } from '../state/state.js';

interface ViewOptions {
  t: Translate;
  choices: Pick<Choices, 'showsOptions' | 'showsWhitespace'>;
  content: Content;
  /** The file's header shows only as many of these as fit. */
  facts: unknown;
  /** Set where the header has no room for the button. */
  offersDownload: boolean;
  /** The items of features. */
  extras: unknown[];
  actions: Pick<Actions, 'choose'>;
  commands: Pick<Commands, 'resizeText' | 'toggleWhitespace' | 'foldAll' | 'showHelp' | 'downloadFile'>;
}

export function viewOptions(options: ViewOptions): TemplateResult {
  const isExpanded = options.choices.showsOptions;
  const toggle = ({ currentTarget }: Event): void => {
    options.actions.choose({ showsOptions: !isExpanded });
    keepInFrame((currentTarget as Element).nextElementSibling as HTMLElement | null);
  };
  return html`<div class="ec-options">
    ${button(options.t('viewOptions'), toggle, { icon: 'options', isExpanded })}${isExpanded ? menu(options) : nothing}
  </div>`;
}

function menu({ t, choices, content, facts, offersDownload, extras, commands }: ViewOptions): TemplateResult {
  const hasCode = Boolean(content.code);
  const items = [
    button(t('largerText'), () => commands.resizeText(1)),
    button(t('smallerText'), () => commands.resizeText(-1)),
    button(t('showWhitespace'), () => commands.toggleWhitespace(), { isPressed: choices.showsWhitespace }),
    button(t('foldAll'), () => commands.foldAll(true), { isDisabled: !hasCode }),
    button(t('unfoldAll'), () => commands.foldAll(false), { isDisabled: !hasCode }),
    offersDownload
      ? button(t('downloadFile'), () => commands.downloadFile(), { isDisabled: !content.subject })
      : nothing,
    extras,
    button(t('shortcuts'), () => commands.showHelp()),
  ];
  return html`<div class="ec-menu">${items}${facts}</div>`;
}

/** CSS cannot tell how much room the bars above have left. */
function keepInFrame(menu: HTMLElement | null): void {
  const frame = menu?.closest('.ec-app');
  if (!menu || !frame) return;
  const room = frame.getBoundingClientRect().bottom - menu.getBoundingClientRect().top;
  menu.style.setProperty('--_room', `${room / scaleOf(menu)}px`);
}
