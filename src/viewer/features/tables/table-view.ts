import type { Translate } from '../../../format/base/messages.js';
import type { Table } from '../../../format/tables/read-table.js';
import { MAX_COLUMNS } from '../../../format/tables/shown-table.js';
import type { TableRecord } from '../../../format/tables/split-records.js';
import { numbersOf } from '../../../format/tables/table-numbers.js';
import { create } from '../../browser/create.js';
import { filterRows, orderRows, type Order } from './order-rows.js';

/** Rows are drawn in chunks of about this many cells, each when it nears the screen. */
const CHUNK = { cells: 1_500, leastRows: 30, mostRows: 200 };
/** The look of a column goes by so many rows. */
const SAMPLED_ROWS = 300;
const WIDEST_COLUMN_CHARACTERS = 40;

/** A table with a filter, and a header that sorts. It is built by hand, since it can have thousands of rows. */
export class TableView {
  readonly element: HTMLElement;
  readonly #grid = create('table');
  readonly #status = create('span', '', { role: 'status' });
  readonly #filter: HTMLInputElement;
  readonly #headings: HTMLElement[];
  readonly #isNumeric: boolean[];
  /** What draws each chunk that is still empty. */
  readonly #waiting = new Map<Element, () => void>();
  readonly #observer = new IntersectionObserver((entries) => {
    for (const { isIntersecting, target } of entries) if (isIntersecting) this.#waiting.get(target)?.();
  });
  #order?: Order;
  #orderedRows: TableRecord[];

  constructor(
    private readonly table: Table,
    private readonly t: Translate,
    private readonly language: string,
  ) {
    const sample = { ...table, rows: table.rows.slice(0, SAMPLED_ROWS) };
    const columns = [...Array(Math.min(table.columnCount, MAX_COLUMNS)).keys()];
    this.#orderedRows = table.rows;
    this.#isNumeric = columns.map((column) => numbersOf(sample, column) !== undefined);
    this.#headings = columns.map((column) => this.#drawHeading(column, sample.rows));
    this.#grid.append(create('thead', '', {}, create('tr', '', { 'aria-rowindex': 1 }, ...this.#headings)));

    const label = t('filterRows');
    this.#filter = create('input', '', { type: 'search', 'aria-label': label, placeholder: label });
    this.#filter.oninput = () => this.#drawRows();
    const bar = create('div', 'ec-sheet-bar', {}, create('div', '', {}, this.#filter, this.#status));
    const title = table.title.map((line) => create('p', '', { dir: 'auto' }, line));
    this.element = create('div', 'ec-sheet', {}, ...title, bar, this.#grid);
    this.#drawRows();
  }

  drawAll(): void {
    for (const draw of this.#waiting.values()) draw();
  }

  #drawHeading(column: number, sample: TableRecord[]): HTMLElement {
    const name = this.table.header[column] ?? '';
    const button = create('button', '', name.trim() ? {} : { 'aria-label': column + 1 }, name);
    const heading = create('th', this.#classOf(column), { scope: 'col' }, button);
    heading.onclick = () => this.#sortBy(column);
    // The width would otherwise change with the rows that are drawn.
    const longest = Math.max(0, ...sample.map(({ cells }) => cells[column]?.length ?? 0));
    heading.style.setProperty('--_characters', String(Math.min(longest, WIDEST_COLUMN_CHARACTERS)));
    return heading;
  }

  #classOf(column: number): string {
    return this.#isNumeric[column] ? 'ec-numeric' : '';
  }

  /** Ascending, then descending, then as in the file. */
  #sortBy(column: number): void {
    const before = this.#order?.column === column ? this.#order.direction : undefined;
    const order: Order | undefined =
      before === 'descending' ? undefined : { column, direction: before ? 'descending' : 'ascending' };
    for (const heading of this.#headings) heading.removeAttribute('aria-sort');
    if (order) this.#headings[column]?.setAttribute('aria-sort', order.direction);
    this.#order = order;
    this.#orderedRows = order ? orderRows(this.table, order, this.language) : this.table.rows;
    this.#drawRows();
  }

  #drawRows(): void {
    const rows = filterRows(this.#orderedRows, this.#filter.value);
    const counts = { count: rows.length, total: this.table.rows.length };
    this.#status.textContent = this.t(this.#filter.value ? 'rowsFound' : 'rowCount', counts);
    this.#grid.setAttribute('aria-rowcount', String(rows.length + 1));
    this.#observer.disconnect();
    this.#waiting.clear();
    for (const chunk of [...this.#grid.tBodies]) chunk.remove();
    const fitting = Math.floor(CHUNK.cells / this.#headings.length);
    const size = Math.max(CHUNK.leastRows, Math.min(CHUNK.mostRows, fitting));
    for (let start = 0; start < rows.length; start += size)
      this.#addChunk(rows.slice(start, start + size), start);
    this.element.parentElement?.scrollTo({ top: 0 });
  }

  #addChunk(rows: TableRecord[], start: number): void {
    const chunk = this.#grid.createTBody();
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
