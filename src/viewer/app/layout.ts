import { guard } from 'lit/directives/guard.js';
import { html, nothing, type TemplateResult } from 'lit/html.js';
import { leftOutNotice } from '../../format/files/left-out.js';
import type { Content, Panel, Shortcut, Slot, Viewer } from '../contract.js';
import { blockHeader } from '../panels/block-header.js';
import { fileFacts } from '../panels/file-facts.js';
import { fileHeader } from '../panels/file-header.js';
import { fileBody } from '../panels/file-body.js';
import { folderList } from '../panels/folder-list.js';
import { helpDialog } from '../panels/help-dialog.js';
import { selectionBar } from '../panels/selection-bar.js';
import { tabs } from '../panels/tabs.js';
import { topBar } from '../panels/top-bar.js';
import { viewOptions } from '../panels/view-options.js';
import { isBlock, tabPaths } from '../state/arrangement.js';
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
  const hasOneBar = (state: State): boolean => !viewer.source.keepsTopBar && isBlock(index, isPage, state);
  const inSlot = (slot: Slot, state: State): unknown[] =>
    panels.filter((panel) => panel.slot === slot).map((panel) => panel.draw(state));

  const about = ({ choices }: State): unknown => {
    const { description } = index;
    if (!description || !choices.showsAbout) return nothing;
    return html`<div class="ec-about" part="description" tabindex="0">
      ${guard([viewer.files], () => viewer.drawContext().drawProse(description))}
    </div>`;
  };

  const leftOut = (): unknown => {
    const notice = leftOutNotice(index.stages[viewer.files.stage] ?? {}, t);
    return notice ? html`<p class="ec-status">${notice}</p>` : nothing;
  };

  const header = (state: State): TemplateResult => {
    const { files } = viewer;
    const bar = topBar({
      t,
      isPage,
      title: index.title,
      origin: index.stages[files.stage]?.source,
      isNarrow: state.frame.size === 'narrow',
      isSidebarShown: isSidebarShown(state),
      fileCount: files.present.length,
      showsAbout: index.description && state.choices.showsAbout,
      isDark: state.isDark,
      isFullscreen: state.isFullscreen,
      afterTitle: inSlot('title', state),
      extras: inSlot('toolbar', state),
      actions,
      commands,
    });
    return html`${bar}${hasSideColumn(state) ? nothing : about(state)}${inSlot('header', state)}`;
  };

  const fileBar = (state: State, content: Content): TemplateResult => {
    const { files } = viewer;
    const { choices } = state;
    const path = state.place.file ?? '';
    const isRemoved = content.subject?.stageFile.change === 'removed';
    const origin = index.stages[isRemoved ? files.stage - 1 : files.stage]?.source;
    const shared = {
      t,
      path,
      content,
      wraps: choices.wraps,
      isCopied: Boolean(state.message.isFileCopied),
      commands,
    };
    if (hasOneBar(state)) return blockHeader({ ...shared, origin, title: index.title, isDark: state.isDark });
    const facts = fileFacts({ t, path, content, origin });
    const isNarrow = state.frame.size === 'narrow';
    const paths = tabPaths(index, files, isPage, state);
    return fileHeader({
      ...shared,
      facts,
      isNarrow,
      tabs: tabs({ t, links, paths, openPath: path }),
      isNamedByTab: paths.includes(path),
      options: viewOptions({
        t,
        choices,
        content,
        facts,
        offersDownload: isNarrow,
        extras: inSlot('menu', state),
        actions,
        commands,
      }),
      extras: inSlot('file-tools', state),
      showFolder: sidebar.showFolder,
    });
  };

  const file = (state: State, content: Content): unknown[] => {
    const { place } = state;
    const hasSelection = place.lines && !place.isPointed && content.code?.hasLine(place.lines[0]);
    return [
      place.folder === undefined || (hasSideColumn(state) && place.step === undefined)
        ? nothing
        : folderList(place.folder, viewer.files, links),
      fileBar(state, content),
      fileBody({
        label: place.file || t('files'),
        content,
        over: inSlot('over-file', state),
        under: inSlot('under-file', state),
      }),
      hasSelection && place.lines
        ? selectionBar({
            t,
            lines: place.lines,
            isPage,
            extras: inSlot('selection', state),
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
      class=${frameClasses(state, hasOneBar(state))}
      part="frame"
      lang=${viewer.language}
      dir=${viewer.direction}
      tabindex="-1"
      .style=${chosenSizes(state)}
      @pointerdown=${closeOptions}
      @focusin=${closeOptions}
    >
      <div class="ec-header" role=${isPage ? 'banner' : nothing}>
        ${hasOneBar(state) ? inSlot('header', state) : header(state)}
      </div>
      <div class="ec-body">
        ${sidebar.draw(state, { top: hasSideColumn(state) ? about(state) : nothing, overTree: inSlot('over-tree', state), bottom: [inSlot('sidebar', state), leftOut()] })}
        <div class="ec-work" role=${isPage ? 'main' : nothing}>
          ${inSlot('lead', state)}
          <div class="ec-file" ?inert=${isCovered(state)}>${file(state, content)}</div>
          ${inSlot('aside', state)}
        </div>
      </div>
      <div class="ec-toast" role="status">${state.message.text}</div>
      ${state.choices.showsHelp ? helpDialog({ t, shortcuts, onClose: closeHelp }) : nothing}
    </div>`;
}

/** A description stands in the sidebar where it can, since height is what the code is short of. */
function hasSideColumn(state: State): boolean {
  return state.frame.size !== 'narrow' && isSidebarShown(state);
}

function frameClasses({ frame, choices, place }: State, isCodeBlock: boolean): string {
  const optional = [
    isCodeBlock && 'ec-block',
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
