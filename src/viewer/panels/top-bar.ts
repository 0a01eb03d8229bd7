import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../format/messages.js';
import type { SourceInfo } from '../../format/payload.js';
import { revealInvisible } from '../../format/styled-text.js';
import type { Commands } from '../app/commands.js';
import { button } from '../draw/button.js';
import { webLink } from '../draw/links.js';
import type { Actions } from '../state/actions.js';

interface TopBar {
  t: Translate;
  isPage: boolean;
  title: string;
  origin?: SourceInfo;
  isNarrow: boolean;
  isSidebarShown: boolean;
  /** Absent when the snapshot has no description. */
  showsAbout?: boolean;
  isDark: boolean;
  isFullscreen: boolean;
  /** The buttons of features. */
  extras: unknown[];
  actions: Pick<Actions, 'choose' | 'showSidebar'>;
  commands: Pick<Commands, 'toggleTheme' | 'toggleFullscreen' | 'downloadZip'>;
}

export function topBar(bar: TopBar): TemplateResult {
  const { t, isSidebarShown, showsAbout, actions, commands } = bar;
  const title = revealInvisible(bar.title);
  const toggleAbout = (): void => actions.choose({ showsAbout: !showsAbout });
  return html`<div class="ec-top" part="toolbar">
    ${button(t('toggleSidebar'), () => actions.showSidebar(!isSidebarShown), { icon: 'sidebar', isExpanded: isSidebarShown })}
    <div class="ec-names">
      ${bar.isPage ? html`<h1 class="ec-title" part="title" dir="auto">${title}</h1>` : html`<div class="ec-title" part="title" dir="auto">${title}</div>`}
      ${commitLink(bar)}
    </div>
    <slot name="toolbar"></slot>
    ${showsAbout === undefined ? nothing : button(t('about'), toggleAbout, { icon: 'info', isExpanded: showsAbout })}
    ${bar.extras}
    ${button(t('toggleTheme'), () => commands.toggleTheme(), { icon: bar.isDark ? 'sun' : 'moon' })}
    ${button(t('fullscreen'), () => commands.toggleFullscreen(), { icon: 'expand', isPressed: bar.isFullscreen })}
    ${button(t('downloadZip'), () => commands.downloadZip(), { icon: 'download', text: bar.isNarrow ? 'ZIP' : t('downloadZip'), kind: 'primary' })}
  </div>`;
}

function commitLink({ origin, title }: TopBar): TemplateResult | undefined {
  if (!origin?.commit) return undefined;
  const words = [origin.name !== title && origin.name, origin.ref, '@', origin.commit.slice(0, 7)];
  return html`<a
    class="ec-origin"
    dir="ltr"
    title=${origin.commit}
    href=${webLink(origin.url) ?? nothing}
    target="_blank"
    rel="noopener noreferrer"
    >${revealInvisible(words.filter(Boolean).join(' '))}</a
  >`;
}
