import { isNotebook } from '../../../format/documents/notebook.js';
import type { Display, Extension, Feature, Viewer } from '../../contract.js';
import { drawElement } from '../../draw/rich-text.js';
import { applyStyle } from '../../draw/safe-style.js';
import ink from '../../styles/ink.css';
import { drawCells } from './draw-cells.js';
import { drawNotebook } from './draw-notebook.js';
import css from './notebooks.css';
import { pointAtCell } from './point-at-cell.js';
import { searchableCells } from './searchable-cells.js';

const display: Display = {
  mode: 'preview',
  fits: ({ file }) => isNotebook(file.entry) && file.view.preview !== undefined,
  draw: ({ file }, { context }) =>
    drawNotebook(file, context.t, (cells) => drawCells(file.view.preview ?? [], cells, context)),
};

export default { css: css + ink, setUp } satisfies Feature;

function setUp(viewer: Viewer): Extension {
  const { t, source } = viewer;
  return {
    displays: [display],
    drawElement(node, context) {
      if (!node.style) return undefined;
      const element = drawElement(node, context);
      applyStyle(element, node.style);
      return element;
    },
    searchable: (entry) =>
      isNotebook(entry) ? source.file(entry).then((file) => searchableCells(file, t)) : undefined,
    afterMove: ({ place }) => pointAtCell(viewer, place),
  };
}
