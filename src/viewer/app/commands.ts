import { copyText } from '../../format/text/copy-text.js';
import type { LineRange } from '../../format/snapshot/payload.js';
import type { Download } from '../../format/snapshot/source.js';
import { baseName } from '../../format/base/tree-path.js';
import { toggleFullscreen } from '../browser/fullscreen.js';
import { linkTo } from '../browser/page-history.js';
import { maybeBlocksDownloads, saveFile } from '../browser/save-file.js';
import { selectionIn } from '../browser/selection.js';
import { toggleTheme } from '../browser/theme.js';
import type { Viewer } from '../contract.js';
import { escapePattern } from '../find/escape-pattern.js';
import type { Choices, Mode } from '../state/state.js';

const TEXT_SIZES = [10, 11, 12, 13, 14, 16, 18, 20, 24, 28, 32];

/** What buttons and keys do when that takes the browser as well as the state. */
export class Commands {
  readonly #viewer: Viewer;

  constructor(viewer: Viewer) {
    this.#viewer = viewer;
  }

  async copyFile(lines?: LineRange): Promise<void> {
    const { content, source, waitFor } = this.#viewer;
    let file = content?.subject?.file;
    if (file?.isPartial) file = await waitFor(source.file(file.entry)).catch(() => undefined);
    if (file) await this.#viewer.copy(copyText(file.text, file.view, lines), !lines);
  }

  copyLink(): Promise<void> {
    const { links, store } = this.#viewer;
    return this.#viewer.copy(linkTo(links.hrefOf(store.state.place)));
  }

  async downloadFile(): Promise<void> {
    const { source, content } = this.#viewer;
    const entry = content?.subject?.file.entry;
    if (entry)
      await this.#save(source.bytes(entry).then((bytes) => ({ name: baseName(entry.path), parts: [bytes] })));
  }

  downloadZip(): Promise<void> {
    return this.#save(this.#viewer.source.zip(this.#viewer.files.stage));
  }

  toggleTheme(): void {
    toggleTheme(this.#viewer.host);
  }

  async toggleFullscreen(): Promise<void> {
    const { host, t } = this.#viewer;
    if (!(await toggleFullscreen(host))) this.#viewer.say(t('fullscreenBlocked'));
  }

  resizeText(direction: 1 | -1): void {
    const scroller = this.#viewer.find('.ec-scroll');
    const current = scroller ? parseFloat(getComputedStyle(scroller).fontSize) : 0;
    const next =
      direction > 0
        ? TEXT_SIZES.find((size) => size > current)
        : TEXT_SIZES.filter((size) => size < current).at(-1);
    this.#reflow({ textSize: next ?? current });
  }

  toggleWrap(): void {
    this.#reflow({ wraps: !this.#viewer.store.state.choices.wraps });
  }

  /** White space is part of the rows' markup, so the file is drawn anew. */
  toggleWhitespace(): Promise<void> {
    const viewer = this.#viewer;
    const { place, choices } = viewer.store.state;
    viewer.actions.choose({ showsWhitespace: !choices.showsWhitespace });
    return viewer.go(place, { replacesHistory: true, bookmark: viewer.bookmark() });
  }

  foldAll(isFolded: boolean): void {
    this.#viewer.content?.code?.foldAll(isFolded);
  }

  showMode(mode: Mode): Promise<void> {
    const { place } = this.#viewer.store.state;
    this.#viewer.actions.chooseMode(place.file ?? '', mode);
    // Selected lines would bring the source back, and an anchor the preview.
    const isRendered =
      mode === 'preview' || (mode === 'diff' && this.#viewer.content?.subject?.file.view.cellChanges);
    return this.#viewer.go(isRendered || place.anchor ? { file: place.file } : place, {
      replacesHistory: true,
    });
  }

  showHelp(): void {
    const viewer = this.#viewer;
    // The dialog hands the focus back to where it was, which must not be in the menu that now closes.
    if (viewer.store.state.choices.showsOptions) viewer.find('.ec-options > button')?.focus();
    viewer.actions.choose({ showsOptions: false, showsHelp: true });
    viewer.find<HTMLDialogElement>('dialog')?.showModal();
  }

  /** Puts the cursor in "Go to file" or "Search in files", with its text selected or replaced. */
  focusField(field: 'filter' | 'query', text?: string): void {
    const { actions } = this.#viewer;
    actions.showSidebar(true);
    const input = this.#viewer.find<HTMLInputElement>(`.ec-${field}`);
    input?.focus();
    if (text === undefined) input?.select();
    else actions.setFields({ [field]: text });
  }

  startSearch(): void {
    this.searchSelection();
    this.focusField('query');
  }

  /** Searches for the selected text, if that is a piece of one line. */
  searchSelection(): void {
    const { store, actions } = this.#viewer;
    const body = this.#viewer.find('.ec-work');
    const range = body && selectionIn(body);
    const text = range?.toString().trim();
    if (!range || !text || text.includes('\n') || spansRows(range)) return;
    actions.setFields({ query: store.state.finder.switches.regex ? escapePattern(text) : text });
  }

  /** Makes a choice that changes the height of rows, and keeps the top row where it is. */
  #reflow(choices: Partial<Choices>): void {
    const code = this.#viewer.content?.code;
    const top = code?.topRow();
    this.#viewer.actions.choose(choices);
    if (top) code?.scrollToRow(top.row, top.top);
  }

  async #save(reading: Promise<Download>): Promise<void> {
    const { t } = this.#viewer;
    try {
      const { name, parts } = await this.#viewer.waitFor(reading);
      saveFile(name, parts, name.endsWith('.zip') ? 'application/zip' : undefined);
      if (maybeBlocksDownloads()) this.#viewer.say(t('downloadSandboxed'));
    } catch (error) {
      // A source that gives a download up has told the reader why.
      if ((error as Error).name !== 'AbortError') this.#viewer.say(t('damaged'));
    }
  }
}

/** Rows have no line ends between them. A triple click ends at the very start of the next one. */
function spansRows(range: Range): boolean {
  const rows = [...range.cloneContents().querySelectorAll('.ec-row')];
  return rows.filter(({ textContent }) => textContent).length > 1;
}
