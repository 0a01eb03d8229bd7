import { hasChangedCells } from '../../../format/cell-diff.js';
import { fileFacts } from '../../../format/file-facts.js';
import { isNotebook } from '../../../format/notebook.js';
import { readNotebook } from '../../../format/read-notebook.js';
import type { OpenFile } from '../../../format/snapshot-reader.js';
import { create } from '../../browser/create.js';
import type { Display, DisplayTools, Drawn, Parts, Subject, Viewer } from '../../contract.js';
import { drawElement } from '../../draw/rich-text.js';
import { applyStyle } from '../../draw/safe-style.js';
import ink from '../../styles/ink.css';
import { registerFeature } from '../registry.js';
import { drawCellDiff } from './draw-cell-diff.js';
import { drawCells } from './draw-cells.js';
import css from './notebooks.css';
import { pointAtCell } from './point-at-cell.js';
import { searchableCells } from './searchable-cells.js';

registerFeature({ css: css + ink, setUp });

function setUp(viewer: Viewer): Parts {
  const { t, source } = viewer;
  const isRendered = ({ file }: Subject): boolean =>
    isNotebook(file.entry) && file.view.preview !== undefined;

  const drawNotebook = async (file: OpenFile, cells: HTMLElement[], cellCount: number): Promise<Drawn> => {
    const element = create('div', 'ec-preview ec-notebook', {}, create('div', 'ec-prose', {}, ...cells));
    // A plot that got its height later would push away the cell that a link leads to.
    await Promise.all([...element.querySelectorAll('img')].map(whenLoaded));
    // The caps on its JSON cost it nothing, and one that cuts its cells has left a remark among them.
    return { element, facts: fileFacts(file, t, t('cellCount', { count: cellCount })), notices: [] };
  };
  const drawWhole = ({ file }: Subject, { context }: DisplayTools): Promise<Drawn> => {
    const cells = readNotebook(file.text)?.cells ?? [];
    return drawNotebook(file, drawCells(file.view.preview ?? [], cells, context), cells.length);
  };
  const diff: Display = {
    mode: 'diff',
    fits: (subject) =>
      isRendered(subject) &&
      subject.stageFile.previous !== undefined &&
      hasChangedCells(subject.file.view.cellChanges),
    async draw({ file, stageFile: { previous = file.entry } }, { context }) {
      const cells = readNotebook(file.text)?.cells ?? [];
      return drawNotebook(
        file,
        drawCellDiff(await source.file(previous), file, cells, context),
        cells.length,
      );
    },
  };

  return {
    displays: [diff, { mode: 'preview', fits: isRendered, draw: drawWhole }],
    drawElement(node, context) {
      if (!node.style) return undefined;
      const element = drawElement(node, context);
      applyStyle(element, node.style);
      return element;
    },
    notices: ({ file: { view }, stageFile }) =>
      stageFile.previous && view.cellChanges && !hasChangedCells(view.cellChanges)
        ? [t('noticeSameCells')]
        : [],
    searchable: (entry) =>
      isNotebook(entry) ? source.file(entry).then((file) => searchableCells(file, t)) : undefined,
    afterMove: ({ place }) => pointAtCell(viewer, place),
  };
}

async function whenLoaded(image: HTMLImageElement): Promise<void> {
  if (!image.complete) await new Promise((resolve) => (image.onload = image.onerror = resolve));
}
