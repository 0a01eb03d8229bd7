import type { Shortcut, Viewer } from '../contract.js';
import { searchResults } from '../panels/search-results.js';
import { sidebar, type SidebarExtras } from '../panels/sidebar.js';
import { FileTree } from '../panels/tree/file-tree.js';
import type { Route } from '../state/route.js';
import { isSidebarShown, type State } from '../state/state.js';
import { parseFilter, rowPathOf } from '../state/tree-rows.js';
import type { Commands } from './commands.js';

export interface Sidebar {
  draw(state: State, extras: SidebarExtras): unknown;
  afterDraw(state: State, before: State): void;
  afterMove(route: Route): void;
  /** Opens the sidebar at a folder, and moves the focus there. */
  showFolder(folder: string): void;
}

/** Connects the sidebar's panels to the state. */
export function createSidebar(viewer: Viewer, commands: Commands, shortcuts: Shortcut[]): Sidebar {
  const { t, store, actions, direction } = viewer;
  const openFile = async (file: string): Promise<void> => {
    await viewer.go({ file, lines: parseFilter(store.state.finder.filter).lines });
    if (store.state.frame.size === 'narrow') viewer.focusCode();
  };
  const focusFilter = (): void => viewer.find('.ec-filter')?.focus();
  const isShortcut = ({ key }: KeyboardEvent): boolean => shortcuts.some(({ keys }) => keys.includes(key));
  const tree = new FileTree({ t, direction, actions, openFile, focusFilter, isShortcut });

  const openBestMatch = async (): Promise<void> => {
    const { name, lines } = parseFilter(store.state.finder.filter);
    const file = name ? tree.firstRow?.node.path : lines && store.state.place.file;
    if (!file) return;
    actions.setFields({});
    await viewer.go({ file, lines });
    viewer.focusCode();
  };

  let shownFile: string | undefined;
  return {
    draw(state, extras) {
      const { finder, frame, choices } = state;
      tree.update({
        ...state.tree,
        files: viewer.files,
        changesOnly: choices.changesOnly && viewer.files.stage > 0,
        filter: finder.filter,
        openPath: state.place.file,
      });
      return sidebar({
        t,
        direction,
        isPage: viewer.isPage,
        isShown: isSidebarShown(state),
        isDrawer: frame.size === 'narrow',
        width: choices.sidebarWidth,
        finder,
        tree,
        results: finder.query
          ? searchResults({ t, links: viewer.links, search: state.search })
          : viewer.extensions
              .map((extension) => extension.find?.(finder.filter, tree.firstRow?.match))
              .find(Boolean),
        extras,
        actions,
        openBestMatch,
        searchSelection: () => commands.searchSelection(),
        // In a drawer or in fullscreen, Escape has that to close instead.
        leaveField: frame.size === 'narrow' || state.isFullscreen ? undefined : viewer.focusCode,
      });
    },
    afterDraw({ finder }, before) {
      if (finder.filter === before.finder.filter) return;
      tree.element.parentElement?.scrollTo(0, 0);
      if (!finder.filter) tree.scrollToCurrent();
    },
    afterMove({ place: { file = '', folder } }) {
      // The root's files stand under all its folders, and a newcomer needs to see those first.
      const staysPut = shownFile === undefined ? !file.includes('/') : file === shownFile;
      if (!staysPut || folder !== undefined) tree.scrollToCurrent();
      shownFile = file;
    },
    showFolder(folder) {
      store.batch(() => {
        actions.showSidebar(true);
        actions.pointAtFolder(rowPathOf(viewer.files.inTree, folder));
      });
      tree.focusActive();
      tree.scrollToCurrent();
    },
  };
}
