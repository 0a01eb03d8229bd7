import { render } from 'lit/html.js';
import { inTreeOrder } from '../format/file-tree.js';
import type { Translate } from '../format/messages.js';
import type { SnapshotIndex, TourStep } from '../format/payload.js';
import type { SnapshotReader } from '../format/snapshot-reader.js';
import { baseName } from '../format/tree-path.js';
import { Actions } from './actions.js';
import { PageHistory, type ScrollPosition } from './browser/page-history.js';
import { scaleOf } from './browser/scale.js';
import { ThemeSwitch } from './browser/theme.js';
import { loadContent, type Content, type Mode } from './content.js';
import { Search } from './find/search.js';
import { listenForKeys } from './keys.js';
import type { Locale } from './locale.js';
import { FileTree } from './panels/file-tree.js';
import { layout } from './panels/layout.js';
import { formatLink, parseLink, type Place } from './place.js';
import { StageFiles } from './stage-files.js';

/** Below these widths of the element, the tour moves under the code and the tree becomes a drawer. */
const WIDTHS = { medium: 1040, narrow: 700 };

const LOW_HEIGHT = 480;

/** What the reader has switched. */
export interface Choices {
  wraps: boolean;
  showsWhitespace: boolean;
  changesOnly: boolean;
  /** In pixels. Absent: the stylesheet's. */
  textSize?: number;
  sidebarWidth?: number;
  showsSidebar: boolean;
  showsDrawer: boolean;
  showsAbout: boolean;
  showsTour: boolean;
  showsOptions: boolean;
  showsHelp: boolean;
}

export interface GoOptions {
  replacesHistory?: boolean;
  position?: ScrollPosition;
  /** Leaves the scroll position alone, as when a line number is clicked. */
  staysPut?: boolean;
}

/** One viewer: its state, and the moves between places. The panels draw it. */
export class App {
  readonly index: SnapshotIndex;
  readonly t: Translate;
  readonly isPage: boolean;
  readonly theme: ThemeSwitch;
  readonly actions = new Actions(this);
  readonly search = new Search(this);
  readonly tree: FileTree;
  readonly choices: Choices;
  /** How the reader chose to see each file. */
  readonly modes = new Map<string, Mode>();
  place: Place = {};
  files: StageFiles;
  content?: Content;
  /** The last step visited, which the reader can come back to. */
  tour: { index: number; step?: number } = { index: 0 };
  size: 'wide' | 'medium' | 'narrow' = 'wide';
  /** A phone on its side: narrow, but with the tour beside the code. */
  isLow = false;
  #history?: PageHistory;
  #moves = 0;

  constructor(
    readonly host: HTMLElement,
    readonly root: ShadowRoot,
    readonly reader: SnapshotReader,
    readonly locale: Locale,
  ) {
    const { theme, wordWrap, start } = (this.index = reader.index);
    this.t = locale.t;
    this.isPage = host.hasAttribute('data-page');
    this.theme = new ThemeSwitch(host, theme, () => this.update());
    this.files = new StageFiles(reader, start.stage);
    this.choices = {
      ...{ wraps: wordWrap, showsWhitespace: false, changesOnly: Boolean(start.changesOnly) },
      ...{ showsSidebar: this.index.files.length > 1 || this.isPage, showsDrawer: false },
      ...{ showsAbout: true, showsTour: true, showsOptions: false, showsHelp: false },
    };
    this.tree = new FileTree(this);
  }

  async start(): Promise<void> {
    this.#measure();
    this.choices.showsAbout = !this.isLow;
    if (this.isPage) {
      document.documentElement.lang = this.locale.tag;
      this.#history = new PageHistory(
        () => this.#position(),
        (hash, position) => void this.go(this.#orStart(parseLink(hash)), { replacesHistory: true, position }),
      );
    }
    await this.go(this.#orStart(this.isPage ? parseLink(location.hash) : {}), { replacesHistory: true });
    new ResizeObserver(() => this.#measure() && this.update()).observe(this.host);
    listenForKeys(this);
    this.actions.listen();
  }

  /** The drawer lies over the file and the tour. */
  get isCovered(): boolean {
    return this.size === 'narrow' && this.choices.showsDrawer;
  }

  update(): void {
    // Nothing is drawn until the first file is ready, so the reader never sees an empty frame.
    if (this.content) render(layout(this), this.root);
  }

  choose(choices: Partial<Choices>): void {
    Object.assign(this.choices, choices);
    this.update();
  }

  find<T extends HTMLElement = HTMLElement>(selector: string): T | null {
    return this.root.querySelector<T>(selector);
  }

  linkOf(place: Place): string {
    return formatLink(place.step === undefined ? { stage: this.files.stage, ...place } : place, this.index);
  }

  async go(
    target: Place,
    { replacesHistory = false, position, staysPut = false }: GoOptions = {},
  ): Promise<void> {
    const move = ++this.#moves;
    const step = this.index.tours[target.tour ?? 0]?.steps[target.step ?? -1];
    const files = this.#filesFor(step ?? target);
    const place: Place = step
      ? { tour: target.tour ?? 0, step: target.step, file: step.file, lines: step.lines, span: step.span }
      : { ...target, tour: undefined, step: undefined };
    const folder =
      step?.folder ??
      (place.file !== undefined && !files.byPath.has(place.file) && files.hasFolder(place.file)
        ? place.file
        : undefined);
    if (folder !== undefined) place.file = readmeIn(files, folder);
    place.file ??= this.#fileToKeep(files);
    place.stage = files.stage;

    this.#history?.record(formatLink(place, this.index), replacesHistory);
    // The file and its place change together, so that a slow move cannot leave one without the other.
    const content = await loadContent(this, files, place);
    if (move !== this.#moves) return;
    const before = { place: this.place, content: this.content };
    Object.assign(this, { place, files, content });
    if (step) {
      this.tour = { index: place.tour ?? 0, step: place.step };
      this.choices.showsTour = true;
      this.choices.showsAbout &&= this.size === 'wide';
    }
    this.choices.showsDrawer &&= folder !== undefined;
    this.tree.follow();
    if (place.stage !== before.place.stage) this.search.restart();
    const hadFocus = before.content?.element.contains(this.root.activeElement);
    this.update();
    if (folder !== undefined) this.tree.showFolder(folder);
    else this.tree.scrollToCurrent();
    if (step) this.find('.ec-tour-body')?.scrollTo(0, 0);
    if (hadFocus && content !== before.content) this.focusCode();
    if (content !== before.content) before.content?.code?.dispose();
    this.#scroll(content, content !== before.content, position, staysPut);

    if (place.file === before.place.file && place.stage === before.place.stage) return;
    const detail = { path: place.file, stage: files.stage + 1 };
    this.host.dispatchEvent(new CustomEvent('filechange', { detail, bubbles: true, composed: true }));
  }

  /** Draws the open file anew, after a choice that changes its markup. */
  redraw(): Promise<void> {
    return this.go(this.place, { replacesHistory: true, position: this.#position() });
  }

  /** Moves along the tour by one step. */
  step(direction: 1 | -1): void {
    const { index, step = -1 } = this.tour;
    if (this.index.tours[index]?.steps[step + direction])
      void this.go({ tour: index, step: step + direction });
  }

  focusCode(): void {
    this.find('.ec-scroll')?.focus({ preventScroll: true });
  }

  #orStart(place: Place): Place {
    const { start } = this.index;
    const isEmpty = (place.file ?? place.step ?? place.stage) === undefined;
    return isEmpty ? { stage: start.stage, file: start.file, lines: place.lines ?? start.lines } : place;
  }

  /** A link that names no stage means this one, or else the first that has its file. */
  #filesFor({ stage, file }: Place | TourStep): StageFiles {
    const elsewhere =
      file !== undefined &&
      !this.files.byPath.has(file) &&
      this.index.files.find(({ path }) => path === file);
    const wanted = Math.min(
      stage ?? (elsewhere ? (elsewhere.stages?.[0] ?? 0) : this.files.stage),
      this.index.stages.length - 1,
    );
    return wanted === this.files.stage ? this.files : new StageFiles(this.reader, wanted);
  }

  /** What to show at a place that names no file: the open one if it still fits, else the first change. */
  #fileToKeep(files: StageFiles): string | undefined {
    const current = files.byPath.get(this.place.file ?? this.index.start.file ?? '');
    if (current && (current.change || !this.choices.changesOnly || files === this.files)) return current.path;
    const listed = inTreeOrder(files.all.filter(({ entry }) => !entry.unlisted));
    return (
      listed.find(({ change }) => change) ??
      current ??
      files.byPath.get(this.index.start.file ?? '') ??
      listed[0]
    )?.path;
  }

  #scroll(
    { code, element }: Content,
    isNew: boolean,
    position: ScrollPosition | undefined,
    staysPut: boolean,
  ): void {
    const scroller = this.find('.ec-scroll');
    const { lines, anchor } = this.place;
    if (!scroller) return;
    if (isNew) scroller.scrollTo(0, 0);
    code?.select(lines);
    if (position) {
      if (code && position.row !== undefined) code.scrollToRow(position.row, position.top);
      else scroller.scrollTop = position.top;
      scroller.scrollLeft = position.left;
    } else if (code && lines && !staysPut) {
      if (!code.reveal(lines)) this.actions.say(this.t('linePastEnd', { line: lines[0] }));
    } else if (anchor !== undefined) {
      const wanted = anchor.toLowerCase();
      const target = [...element.querySelectorAll<HTMLElement>('[data-anchor]')].find(
        ({ dataset }) => dataset.anchor?.toLowerCase() === wanted,
      );
      // scrollIntoView would also scroll the host page of an embed.
      scroller.scrollTop += target
        ? (target.getBoundingClientRect().top - scroller.getBoundingClientRect().top) / scaleOf(scroller) - 8
        : -scroller.scrollTop;
    } else if (isNew) code?.revealFirstMark();
  }

  #position(): ScrollPosition {
    const { scrollTop: top = 0, scrollLeft: left = 0 } = this.find('.ec-scroll') ?? {};
    return { top, left, ...this.content?.code?.topRow() };
  }

  /** Says whether the size class changed. A hidden element has no width, and counts as wide. */
  #measure(): boolean {
    const width = this.host.clientWidth || Infinity;
    const before = `${this.size} ${this.isLow}`;
    const fillsWindow = this.isPage || this.actions.isFullscreen;
    this.isLow = fillsWindow && innerHeight < LOW_HEIGHT && width > innerHeight && width < WIDTHS.medium;
    this.size = width < WIDTHS.narrow || this.isLow ? 'narrow' : width < WIDTHS.medium ? 'medium' : 'wide';
    return before !== `${this.size} ${this.isLow}`;
  }
}

function readmeIn(files: StageFiles, folder: string): string | undefined {
  const prefix = folder && `${folder}/`;
  return files.present.find(
    ({ path }) => path === prefix + baseName(path) && /^readme\b/i.test(baseName(path)),
  )?.path;
}
