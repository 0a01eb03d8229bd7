import type { MessageKey } from '../../format/base/messages.js';
import type { SnapshotIndex, Span } from '../../format/snapshot/payload.js';
import type { Frame } from './frame.js';
import type { Place } from './place.js';

/** Everything about one viewer that can change. It holds no DOM, so it can be tested without a browser. */
export interface State {
  /** It names a stage once the first file is open. */
  readonly place: Place;
  readonly frame: Frame;
  readonly choices: Choices;
  /** How the reader chose to see each file, by path. */
  readonly modes: ReadonlyMap<string, Mode>;
  readonly tree: TreeState;
  readonly finder: Finder;
  readonly search: SearchState;
  /** The line that tells how an action went. */
  readonly message: { text: string; isFileCopied?: boolean };
  readonly isDark: boolean;
  readonly isFullscreen: boolean;
  /** Each feature's slice, by the feature's name. */
  readonly features: Readonly<Record<string, unknown>>;
}

/** A way to show a file. It is also the key of its label. */
export type Mode = MessageKey;

/** What the reader has switched. */
export interface Choices {
  wraps: boolean;
  showsWhitespace: boolean;
  changesOnly: boolean;
  wantsSideBySide: boolean;
  ignoresWhitespace?: boolean;
  /** In pixels. Absent: the stylesheet's. */
  textSize?: number;
  sidebarWidth?: number;
  showsSidebar: boolean;
  /** The sidebar of a narrow frame, which lies over the file. */
  showsDrawer: boolean;
  showsAbout: boolean;
  showsOptions: boolean;
  showsHelp: boolean;
}

export interface TreeState {
  expanded: ReadonlySet<string>;
  /** The row that Tab lands on. */
  active?: string;
  /** The folder that a link, a breadcrumb or a tour step leads to. */
  pointedAt?: string;
}

/** The sidebar's fields. The first two share the room below them, so at most one of them has text. */
export interface Finder {
  /** The text of "Go to file". */
  filter: string;
  /** The text of "Search in files". */
  query: string;
  /** The text of "Filter by path", which narrows the search and outlasts it. */
  paths: string;
  switches: { matchCase: boolean; wholeWord: boolean; regex: boolean };
}

export interface SearchState {
  results: readonly FileHits[];
  count: number;
  isRunning: boolean;
  problem?: MessageKey;
}

export interface FileHits {
  path: string;
  /** Set for prose, whose `path` is its title. */
  isProse?: boolean;
  hits: Hit[];
}

export interface Hit {
  line: number;
  span: Span;
  /** Set when the span counts in a section of the file, such as a cell. */
  section?: { anchor: string; label: string };
  /** Set in prose. */
  place?: Place;
  excerpt: [before: string, match: string, after: string];
}

export const NO_SEARCH: SearchState = { results: [], count: 0, isRunning: false };

export function initialState(index: SnapshotIndex, frame: Frame, isPage: boolean): State {
  return {
    place: {},
    frame,
    choices: {
      wraps: index.wordWrap,
      showsWhitespace: false,
      changesOnly: Boolean(index.start.changesOnly),
      wantsSideBySide: false,
      showsSidebar: !index.chapters && !index.layout && (isPage || index.files.length > 1),
      showsDrawer: false,
      showsAbout: !frame.isLow && !index.chapters,
      showsOptions: false,
      showsHelp: false,
    },
    modes: new Map(),
    tree: { expanded: new Set() },
    finder: {
      filter: '',
      query: '',
      paths: '',
      switches: { matchCase: false, wholeWord: false, regex: false },
    },
    search: NO_SEARCH,
    message: { text: '' },
    isDark: false,
    isFullscreen: false,
    features: {},
  };
}

export function isSidebarShown({ frame, choices }: State): boolean {
  return frame.size === 'narrow' ? choices.showsDrawer : choices.showsSidebar;
}

/** Says whether the drawer lies over the file and the tour. */
export function isCovered({ frame, choices }: State): boolean {
  return frame.size === 'narrow' && choices.showsDrawer;
}
