import type { RowRange, Rows } from './rows.js';

export type Visibility = 'shown' | 'behind-bar' | 'inside-block';

/** Which rows are folded away: behind a bar, or under a less indented row. */
export class Folds {
  /** The closed bars, by their first row. */
  readonly bars: Map<number, number>;
  readonly closedBlocks = new Set<number>();
  readonly #rows: Rows;

  constructor(rows: Rows) {
    this.bars = new Map(rows.bars);
    this.#rows = rows;
  }

  /** Says whether the next row with text is indented further. A diff has no blocks. */
  headsBlock(row: number): boolean {
    if (this.#rows.oldText || this.#indentOf(row) === undefined) return false;
    let next = row + 1;
    while (this.#indentOf(next) === undefined) next++;
    return (this.#indentOf(next) ?? 0) > (this.#indentOf(row) ?? 0);
  }

  /** Changes whenever a bar or a block opens or closes. */
  get closedCount(): number {
    return this.bars.size + this.closedBlocks.size;
  }

  visibilities(): Visibility[] {
    const rows = new Array<Visibility>(this.#rows.rows.length).fill('shown');
    for (const [first, last] of this.bars) rows.fill('behind-bar', first, last + 1);
    for (const head of this.closedBlocks) rows.fill('inside-block', head + 1, this.#endOf(head) + 1);
    return rows;
  }

  toggle(row: number): void {
    if (!this.closedBlocks.delete(row) && this.headsBlock(row)) this.closedBlocks.add(row);
  }

  /** The row that heads the innermost block at a row. */
  headOf(row: number): number | undefined {
    for (let head = row; head >= 0; head--)
      if (this.headsBlock(head) && this.#endOf(head) >= row) return head;
    return undefined;
  }

  open([first, last]: RowRange): void {
    for (const [start, end] of this.bars) if (start <= last && end >= first) this.bars.delete(start);
    for (const row of this.closedBlocks)
      if (row < last && this.#endOf(row) >= first) this.closedBlocks.delete(row);
  }

  closeAll(): void {
    for (const row of this.#rows.rows.keys()) if (this.headsBlock(row)) this.closedBlocks.add(row);
  }

  /** The last row of the block under a row. */
  #endOf(head: number): number {
    const headIndent = this.#indentOf(head) ?? 0;
    let end = head;
    for (let row = head + 1; ; row++) {
      const indent = this.#indentOf(row);
      if (indent === undefined) continue;
      if (indent <= headIndent) return end;
      end = row;
    }
  }

  /** Undefined for a blank row, and -1 past the last. */
  #indentOf(row: number): number | undefined {
    const line = this.#rows.rows[row]?.line;
    if (line === undefined) return -1;
    const { lines } = this.#rows.text;
    let indent = 0;
    let at = lines.startOf(line);
    for (; lines.text[at] === ' ' || lines.text[at] === '\t'; at++) indent += lines.text[at] === ' ' ? 1 : 4;
    return at < lines.endOf(line) ? indent : undefined;
  }
}
