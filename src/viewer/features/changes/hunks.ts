import { runsOf } from '../../../format/base/flag-runs.js';
import type { CodePane } from '../../code/code-pane.js';
import type { Row, RowRange, Rows } from '../../code/rows.js';
import type { DisplayTools, Drawn } from '../../contract.js';

/** The share of the view's height that stays above a hunk, for its context. */
const ROOM_ABOVE = 0.25;

const hunksOfCode = new WeakMap<CodePane, Hunks>();

/** Draws rows so that `hunksIn` can step through the runs of changed ones. */
export function drawWithHunks(
  rows: Rows,
  isChanged: (row: Row) => boolean,
  drawCode: DisplayTools['drawCode'],
): Drawn {
  const firstRows = new Map<number, HTMLElement>();
  const runs = runsOf(rows.rows.map(isChanged), 1);
  const starts = new Set(runs.map(([first]) => first));
  const drawn = drawCode({
    ...rows,
    finishRow(element, index, draw) {
      if (starts.has(index)) firstRows.set(index, element);
      return rows.finishRow?.(element, index, draw);
    },
  });
  if (drawn.code) hunksOfCode.set(drawn.code, new Hunks(drawn.code, runs, firstRows));
  return drawn;
}

export function hunksIn(code: CodePane | undefined): Hunks | undefined {
  return code && hunksOfCode.get(code);
}

/** The changes of the file on show. Like its folds and its scroll position, the current one goes with the drawing. */
class Hunks {
  /** A file opens on its first hunk. */
  #current = 0;

  constructor(
    private readonly code: CodePane,
    private readonly runs: RowRange[],
    private readonly firstRows: Map<number, HTMLElement>,
  ) {}

  /** Goes on from the current hunk, or from the screen once the reader has scrolled away. False at the file's end. */
  step(direction: 1 | -1): boolean {
    if (this.#isInView(this.#current)) return this.#show(this.#current + direction);
    const top = this.code.topRow()?.row ?? 0;
    const above = this.runs.filter(([first]) => first < top).length;
    return this.#show(direction > 0 ? above : above - 1);
  }

  showEnd(end: 'first' | 'last'): void {
    this.#show(end === 'first' ? 0 : this.runs.length - 1);
  }

  #show(hunk: number): boolean {
    const run = this.runs[hunk];
    if (!run) return false;
    this.#firstRowOf(this.#current)?.classList.remove('ec-current');
    this.#current = hunk;
    this.code.scrollToRow(run[0], (this.code.element.parentElement?.clientHeight ?? 0) * ROOM_ABOVE);
    this.#firstRowOf(hunk)?.classList.add('ec-current');
    return true;
  }

  #firstRowOf(hunk: number): HTMLElement | undefined {
    return this.firstRows.get(this.runs[hunk]?.[0] ?? -1);
  }

  #isInView(hunk: number): boolean {
    const row = this.#firstRowOf(hunk)?.getBoundingClientRect();
    const view = this.code.element.parentElement?.getBoundingClientRect();
    return Boolean(row && view && row.bottom > view.top && row.top < view.bottom);
  }
}
