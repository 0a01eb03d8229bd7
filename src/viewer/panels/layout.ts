import { guard } from 'lit/directives/guard.js';
import { html, nothing, type TemplateResult } from 'lit/html.js';
import { directionOf } from '../../format/messages.js';
import { revealInvisible } from '../../format/styled-text.js';
import type { App } from '../app.js';
import { webLink } from '../links.js';
import { drawRichText } from '../rich-text.js';
import { button } from './button.js';
import { filePanel } from './file-panel.js';
import { helpDialog } from './help-dialog.js';
import { isSidebarShown, sidebar } from './sidebar.js';
import { stageBar } from './stage-bar.js';
import { tourPanel } from './tour-panel.js';

/** Only a whole page has landmarks: an embed must not give its host a second banner or main. */
export function layout(app: App): TemplateResult {
  const { index, choices, locale, isPage, files } = app;
  const { description } = index;
  const sizes = [
    choices.textSize && `--_size:${choices.textSize}px`,
    choices.sidebarWidth && `--_sidebar:${choices.sidebarWidth}px`,
  ];
  const states = [
    choices.wraps && 'ec-wraps',
    app.isLow && 'ec-low',
    app.place.step !== undefined && 'ec-touring',
  ];
  const closeOptions = ({ target }: Event): void => {
    if (choices.showsOptions && !(target as Element).closest('.ec-options'))
      app.choose({ showsOptions: false });
  };
  return html`<div
    class="ec-app ec-${app.size} ${states.filter(Boolean).join(' ')}"
    part="frame"
    lang=${locale.tag}
    dir=${directionOf(locale.tag)}
    tabindex="-1"
    .style=${sizes.filter(Boolean).join(';')}
    @pointerdown=${closeOptions}
    @focusin=${closeOptions}
  >
    <div class="ec-header" role=${isPage ? 'banner' : nothing}>
      ${topBar(app)}
      ${
        description && choices.showsAbout
          ? html`<div class="ec-about" part="description" tabindex="0">
              ${guard([files], () => drawRichText(description, { app, files }))}
            </div>`
          : nothing
      }
      ${index.stages.length > 1 ? stageBar(app) : nothing}
    </div>
    <div class="ec-body">
      ${sidebar(app)}
      <div class="ec-work" role=${isPage ? 'main' : nothing}>
        ${filePanel(app)}${index.tours.length > 0 && choices.showsTour ? tourPanel(app) : nothing}
      </div>
    </div>
    <div class="ec-toast" role="status">${app.actions.message}</div>
    ${choices.showsHelp ? helpDialog(app) : nothing}
  </div>`;
}

function topBar(app: App): TemplateResult {
  const { t, index, choices, actions, files } = app;
  const source = index.stages[files.stage]?.source;
  const origin =
    source?.commit && `${source.name === index.title ? '' : `${source.name} `}@ ${source.commit.slice(0, 7)}`;
  const isShown = isSidebarShown(app);
  const toggleSidebar = (): void =>
    app.choose(app.size === 'narrow' ? { showsDrawer: !isShown } : { showsSidebar: !isShown });
  const title = revealInvisible(index.title);
  return html`<div class="ec-top" part="toolbar">
    ${button(t('toggleSidebar'), toggleSidebar, { icon: 'sidebar', isExpanded: isShown })}
    <div class="ec-names">
      ${app.isPage ? html`<h1 class="ec-title" part="title" dir="auto">${title}</h1>` : html`<div class="ec-title" part="title" dir="auto">${title}</div>`}
      ${
        origin
          ? html`<a
              class="ec-origin"
              dir="ltr"
              title=${source.commit}
              href=${webLink(source.url) ?? nothing}
              target="_blank"
              rel="noopener noreferrer"
              >${origin}</a
            >`
          : nothing
      }
    </div>
    <slot name="toolbar"></slot>
    ${index.description ? button(t('about'), () => app.choose({ showsAbout: !choices.showsAbout }), { icon: 'info', isExpanded: choices.showsAbout }) : nothing}
    ${
      index.tours.length > 0
        ? button(t('tour'), () => app.choose({ showsTour: !choices.showsTour }), {
            icon: 'tour',
            text: t('tour'),
            isExpanded: choices.showsTour,
          })
        : nothing
    }
    ${button(t('toggleTheme'), () => app.theme.toggle(), { icon: app.theme.isDark ? 'sun' : 'moon' })}
    ${button(t('fullscreen'), () => actions.toggleFullscreen(), { icon: 'expand', isPressed: actions.isFullscreen })}
    ${button(t('downloadZip'), () => actions.downloadZip(), { icon: 'download', text: app.size === 'narrow' ? 'ZIP' : t('downloadZip'), kind: 'primary' })}
  </div>`;
}
