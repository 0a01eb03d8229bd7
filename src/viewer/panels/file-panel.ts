import { html, nothing, type TemplateResult } from 'lit/html.js';
import { formatLineRange } from '../../format/lines.js';
import { revealInvisible } from '../../format/styled-text.js';
import { baseName, encodePath, foldersAbove } from '../../format/tree-path.js';
import type { App } from '../app.js';
import { selectLines } from '../code/line-clicks.js';
import type { Content, Mode } from '../content.js';
import { icon } from '../icons.js';
import { follow, webLink } from '../links.js';
import { button } from './button.js';
import { viewOptions } from './view-options.js';

export function filePanel(app: App): TemplateResult | undefined {
  const { t, content, place, actions, choices } = app;
  if (!content) return undefined;
  const path = place.file ?? '';
  const isText = Boolean(content.file?.entry.encoding);
  const change = content.stageFile?.change;
  const setMode = (mode: Mode): Promise<void> => {
    app.modes.set(path, mode);
    return app.go(mode === 'preview' ? { file: path } : place, { replacesHistory: true });
  };
  return html`<div class="ec-file" ?inert=${app.isCovered}>
    ${tabs(app)}
    <div class="ec-file-header" part="file-header">
      <div class="ec-file-name">
        <div class="ec-crumbs" role="group" aria-label=${t('path')} dir="ltr">
          ${foldersAbove(path).map((folder) => html`<button @click=${() => app.tree.showFolder(folder, true)}>${revealInvisible(baseName(folder))}</button>/`)}<b
            >${revealInvisible(baseName(path))}</b
          >
        </div>
        <div class="ec-facts">
          ${change ? html`<span class="ec-count" data-change=${change}>${t(change)}</span>` : nothing}
          ${content.facts.map((fact) => html`<span dir="auto">${fact}</span>`)}${provenance(app, content)}
        </div>
      </div>
      ${
        content.modes.length > 1
          ? html`<div class="ec-modes">
              ${content.modes.map((mode) => button(t(mode), () => setMode(mode), { isPressed: mode === content.mode }))}
            </div>`
          : nothing
      }
      <div class="ec-tools">
        ${button(t('wrapLines'), () => actions.toggleWrap(), { icon: 'wrap', isPressed: choices.wraps })}${viewOptions(app)}
        ${button(t('downloadFile'), () => actions.downloadFile(), { icon: 'download', isDisabled: !content.file })}
        ${button(t('copy'), () => actions.copyFile(), {
          icon: actions.isFileCopied ? 'check' : 'copy',
          text: t('copy'),
          kind: 'outlined',
          isDisabled: !isText,
        })}
      </div>
    </div>
    ${content.description ? html`<div class="ec-about" part="file-description" tabindex="0">${content.description}</div>` : nothing}
    ${content.notices.map((notice) => html`<p class="ec-notice" role="note">${icon('info')}${notice}</p>`)}
    <div class="ec-scroll" part="content" tabindex="0" role="group" aria-label=${path || t('files')}>
      ${content.element}
    </div>
    ${
      place.lines && place.step === undefined && content.code?.hasLine(place.lines[0])
        ? html`<div class="ec-selection">
            <span
              >${t('selection', { lines: formatLineRange(place.lines), count: place.lines[1] - place.lines[0] + 1 })}</span
            >
            ${button(t('copyLines'), () => actions.copyFile(place.lines))}
            ${app.isPage ? button(t('copyLink'), () => actions.copyLink()) : nothing}
            ${button(t('close'), () => selectLines(app), { icon: 'close' })}
          </div>`
        : nothing
    }
  </div>`;
}

/** The listed files, in reading order. Names that repeat are shown as whole paths. */
function tabs(app: App): TemplateResult | undefined {
  const paths = app.index.tabs.filter((path) => app.files.has(path));
  if (paths.length < 2) return undefined;
  const names = paths.map(baseName);
  const current = paths.indexOf(app.place.file ?? '');
  const onKey = (event: KeyboardEvent): void => {
    const all = [...(event.currentTarget as HTMLElement).children] as HTMLElement[];
    const at = all.indexOf(event.target as HTMLElement);
    const forward = getComputedStyle(event.target as Element).direction === 'rtl' ? -1 : 1;
    const wanted = { ArrowRight: at + forward, ArrowLeft: at - forward, Home: 0, End: -1 }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    const tab = all.at(wanted % all.length);
    tab?.focus();
    tab?.click();
  };
  return html`<div
    class="ec-tabs"
    part="tabs"
    role="tablist"
    aria-label=${app.t('readingOrder')}
    @keydown=${onKey}
  >
    ${paths.map((path, at) => {
      const isUnique = names.indexOf(baseName(path)) === names.lastIndexOf(baseName(path));
      return html`<button
        role="tab"
        title=${path}
        aria-selected=${at === current}
        tabindex=${at === Math.max(0, current) ? 0 : -1}
        @click=${follow(app, { file: path })}
      >
        ${revealInvisible(isUnique ? baseName(path) : path)}
      </button>`;
    })}
  </div>`;
}

function provenance({ t, index, files }: App, { stageFile, file }: Content): (TemplateResult | undefined)[] {
  const source = index.stages[files.stage - Number(stageFile?.change === 'removed')]?.source;
  const links =
    file && !file.entry.inline
      ? ([
          ['permalink', source?.fileUrl],
          ['raw', source?.rawUrl],
        ] as const)
      : [];
  return links.map(([label, base]) => {
    const href = webLink(base && base + encodePath(stageFile?.path ?? ''));
    return href
      ? html`<span><a href=${href} target="_blank" rel="noopener noreferrer">${t(label)}</a></span>`
      : undefined;
  });
}
