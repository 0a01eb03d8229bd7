import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Translate } from '../../format/base/messages.js';
import type { SourceInfo } from '../../format/snapshot/payload.js';
import { revealInvisible } from '../../format/text/styled-text.js';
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
  fileCount: number;
  /** Absent when the snapshot has no description. */
  showsAbout?: boolean;
  isDark: boolean;
  isFullscreen: boolean;
  /** The panels and the buttons of features. */
  afterTitle: unknown[];
  extras: unknown[];
  actions: Pick<Actions, 'choose' | 'showSidebar'>;
  commands: Pick<Commands, 'toggleTheme' | 'toggleFullscreen' | 'downloadZip'>;
}

export function topBar(bar: TopBar): TemplateResult {
  const { t, isSidebarShown, showsAbout, actions } = bar;
  const title = revealInvisible(bar.title);
  const toggleAbout = (): void => actions.choose({ showsAbout: !showsAbout });
  return html`<div class="ec-top" part="toolbar">
    ${button(t('toggleSidebar'), () => actions.showSidebar(!isSidebarShown), { icon: 'sidebar', isExpanded: isSidebarShown })}
    <div class="ec-names">
      ${bar.isPage ? html`<h1 class="ec-title" part="title" dir="auto">${title}</h1>` : html`<div class="ec-title" part="title" dir="auto">${title}</div>`}
      <div class="ec-subtitle">
        ${bar.fileCount > 1 && (bar.isNarrow || !isSidebarShown) ? html`<span>${t('fileCount', { count: bar.fileCount })}</span>` : nothing}${commitLink(bar)}
      </div>
    </div>
    ${bar.afterTitle}
    <div class="ec-tools">
      <slot name="toolbar"></slot>
      ${showsAbout === undefined ? nothing : button(t('about'), toggleAbout, { icon: 'info', isExpanded: showsAbout })}
      ${bar.extras}${frameButtons({ ...bar, hasText: !bar.isNarrow })}
    </div>
  </div>`;
}

interface FrameButtons extends Pick<TopBar, 't' | 'isDark' | 'commands'> {
  isFullscreen?: boolean;
  hasText?: boolean;
}

/** The buttons that act on the whole viewer. */
export function frameButtons({
  t,
  isDark,
  isFullscreen = false,
  hasText,
  commands,
}: FrameButtons): unknown[] {
  return [
    button(t('toggleTheme'), () => commands.toggleTheme(), { icon: isDark ? 'sun' : 'moon' }),
    button(t('fullscreen'), () => commands.toggleFullscreen(), { icon: 'expand', isPressed: isFullscreen }),
    button(
      t('downloadZip'),
      () => commands.downloadZip(),
      hasText ? { icon: 'download', text: t('downloadZip'), kind: 'outlined' } : { text: 'ZIP' },
    ),
  ];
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
