import type { Translate } from '../../../format/base/messages.js';
import type { Reading } from '../../../format/tables/read-columns.js';
import type { Table } from '../../../format/tables/read-table.js';
import type { TableRecord } from '../../../format/tables/split-records.js';
import { create } from '../../browser/create.js';
import { filterRows } from './filter-rows.js';
import { orderRows, type Order } from './order-rows.js';

/** All that the reader has chosen in a table. */
export interface TableState {
  filter: string;
  order?: Order;
}

/** Rows are drawn in chunks of about this many cells, each when it nears the screen. Each size divides `PRINTED_ROWS`. */
const CHUNK = { cells: 1_500, rowCounts: [200, 100, 50], leastRows: 30 };
/** Printing needs every row drawn at once, and this many already fill some 250 pages. */
const PRINTED_ROWS = 12_000;
/** The width of a column goes by so many rows. */
const SAMPLED_ROWS = 300;
const WIDEST_COLUMN_CHARACTERS = 40;

/** A table with a filter, and a header that sorts. It is built by hand, since it can have thousands of rows. */
export class TableView {
  readonly element: HTMLElement;
  readonly #grid = create('table');
  readonly #status = create('span', '', { role: 'status' });
  readonly #filter: HTMLInputElement;
  readonly #headings: HTMLElement[];
  readonly #printNotice: HTMLElement;
  /** What draws each chunk that is still empty. */
  readonly #waiting = new Map<Element, () => void>();
  readonly #observer = new IntersectionObserver((entries) => {
    for (const { isIntersecting, target } of entries) if (isIntersecting) this.#waiting.get(target)?.();
  });
  #state: TableState = { filter: '' };
  #orderedRows: TableRecord[];

  constructor(
    private readonly table: Table,
    /** One for each column that is shown. */
    private readonly readings: (Reading | undefined)[],
    private readonly t: Translate,
    private readonly language: string,
  ) {
    const sample = table.rows.slice(0, SAMPLED_ROWS);
    this.#orderedRows = table.rows;
    this.#headings = readings.map((_, column) => this.#drawHeading(column, sample));
    this.#grid.append(create('thead', '', {}, create('tr', '', { 'aria-rowindex': 1 }, ...this.#headings)));

    const label = t('filterRows');
    this.#filter = create('input', '', {
      type: 'search',
      'aria-label': label,
      placeholder: label,
      title: t('filterHint'),
    });
    this.#filter.oninput = () => (this.state = { ...this.#state, filter: this.#filter.value });
    const bar = create('div', 'ec-sheet-bar', {}, create('div', '', {}, this.#filter, this.#status));
    const title = table.title.map((line) => create('p', '', { dir: 'auto' }, line));
    this.#printNotice = create('p', 'ec-sheet-printed', {}, t('noticeMaxLines', { count: PRINTED_ROWS }));
    this.element = create('div', 'ec-sheet', {}, ...title, bar, this.#grid, this.#printNotice);
    this.#drawRows();
  }

  get state(): TableState {
    return this.#state;
  }

  set state(state: TableState) {
    const { filter, order } = state;
    if (order !== this.#state.order) {
      const { rows } = this.table;
      this.#orderedRows = order ? orderRows(rows, order, this.readings[order.column], this.language) : rows;
      for (const heading of this.#headings) heading.removeAttribute('aria-sort');
      if (order) this.#headings[order.column]?.setAttribute('aria-sort', order.direction);
    }
    if (this.#filter.value !== filter) this.#filter.value = filter;
    this.#state = state;
    this.#drawRows();
  }

  drawForPrint(): void {
    for (const [chunk, draw] of this.#waiting) if (!chunk.matches('.ec-sheet-unprinted')) draw();
  }

  #drawHeading(column: number, sample: TableRecord[]): HTMLElement {
    const name = this.table.header[column] ?? '';
    const number = this.table.header.length === 0 ? this.t.number(column + 1) : '';
    const button = create('button', '', name.trim() ? {} : { 'aria-label': column + 1 }, name || number);
    const heading = create('th', this.#classOf(column), { scope: 'col' }, button);
    const reading = this.readings[column];
    if (reading?.doubtfulCell) heading.append(create('small', '', {}, describeReading(reading, this.t)));
    heading.onclick = () => this.#sortBy(column);
    // The width would otherwise change with the rows that are drawn.
    const longest = Math.max(0, ...sample.map(({ cells }) => cells[column]?.length ?? 0));
    heading.style.setProperty('--_characters', String(Math.min(longest, WIDEST_COLUMN_CHARACTERS)));
    return heading;
  }

  #classOf(column: number): string {
    return this.readings[column]?.kind === 'number' ? 'ec-numeric' : '';
  }

  /** Ascending, then descending, then as in the file. */
  #sortBy(column: number): void {
    const { filter, order: before } = this.#state;
    let order: Order | undefined = { column, direction: 'ascending' };
    if (before?.column === column)
      order = before.direction === 'ascending' ? { column, direction: 'descending' } : undefined;
    this.state = { filter, order };
  }

  #drawRows(): void {
    const rows = filterRows(this.#orderedRows, this.#state.filter);
    const counts = { count: rows.length, total: this.table.rows.length };
    this.#status.textContent = this.t(this.#state.filter ? 'rowsFound' : 'rowCount', counts);
    this.#printNotice.hidden = rows.length <= PRINTED_ROWS;
    this.#grid.setAttribute('aria-rowcount', String(rows.length + 1));
    this.#observer.disconnect();
    this.#waiting.clear();
    for (const chunk of [...this.#grid.tBodies]) chunk.remove();
    const size =
      CHUNK.rowCounts.find((count) => count * this.#headings.length <= CHUNK.cells) ?? CHUNK.leastRows;
    for (let start = 0; start < rows.length; start += size)
      this.#addChunk(rows.slice(start, start + size), start);
    this.element.parentElement?.scrollTo({ top: 0 });
  }

  #addChunk(rows: TableRecord[], start: number): void {
    const chunk = this.#grid.createTBody();
    if (start >= PRINTED_ROWS) chunk.className = 'ec-sheet-unprinted';
    const draw = (): void => {
      this.#waiting.delete(chunk);
      this.#observer.unobserve(chunk);
      chunk.replaceChildren(...rows.map((row, index) => this.#drawRow(row, start + index)));
    };
    if (start === 0) return draw();
    const room = create('tr', 'ec-sheet-room', { 'aria-hidden': 'true' }, create('td'));
    room.style.setProperty('--_rows', String(rows.length));
    chunk.append(room);
    this.#waiting.set(chunk, draw);
    this.#observer.observe(chunk);
  }

  #drawRow({ cells, lineNumber }: TableRecord, index: number): HTMLElement {
    const drawn = this.#headings.map((_, column) =>
      create('td', this.#classOf(column), {}, cells[column] ?? ''),
    );
    return create('tr', '', { 'aria-rowindex': index + 2, 'data-number': lineNumber }, ...drawn);
  }
}

function describeReading({ kind, convention, doubtfulCell }: Reading, t: Translate): string {
  if (kind === 'date') return t(convention === 0 ? 'readMonthFirst' : 'readDayFirst');
  const mark = /\d,\d/.test(doubtfulCell ?? '') ? ',' : '.';
  return t(mark === (convention === 0 ? '.' : ',') ? 'readDecimals' : 'readThousands', { mark });
}
