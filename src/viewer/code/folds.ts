import type { RowRange, Rows } from './rows.js';

/** Which rows are folded away: behind a bar, or under a less indented row. */
export class Folds {
  /** The closed bars, by their first row. */
  readonly bars: Map<number, number>;
  /** For each row that heads an indented block, the block's last row. */
  readonly blocks = new Map<number, number>();
  readonly closedBlocks = new Set<number>();
  readonly #count: number;

  constructor({ rows, text, oldText, bars }: Rows) {
    this.bars = new Map(bars);
    this.#count = rows.length;
    if (oldText) return;
    const source = text.lines.text;
    const open: { row: number; indent: number }[] = [];
    let lastFilled = 0;
    const closeDownTo = (indent: number): void => {
      for (let top = open.at(-1); top && top.indent >= indent; open.pop(), top = open.at(-1)) {
        if (lastFilled > top.row) this.blocks.set(top.row, lastFilled);
      }
    };
    rows.forEach(({ line }, row) => {
      let indent = 0;
      let at = text.lines.startOf(line);
      for (; source[at] === ' ' || source[at] === '\t'; at++) indent += source[at] === ' ' ? 1 : 4;
      if (at >= text.lines.endOf(line)) return;
      closeDownTo(indent);
      open.push({ row, indent });
      lastFilled = row;
    });
    closeDownTo(0);
  }

  /** For each row: 0 when it shows, 1 when a bar stands for it, 2 when it is inside a closed block. */
  hiddenRows(): Uint8Array {
    const hidden = new Uint8Array(this.#count);
    for (const [first, last] of this.bars) hidden.fill(1, first, last + 1);
    for (const row of this.closedBlocks) hidden.fill(2, row + 1, (this.blocks.get(row) ?? row) + 1);
    return hidden;
  }

  toggle(row: number): void {
    if (!this.closedBlocks.delete(row) && this.blocks.has(row)) this.closedBlocks.add(row);
  }

  /** The row that heads the innermost block at a row. */
  headOf(row: number): number | undefined {
    for (let head = row; head >= 0; head--) if ((this.blocks.get(head) ?? -1) >= row) return head;
    return undefined;
  }

  open([first, last]: RowRange): void {
    for (const [start, end] of this.bars) if (start <= last && end >= first) this.bars.delete(start);
    for (const row of this.closedBlocks)
      if (row < last && (this.blocks.get(row) ?? row) >= first) this.closedBlocks.delete(row);
  }

  closeAll(): void {
    for (const row of this.blocks.keys()) this.closedBlocks.add(row);
  }
}
