import type { TemplateResult } from 'lit/html.js';
import type { MessageKey, Translate } from '../format/base/messages.js';
import type { FileEntry, LineRange, SnapshotIndex } from '../format/snapshot/payload.js';
import type { RichElement, RichText } from '../format/documents/rich-text.js';
import type { OpenFile } from '../format/snapshot/snapshot-reader.js';
import type { Source } from '../format/snapshot/source.js';
import type { SymbolKind } from '../format/symbols/types.js';
import type { CodePane } from './code/code-pane.js';
import type { Rows } from './code/rows.js';
import type { DrawContext } from './draw/context.js';
import type { Links } from './draw/links.js';
import type { PathMatchKind } from './find/match-paths.js';
import type { Actions } from './state/actions.js';
import type { Bookmark } from './state/bookmark.js';
import type { Place } from './state/place.js';
import type { Route } from './state/route.js';
import type { StageFile, StageFiles } from './state/stage-files.js';
import type { Hit, Mode, State } from './state/state.js';
import type { Store } from './state/store.js';

/** Something of the viewer that a snapshot may have no use for. It is the default export of its folder. */
export interface Feature {
  css?: string;
  /** Runs once for each viewer. It returns nothing when this snapshot does not use the feature. */
  setUp(viewer: Viewer): Extension | undefined;
}

/** What a feature adds to a viewer. */
export interface Extension {
  panels?: Panel[];
  shortcuts?: Shortcut[];
  displays?: Display[];
  /** Draws a description or a note. */
  drawProse?(text: RichText, context: DrawContext): HTMLElement;
  /** Draws an element of rich text that the core would show only as its text, such as a formula. */
  drawElement?(node: RichElement, context: DrawContext): HTMLElement | undefined;
  /** The outline of the open file. The first feature that has one wins. */
  outline?(content: Content): Promise<OutlineEntry[] | undefined>;
  /** What "Search in files" looks through in place of a file's text. */
  searchable?(entry: FileEntry): Promise<Searched | undefined> | undefined;
  /** The texts besides files that "Search in files" looks through. */
  prose?(): Promise<SearchedProse[]>;
  /** Prose for the reading panel. */
  book?: Book;
  /** Results to show in place of the tree, when the text of "Go to file" is for this feature. */
  find?(filter: string, bestFile: PathMatchKind | undefined): TemplateResult | undefined;
  /** What to add to the facts beside a file's name. */
  facts?(subject: Subject): string[];
  /** What the reader must be told about a file. */
  notices?(subject: Subject): string[];
  /** What to show in place of a file that could not be read, when the cause is not damage. */
  explain?(error: unknown, route: Route): HTMLElement | undefined;
  keeps?: Kept;
  /** Runs before each move. True cancels the move, and leaves it to the feature to say why. */
  holdsBack?(target: Place): boolean;
  /** Fills in a target that only this feature can look up. It returns nothing when there is nothing to wait for. */
  complete?(target: Place, bookmark?: Bookmark): Promise<Place> | undefined;
  /** Runs with each move, before anything is drawn, so that a slice changes together with the place. */
  onArrive?(route: Route): void;
  /** Runs once a move has been drawn. */
  afterMove?(route: Route): void;
}

/** A small state that stays with the history entry, and comes back with Back, Forward or a reload. */
export interface Kept<Value = unknown> {
  name: string;
  /** Runs when the reader leaves. The value must survive JSON. */
  save(): Value | undefined;
  /** Runs once the file is drawn, and before it is scrolled. The snapshot may have been rebuilt in between. */
  restore(value: Value): void;
}

export interface Searched {
  text: string;
  /** Says where in the file a hit in `text` lies. Absent when `text` is the file's own. */
  locate?(hit: Hit): Hit;
}

export interface SearchedProse {
  title: string;
  /** Each is searched as one line. */
  blocks: { text: RichText; place: Place }[];
}

/** Prose with pointers into the code: a guide, a tour, or the descriptions of the stages. */
export interface Book {
  kind: 'guide' | 'tour' | 'stages';
  title: string;
  pages: Page[];
  /** The page that a place is on, from 0. Undefined for a place outside this book. */
  pageOf(place: Place): number | undefined;
  /** Without a page, what introduces the book. */
  draw(page: number | undefined): unknown;
  /** The headings of the open page. */
  sections?(): (Page & { isCurrent: boolean })[];
  /** Where a reader who has wandered off comes back to. Default: the page's place. */
  resume?(): Place | undefined;
}

export interface Page {
  title: string;
  depth?: number;
  place: Place;
}

export interface OutlineEntry {
  label: string;
  /** From 0. */
  depth: number;
  /** A definition has its line, and a heading its anchor. */
  target: { line: number } | { anchor: string };
  /** The lines of a definition's body, for following the scroll. */
  lines?: LineRange;
  kind?: SymbolKind;
}

/** Where a panel stands. Those that share a slot follow the order of their features. */
export type Slot =
  /** Among the buttons of the top bar. */
  | 'toolbar'
  /** In the top bar, after the title. On a phone it gets a row of its own. */
  | 'title'
  /** Under the top bar. It pushes the code down, so it is for what must be seen at once. */
  | 'header'
  /** Before the open file, or in its place in a small frame. */
  | 'lead'
  /** Beside the open file, or under it in a small frame. */
  | 'aside'
  /** Under a stage's description, where that has the reading panel to itself. */
  | 'stage-text'
  /** Among the buttons of the file's header. */
  | 'file-tools'
  /** In the menu of view options. */
  | 'menu'
  /** In the bar of the selected lines. */
  | 'selection'
  /** Just above the file's scrolling content. */
  | 'over-file'
  /** Just under it. */
  | 'under-file'
  /** Between the sidebar's fields and the tree. */
  | 'over-tree'
  /** Under the tree. */
  | 'sidebar';

export interface Panel {
  slot: Slot;
  /** Runs after each change of state. It hands a template the slice of state and the actions that it needs. */
  draw(state: State): unknown;
}

export interface Shortcut {
  /** Values of `KeyboardEvent.key`. The help dialog lists them. */
  keys: string[];
  label: MessageKey;
  /** Says whether the key is ours now. If not, it goes on to the browser and the host page. */
  applies?(event: KeyboardEvent, target: HTMLElement): boolean;
  run(): unknown;
}

/** One way to show a file. Of those that fit, the first is the default, and hides later ones of its mode. */
export interface Display {
  mode: Mode;
  /** Set when it shows the file's lines. Only such a display can open a link to lines. */
  showsLines?: boolean;
  /** Names what else its markup depends on. A move draws the file anew when this has changed. */
  variant?(): string;
  fits(subject: Subject): boolean;
  draw(subject: Subject, tools: DisplayTools): Drawn | Promise<Drawn>;
}

/** The file that a display is asked about. */
export interface Subject {
  file: OpenFile;
  stageFile: StageFile;
}

export interface DisplayTools {
  context: DrawContext;
  drawCode(rows: Rows): Drawn;
}

export interface Drawn {
  element: HTMLElement;
  code?: CodePane;
  /** Goes to the next or the previous change that is no run of lines. False at the file's end. */
  stepChange?(direction: 1 | -1): boolean;
  /** In place of what is said of the file's source, such as its number of lines and the caps on them. */
  facts?: string[];
  notices?: string[];
}

/** The open file, drawn. */
export interface Content extends Drawn {
  /** Equal keys mean equal markup. */
  key?: string;
  subject?: Subject;
  description?: HTMLElement;
  mode?: Mode;
  modes: Mode[];
  facts: string[];
  notices: string[];
}

export interface GoOptions {
  replacesHistory?: boolean;
  /** Shows the place as the reader left it. */
  bookmark?: Bookmark;
  /** Leaves the scroll position alone, as when a line number is clicked. */
  staysPut?: boolean;
}

/**
 * What a feature's `setUp` gets, and the wiring in `app`. Their helpers name only the roles below that they use,
 * and a panel gets only values.
 */
export type Viewer = Words & Shown & Stateful & Surface & Navigation & Feedback & Extended;

/** The reader's language. */
export interface Words {
  readonly t: Translate;
  readonly language: string;
  readonly direction: 'ltr' | 'rtl';
}

/** The snapshot, and what of it is on show. */
export interface Shown {
  readonly source: Source;
  readonly index: SnapshotIndex;
  /** The files of the stage on show. */
  readonly files: StageFiles;
  /** Absent until the first file is drawn. */
  readonly content: Content | undefined;
}

export interface Stateful {
  readonly store: Store<State>;
  readonly actions: Actions;
}

/** The element that the viewer lives in. */
export interface Surface {
  readonly host: HTMLElement;
  readonly root: ShadowRoot;
  /** False in an embed. */
  readonly isPage: boolean;
  /** Aborted when this viewer is disposed of. Give it to every listener outside the shadow root. */
  readonly signal: AbortSignal;
  find<T extends HTMLElement = HTMLElement>(selector: string): T | null;
  focusCode(): void;
}

export interface Navigation {
  readonly links: Links;
  go(target: Place, options?: GoOptions): Promise<void>;
  /** How the reader has the present place, for a later `go`. Absent until the first file is drawn. */
  bookmark(): Bookmark | undefined;
  /** Changes the selection in the open file, and nothing else. */
  selectLines(lines: LineRange | undefined): void;
  /** Replaces this viewer with one on another source, at the same place and with the same choices. */
  restart(source: Source, place?: Place): Promise<void>;
}

/** Tells the reader how an action went. */
export interface Feedback {
  /** Shows a message for as long as it takes to read. */
  say(message: string): void;
  /** Tells the reader that something is on its way, if it takes long enough to notice. */
  waitFor<T>(work: Promise<T>): Promise<T>;
  copy(text: string, isWholeFile?: boolean): Promise<void>;
}

/** What the features draw and find for each other. */
export interface Extended {
  /** It is complete once the first file is drawn. */
  readonly extensions: readonly Extension[];
  drawContext(files?: StageFiles, path?: string): DrawContext;
}
