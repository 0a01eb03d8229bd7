import { guard } from 'lit/directives/guard.js';
import { html, nothing, type TemplateResult } from 'lit/html.js';
import type { Content, Panel, Shortcut, Slot, Viewer } from '../contract.js';
import { drawRichText } from '../draw/rich-text.js';
import { fileHeader } from '../panels/file-header.js';
import { fileBody } from '../panels/file-body.js';
import { helpDialog } from '../panels/help-dialog.js';
import { selectionBar } from '../panels/selection-bar.js';
import { tabs } from '../panels/tabs.js';
import { topBar } from '../panels/top-bar.js';
import { viewOptions } from '../panels/view-options.js';
import { isCovered, isSidebarShown, type State } from '../state/state.js';
import type { Commands } from './commands.js';
import type { Sidebar } from './sidebar.js';

interface Pieces {
  commands: Commands;
  sidebar: Sidebar;
  panels: Panel[];
  shortcuts: Shortcut[];
}

/** Makes the function that places every panel, and gives each its slice of the state. */
export function createLayout(
  viewer: Viewer,
  { commands, sidebar, panels, shortcuts }: Pieces,
): (state: State, content: Content) => TemplateResult {
  const { t, index, isPage, actions, links } = viewer;
  const inSlot = (slot: Slot, state: State): unknown[] =>
    panels.filter((panel) => panel.slot === slot).map((panel) => panel.draw(state));

  const header = (state: State): TemplateResult => {
    const { description } = index;
    const { files } = viewer;
    const bar = topBar({
      t,
      isPage,
      title: index.title,
      origin: index.stages[files.stage]?.source,
      isNarrow: state.frame.size === 'narrow',
      isSidebarShown: isSidebarShown(state),
      showsAbout: description && state.choices.showsAbout,
      isDark: state.isDark,
      isFullscreen: state.isFullscreen,
      extras: inSlot('toolbar', state),
      actions,
      commands,
    });
    const about =
      description && state.choices.showsAbout
        ? html`<div class="ec-about" part="description" tabindex="0">
            ${guard([files], () => drawRichText(description, viewer.drawContext()))}
          </div>`
        : nothing;
    return html`${bar}${about}${inSlot('header', state)}`;
  };

  const file = (state: State, content: Content): unknown[] => {
    const { place, choices } = state;
    const { files } = viewer;
    const path = place.file ?? '';
    const isRemoved = content.subject?.stageFile.change === 'removed';
    const hasSelection = place.lines && place.step === undefined && content.code?.hasLine(place.lines[0]);
    return [
      tabs({ t, links, paths: index.tabs.filter((tab) => files.has(tab)), openPath: path }),
      fileHeader({
        t,
        path,
        content,
        origin: index.stages[isRemoved ? files.stage - 1 : files.stage]?.source,
        wraps: choices.wraps,
        isCopied: Boolean(state.message.isFileCopied),
        options: viewOptions({ t, choices, hasCode: Boolean(content.code), actions, commands }),
        extras: inSlot('file-tools', state),
        showFolder: sidebar.showFolder,
        commands,
      }),
      fileBody({
        label: path || t('files'),
        content,
        over: inSlot('over-file', state),
        under: inSlot('under-file', state),
      }),
      hasSelection && place.lines
        ? selectionBar({
            t,
            lines: place.lines,
            isPage,
            commands,
            clear: () => viewer.selectLines(undefined),
          })
        : nothing,
    ];
  };

  const closeOptions = ({ target }: Event): void => {
    const isOutside = !(target as Element).closest('.ec-options');
    if (isOutside && viewer.store.state.choices.showsOptions) actions.choose({ showsOptions: false });
  };
  const closeHelp = (): void => actions.choose({ showsHelp: false });

  // Only a whole page has landmarks: an embed must not give its host a second banner or main.
  return (state, content) =>
    html`<div
      class=${frameClasses(state)}
      part="frame"
      lang=${viewer.language}
      dir=${viewer.direction}
      tabindex="-1"
      .style=${chosenSizes(state)}
      @pointerdown=${closeOptions}
      @focusin=${closeOptions}
    >
      <div class="ec-header" role=${isPage ? 'banner' : nothing}>${header(state)}</div>
      <div class="ec-body">
        ${sidebar.draw(state, inSlot('sidebar', state), inSlot('over-tree', state))}
        <div class="ec-work" role=${isPage ? 'main' : nothing}>
          <div class="ec-file" ?inert=${isCovered(state)}>${file(state, content)}</div>
          ${inSlot('aside', state)}
        </div>
      </div>
      <div class="ec-toast" role="status">${state.message.text}</div>
      ${state.choices.showsHelp ? helpDialog({ t, shortcuts, onClose: closeHelp }) : nothing}
    </div>`;
}

function frameClasses({ frame, choices, place }: State): string {
  const optional = [
    frame.isLow && 'ec-low',
    choices.wraps && 'ec-wraps',
    place.step !== undefined && 'ec-touring',
  ];
  return ['ec-app', `ec-${frame.size}`, ...optional.filter(Boolean)].join(' ');
}

function chosenSizes({ choices: { textSize, sidebarWidth } }: State): string {
  const sizes = [textSize && `--_size:${textSize}px`, sidebarWidth && `--_sidebar:${sidebarWidth}px`];
  return sizes.filter(Boolean).join(';');
}
