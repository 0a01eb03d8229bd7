import { isTable } from '../../../format/read-table.js';
import { showTable } from '../../../format/shown-table.js';
import type { Display, Parts, Viewer } from '../../contract.js';
import { registerFeature } from '../registry.js';
import { TableView } from './table-view.js';
import css from './tables.css';

registerFeature({ css, setUp });

function setUp(viewer: Viewer): Parts {
  const { t, index, language, signal } = viewer;
  let view: TableView | undefined;
  addEventListener('beforeprint', () => view?.drawAll(), { signal });
  signal.addEventListener('abort', () => view?.dispose());
  const display: Display = {
    mode: 'preview',
    fits: ({ file, stageFile }) =>
      isTable(file.entry) && /\S/.test(file.text) && stageFile.change !== 'removed',
    draw({ file }) {
      const { table, notices } = showTable(file, index.caps, t);
      view?.dispose();
      view = new TableView(table, t, language);
      return { element: view.element, notices };
    },
  };
  return { displays: [display] };
}
