import type { MessageKey } from '../../format/base/messages.js';
import { foldersAbove } from '../../format/base/tree-path.js';
import type { Frame } from './frame.js';
import type { Route } from './route.js';
import {
  NO_SEARCH,
  type Choices,
  type FileHits,
  type Finder,
  type Mode,
  type State,
  type TreeState,
} from './state.js';
import type { ActionsOf } from './store.js';
import { rowPathOf } from './tree-rows.js';

/** Every way in which the state outside the features' slices can change. */
export const TRANSITIONS = {
  arrive,
  choose,
  showSidebar,
  pointAtFolder,
  setFields,

  chooseMode: (state: State, path: string, mode: Mode): State => ({
    ...state,
    modes: new Map(state.modes).set(path, mode),
  }),
  resize: (state: State, frame: Frame): State =>
    frame.size === state.frame.size && frame.isLow === state.frame.isLow ? state : { ...state, frame },
  setDark: (state: State, isDark: boolean): State => ({ ...state, isDark }),
  setFullscreen: (state: State, isFullscreen: boolean): State => ({ ...state, isFullscreen }),
  setMessage: (state: State, message: State['message']): State => ({ ...state, message }),

  activateRow: (state: State, active: string): State => ({ ...state, tree: { ...state.tree, active } }),
  expandFolders: (state: State, folders: string[]): State => ({
    ...state,
    tree: expand(state.tree, folders),
  }),
  toggleFolder(state: State, folder: string): State {
    const expanded = new Set(state.tree.expanded);
    if (!expanded.delete(folder)) expanded.add(folder);
    return { ...state, tree: { ...state.tree, expanded, active: folder } };
  },

  toggleSwitch(state: State, name: keyof Finder['switches']): State {
    const switches = { ...state.finder.switches, [name]: !state.finder.switches[name] };
    return restartSearch({ ...state, finder: { ...state.finder, switches } });
  },
  filterPaths: (state: State, paths: string): State =>
    restartSearch({ ...state, finder: { ...state.finder, paths } }),
  addHits(state: State, found: FileHits[]): State {
    const { results, count } = state.search;
    const added = found.reduce((sum, { hits }) => sum + hits.length, 0);
    return { ...state, search: { ...state.search, results: [...results, ...found], count: count + added } };
  },
  endSearch: (state: State, problem?: MessageKey): State => ({
    ...state,
    search: { ...state.search, isRunning: false, problem },
  }),
};

export type Actions = ActionsOf<typeof TRANSITIONS>;

/** Moves to a place. A new stage opens the folders that it changes. */
function arrive(state: State, { place, files }: Route): State {
  const { folder } = place;
  const isNewStage = place.stage !== state.place.stage;
  const changed = isNewStage ? files.inTree.filter(({ change }) => change).map(({ path }) => path) : [];
  const { expanded } = expand(state.tree, [...changed, place.file ?? ''].flatMap(foldersAbove));
  const { showsAbout, showsDrawer } = state.choices;
  let next = choose(
    { ...state, place, tree: { expanded, active: place.file } },
    {
      // A tour step needs the room of the description, unless there is plenty.
      showsAbout:
        place.showsAbout ?? (showsAbout && (place.step === undefined || state.frame.size === 'wide')),
      showsDrawer: showsDrawer && folder !== undefined,
    },
  );
  if (isNewStage) next = restartSearch(next);
  return folder === undefined ? next : pointAtFolder(next, rowPathOf(files.inTree, folder));
}

function choose(state: State, choices: Partial<Choices>): State {
  return { ...state, choices: { ...state.choices, ...choices } };
}

function showSidebar(state: State, isShown: boolean): State {
  return choose(state, state.frame.size === 'narrow' ? { showsDrawer: isShown } : { showsSidebar: isShown });
}

function pointAtFolder(state: State, folder: string): State {
  const { expanded } = expand(state.tree, foldersAbove(`${folder}/`));
  return { ...setFields(state, {}), tree: { expanded, active: folder, pointedAt: folder } };
}

/** A field that is not given is cleared. */
function setFields(state: State, { filter = '', query = '' }: { filter?: string; query?: string }): State {
  const next = restartSearch({ ...state, finder: { ...state.finder, filter, query } });
  if (filter === state.finder.filter) return next;
  return { ...next, tree: { ...state.tree, active: filter ? undefined : state.place.file } };
}

function restartSearch(state: State): State {
  return { ...state, search: { ...NO_SEARCH, isRunning: state.finder.query !== '' } };
}

/** Keeps the set itself when nothing is new, so that the tree need not list its rows again. */
function expand(tree: TreeState, folders: string[]): TreeState {
  if (folders.every((folder) => tree.expanded.has(folder))) return tree;
  return { ...tree, expanded: new Set([...tree.expanded, ...folders]) };
}
