import { DEFAULT_CAPS } from '../../../format/snapshot/caps.js';
import type { Caps } from '../../../format/snapshot/payload.js';
import { chooseReadings, tallyColumn, type Reading } from '../../../format/tables/read-columns.js';
import { isTable, type Table } from '../../../format/tables/read-table.js';
import { MAX_COLUMNS, showTable } from '../../../format/tables/shown-table.js';
import { nextTask } from '../../browser/next-task.js';
import type { Display, Extension, Feature, Kept, Viewer } from '../../contract.js';
import { TableView, type TableState } from './table-view.js';
import css from './tables.css';

/** A table draws only the rows near the screen, so it can be far longer than code. Sorting sets this limit. */
const TABLE_CAPS = { maxBytes: 10_000_000, maxLines: 100_000 };
const CELLS_PER_TASK = 50_000;

export default { css, setUp } satisfies Feature;

function setUp(viewer: Viewer): Extension {
  const { t, index, language, signal } = viewer;
  const views = new WeakMap<Element, TableView>();
  const shownView = (): TableView | undefined => viewer.content && views.get(viewer.content.element);
  addEventListener('beforeprint', () => shownView()?.drawForPrint(), { signal });
  const display: Display = {
    mode: 'preview',
    fits: ({ file, stageFile }) =>
      isTable(file.entry) && /\S/.test(file.text) && stageFile.change !== 'removed',
    async draw({ file }) {
      const { table, notices, isCut } = showTable(file, capsForTables(index.caps), t);
      if (isCut) notices.push(t('noticeTableCut'));
      const view = new TableView(table, await readColumns(table), t, language);
      views.set(view.element, view);
      return { element: view.element, notices };
    },
  };
  const keeps: Kept<TableState> = {
    name: 'table',
    save: () => shownView()?.state,
    restore(state) {
      const view = shownView();
      if (view) view.state = state;
    },
  };
  return { displays: [display], keeps };
}

/** A cap that the author has lowered holds for tables too. */
function capsForTables(caps: Partial<Caps>): Partial<Caps> {
  const capOf = (name: keyof typeof TABLE_CAPS): number => {
    const cap = caps[name] ?? Infinity;
    return cap < DEFAULT_CAPS[name] ? cap : Math.max(cap, TABLE_CAPS[name]);
  };
  return { ...caps, maxBytes: capOf('maxBytes'), maxLines: capOf('maxLines') };
}

/** Lets the page answer in between. */
async function readColumns({ rows, columnCount, delimiter }: Table): Promise<(Reading | undefined)[]> {
  const columnsPerTask = Math.ceil(CELLS_PER_TASK / rows.length);
  const tallies = [];
  for (let column = 0; column < Math.min(columnCount, MAX_COLUMNS); column++) {
    if ((column + 1) % columnsPerTask === 0) await nextTask();
    tallies.push(tallyColumn(rows, column));
  }
  return chooseReadings(tallies, delimiter);
}
