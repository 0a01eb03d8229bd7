import type { LineRange } from '../../format/snapshot/payload.js';
import type { OpenFile } from '../../format/snapshot/snapshot-reader.js';
import { create } from '../browser/create.js';
import { afterPaint, nextTask } from '../browser/next-task.js';
import { scaleOf } from '../browser/scale.js';
import { aimTaps } from './aim-taps.js';
import { drawNotes, drawRow, type RowContext } from './draw-row.js';
import { Folds, type Visibility } from './folds.js';
import { listenForLineClicks, type LineSelection } from './line-clicks.js';
import type { Row, RowRange, Rows } from './rows.js';

/** About a screen. code.css has the same number. */
const CHUNK_ROWS = 40;
const USUAL_ROW_PIXELS = 20;
/** A file of up to this many rows is drawn in one go, and always laid out whole. */
const SHORT_FILE_ROWS = 600;
const SLICE_MILLISECONDS = 12;

export interface CodeContext extends RowContext {
  selection: LineSelection;
  /** The first file is drawn by code that the browser has not yet optimised, several times slower. */
  isFirstFile: boolean;
  focusCode(): void;
}

interface DrawnRow {
  row: HTMLElement;
  bar?: HTMLElement;
  toggle?: HTMLElement;
  beside?: HTMLElement;
  notes: HTMLElement[];
}

/**
 * The lines of one file. Every line ends up in the DOM, where the browser's find and select-all reach it.
 * A long file gets its first screen at once and the rest in slices, in chunks that are laid out only when near.
 */
export class CodePane {
  readonly element = create('div', 'ec-code', { dir: 'ltr', part: 'code', translate: 'no' });
  readonly #rows: Rows;
  readonly #file: OpenFile;
  readonly #context: CodeContext;
  readonly #folds: Folds;
  readonly #chunks: HTMLElement[] = [];
  readonly #drawn: (DrawnRow | undefined)[] = [];
  #visibilities: Visibility[];
  #selected?: LineRange;
  #isPointed = false;
  #isDisposed = false;

  constructor(rows: Rows, file: OpenFile, context: CodeContext) {
    this.#rows = rows;
    this.#file = file;
    this.#context = context;
    this.#folds = new Folds(rows);
    this.#visibilities = this.#folds.visibilities();
    const { element } = this;
    const digits = String(Math.max(rows.text.lines.count, rows.oldText?.lines.count ?? 0, 100)).length;
    element.style.setProperty('--_digits', String(digits));
    element.style.tabSize = String(file.entry.tabWidth ?? '');
    element.classList.toggle('ec-patch', file.entry.language === 'diff');
    element.classList.toggle('ec-has-focus', Boolean(file.view.marks?.some(({ kind }) => kind === 'focus')));
    for (let first = 0; first < rows.rows.length; first += CHUNK_ROWS)
      this.#chunks.push(element.appendChild(create('div', 'ec-chunk')));

    element.classList.toggle('ec-long', !this.#isShort);
    if (this.#isShort && !context.isFirstFile) this.drawAll();
    else {
      this.#sizeChunks();
      this.#drawAround(0);
      void this.#drawTheRest();
    }
    aimTaps(element);
    listenForLineClicks(element, context.selection);
  }

  drawAll(): void {
    this.#chunks.forEach((_, chunk) => this.#drawChunk(chunk));
  }

  dispose(): void {
    this.#isDisposed = true;
  }

  hasLine(line: number): boolean {
    return line <= this.#rows.text.lines.count;
  }

  select(lines: LineRange | undefined, isPointed = false): void {
    if (String(lines) === String(this.#selected) && isPointed === this.#isPointed) return;
    [this.#selected, this.#isPointed] = [lines, isPointed];
    this.#drawn.forEach((_, index) => this.#showState(index));
  }

  /** Unfolds some lines and scrolls them into view. False when they are not among those shown. */
  reveal([first, last]: LineRange): boolean {
    const start = this.#rowOf(first);
    if (start < 0) return false;
    const after = this.#rowOf(last + 1);
    const end = Math.max(start, (after < 0 ? this.#rows.rows.length : after) - 1);
    this.#refold(() => this.#folds.open([start, end]));
    this.#bringIntoView([start, end]);
    const match = this.element.querySelector('.ec-match')?.getBoundingClientRect();
    const view = this.#scroller.getBoundingClientRect();
    // On a long line the hit may be far from the line's start.
    if (match && match.bottom > view.bottom)
      this.#scroller.scrollTop += (match.top - view.top - view.height / 3) / scaleOf(this.#scroller);
    if (match && match.right > view.right)
      this.#scroller.scrollLeft += (match.left - view.left - view.width / 2) / scaleOf(this.#scroller);
    return true;
  }

  /** Scrolls to a line that a diff removes. */
  revealOld(line: number): void {
    const row = this.#rows.rows.findIndex(
      (each) => each.change && (each.change === 'del' ? each.line : each.oldLine) === line,
    );
    if (row >= 0) this.#bringIntoView([row, row]);
  }

  /** Where lines are in focus, the others are dimmed, so the file opens on them. */
  revealFirstMark(): void {
    const focus = this.#file.view.marks?.find(({ kind }) => kind === 'focus');
    if (focus && !this.#rows.oldText) this.reveal(focus.lines);
  }

  /** The first row on screen, and how far it is from the top. */
  topRow(): { row: number; line: number; top: number } | undefined {
    const edge = this.#scroller.getBoundingClientRect().top;
    // Rows have fractions of pixels, and a sliver of one is not what the reader is at.
    const isBelow = (element?: HTMLElement): boolean =>
      Boolean(element && element.getBoundingClientRect().bottom > edge + 2);
    const first = this.#chunks.findIndex(isBelow) * CHUNK_ROWS;
    for (let row = first; row >= 0 && row < first + CHUNK_ROWS; row++) {
      const element = this.#drawn[row]?.row;
      if (element && !this.#isHidden(row) && isBelow(element))
        return {
          row,
          line: this.#rows.rows[row]?.line ?? 0,
          top: element.getBoundingClientRect().top - edge,
        };
    }
    return undefined;
  }

  /** The first line of the new text on screen. */
  topLine(): number | undefined {
    const top = this.topRow();
    return top && this.#rows.rows.slice(top.row).find(({ change }) => change !== 'del')?.line;
  }

  scrollToRow(row: number, top: number): void {
    this.#refold(() => this.#folds.open([row, row]));
    this.#drawAround(row);
    const scroller = this.#scroller;
    const box = this.#boxOf(row);
    // A wrapped row may have been taller when `top` was measured.
    const wanted = top <= -box.height ? 0 : top;
    scroller.scrollTop += (box.top - scroller.getBoundingClientRect().top - wanted) / scaleOf(scroller);
  }

  /** The row that a bookmark means. Its index no longer holds in another layout of a diff, or a rebuilt snapshot. */
  findRow(index: number, line: number): number {
    const row = this.#rows.rows[index]?.line === line ? index : this.#rowOf(line);
    return row < 0 ? this.#rows.rows.length - 1 : row;
  }

  /** Says whether a line of the new text is on screen. */
  isInView(line: number | undefined): boolean {
    const box = line ? this.#drawn[this.#rowOf(line)]?.row.getBoundingClientRect() : undefined;
    const view = this.#scroller.getBoundingClientRect();
    return box !== undefined && box.bottom > view.top && box.top < view.bottom;
  }

  /** Brings a line of the new text to the top, or the first after it that is not folded away. */
  scrollToLine(line: number): void {
    const row = this.#visibilities.indexOf('shown', this.#rowOf(line));
    if (row >= 0) this.scrollToRow(row, 0);
  }

  /** Acts on the top row instead, unless the line is on screen. */
  toggleFoldAt(line: number | undefined): void {
    const head = this.#folds.headOf(
      line && this.isInView(line) ? this.#rowOf(line) : (this.topRow()?.row ?? 0),
    );
    if (head !== undefined) this.#refold(() => this.#folds.toggle(head));
  }

  foldAll(isFolded: boolean): void {
    this.#refold(() => (isFolded ? this.#folds.closeAll() : this.#folds.open([0, Infinity])));
  }

  get #isShort(): boolean {
    return this.#rows.rows.length <= SHORT_FILE_ROWS;
  }

  get #scroller(): HTMLElement {
    return this.element.parentElement ?? this.element;
  }

  #isHidden(row: number): boolean {
    return this.#visibilities[row] !== 'shown';
  }

  /** The first row at or after a line of the new text. */
  #rowOf(line: number): number {
    const { rows, text, oldText } = this.#rows;
    return rows.findIndex((row) => row.line >= line && (row.change !== 'del' || text === oldText));
  }

  #boxOf(row: number): DOMRect {
    this.#drawChunk(Math.floor(row / CHUNK_ROWS));
    return (this.#drawn[row]?.row ?? this.element).getBoundingClientRect();
  }

  #bringIntoView([first, last]: RowRange): void {
    this.#drawAround(first);
    const view = this.#scroller.getBoundingClientRect();
    const { top } = this.#boxOf(first);
    const { bottom } = this.#boxOf(last);
    // A feature may lay something over the top of scrolled code.
    const covered = parseFloat(getComputedStyle(this.#scroller).scrollPaddingTop) || 0;
    if (top < view.top + Math.min(covered, this.#scroller.scrollTop) || bottom > view.bottom)
      this.scrollToRow(first, Math.max(8 + covered, (view.height - (bottom - top)) / 3));
  }

  /** The chunks around a row get their true heights, so that a position taken from them does not shift. */
  #drawAround(row: number): void {
    const screen = innerHeight / USUAL_ROW_PIXELS;
    let last = row;
    for (let shown = 1; shown < screen && last < this.#visibilities.length; last++)
      if (!this.#isHidden(last)) shown++;
    this.#chunks.forEach((element, chunk) => {
      const first = chunk * CHUNK_ROWS;
      // A short file is soon laid out whole, so all that is above the row counts.
      const isNear = first <= last && (this.#isShort || first + CHUNK_ROWS > row - screen);
      element.classList.toggle('ec-near', isNear);
      if (isNear) this.#drawChunk(chunk);
    });
  }

  async #drawTheRest(): Promise<void> {
    this.element.ariaBusy = 'true';
    await afterPaint();
    for (let chunk = 0; chunk < this.#chunks.length && !this.#isDisposed; await nextTask()) {
      const end = this.#isShort ? Infinity : performance.now() + SLICE_MILLISECONDS;
      while (chunk < this.#chunks.length && performance.now() < end) this.#drawChunk(chunk++);
    }
    this.element.ariaBusy = null;
  }

  #drawChunk(chunk: number): void {
    const element = this.#chunks[chunk];
    if (!element || element.hasChildNodes()) return;
    const { t } = this.#context;
    const draw = (model: Row): HTMLElement => drawRow(model, this.#rows, this.#file, this.#context);
    this.#rows.rows.slice(chunk * CHUNK_ROWS, (chunk + 1) * CHUNK_ROWS).forEach((model, offset) => {
      const index = chunk * CHUNK_ROWS + offset;
      const row = draw(model);
      const drawn: DrawnRow = { row, notes: drawNotes(index, this.#rows, this.#file, this.#context) };
      const barEnd = this.#folds.bars.get(index);
      if (barEnd !== undefined) {
        drawn.bar = element.appendChild(
          create(
            'button',
            'ec-bar',
            {},
            create('span', '', { dir: 'auto' }, t('showHidden', { count: barEnd - index + 1 })),
          ),
        );
        drawn.bar.onclick = () => {
          this.#refold(() => this.#folds.bars.delete(index));
          this.#context.focusCode();
        };
      }
      if (this.#folds.headsBlock(index)) {
        drawn.toggle = row.appendChild(
          create('button', 'ec-fold', { tabindex: -1, 'aria-label': t('foldLine', { line: model.line }) }),
        );
        row.classList.add('ec-folds');
        drawn.toggle.onclick = () => this.#refold(() => this.#folds.toggle(index));
      }
      drawn.beside = this.#rows.finishRow?.(row, index, draw);
      if (drawn.beside) element.append(drawn.beside);
      element.append(row, ...drawn.notes);
      this.#drawn[index] = drawn;
      this.#showState(index);
    });
  }

  #showState(index: number): void {
    const { row, bar, toggle, beside, notes = [] } = this.#drawn[index] ?? {};
    const model = this.#rows.rows[index];
    if (!row || !model) return;
    const [first = 0, last = 0] = this.#selected ?? [];
    const isSelected = model.change !== 'del' && first <= model.line && model.line <= last;
    row.toggleAttribute('data-selected', isSelected);
    row.toggleAttribute('data-pointed', isSelected && this.#isPointed);
    const isHidden = this.#isHidden(index);
    if (isHidden !== row.hasAttribute('hidden')) {
      // The browser's find sees through `until-found`, and says so when it lands there.
      row.toggleAttribute('hidden', isHidden);
      if (isHidden) row.setAttribute('hidden', 'until-found');
      row.onbeforematch = () => this.#refold(() => this.#folds.open([index, index]));
    }
    for (const note of notes) note.hidden = isHidden;
    if (beside) beside.hidden = isHidden;
    if (bar) bar.hidden = !this.#folds.bars.has(index) || this.#visibilities[index] === 'inside-block';
    if (!toggle) return;
    const isClosed = this.#folds.closedBlocks.has(index);
    toggle.setAttribute('aria-expanded', String(!isClosed));
    row.classList.toggle('ec-closed', isClosed);
  }

  #refold(change: () => void): void {
    const before = this.#folds.closedCount;
    change();
    if (before === this.#folds.closedCount) return;
    this.#visibilities = this.#folds.visibilities();
    this.#drawn.forEach((_, index) => this.#showState(index));
    this.#sizeChunks();
  }

  /** A chunk that is not laid out stands in with the height of its rows. One with folds is always laid out. */
  #sizeChunks(): void {
    const hasFolds = this.#folds.closedCount > 0;
    this.#chunks.forEach((element, chunk) => {
      const end = Math.min((chunk + 1) * CHUNK_ROWS, this.#visibilities.length);
      let shown = end - chunk * CHUNK_ROWS;
      for (let row = chunk * CHUNK_ROWS; hasFolds && row < end; row++) if (this.#isHidden(row)) shown--;
      element.classList.toggle('ec-folded', shown < end - chunk * CHUNK_ROWS);
      if (shown < CHUNK_ROWS || element.hasAttribute('style'))
        element.style.setProperty('--_rows', String(shown));
    });
  }
}
