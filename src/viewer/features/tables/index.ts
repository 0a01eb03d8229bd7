import { isTable } from '../../../format/tables/read-table.js';
import { showTable } from '../../../format/tables/shown-table.js';
import type { Display, Extension, Feature, Viewer } from '../../contract.js';
import { TableView } from './table-view.js';
import css from './tables.css';

export default { css, setUp } satisfies Feature;

function setUp(viewer: Viewer): Extension {
  const { t, index, language, signal } = viewer;
  const views = new WeakMap<Element, TableView>();
  addEventListener('beforeprint', () => viewer.content && views.get(viewer.content.element)?.drawAll(), {
    signal,
  });
  const display: Display = {
    mode: 'preview',
    fits: ({ file, stageFile }) =>
      isTable(file.entry) && /\S/.test(file.text) && stageFile.change !== 'removed',
    draw({ file }) {
      const { table, notices } = showTable(file, index.caps, t);
      const view = new TableView(table, t, language);
      views.set(view.element, view);
      return { element: view.element, notices };
    },
  };
  return { displays: [display] };
}
