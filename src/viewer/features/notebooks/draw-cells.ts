import { cellAnchor, cellsOf } from '../../../format/documents/notebook.js';
import type { Cell } from '../../../format/documents/read-notebook.js';
import type { RichElement, RichText } from '../../../format/documents/rich-text.js';
import { create } from '../../browser/create.js';
import type { DrawContext } from '../../draw/context.js';
import { iconNode } from '../../draw/icons.js';
import { placeLink } from '../../draw/links.js';
import { drawNode } from '../../draw/rich-text.js';

/** Draws a notebook's preview cell by cell. */
export function drawCells(preview: RichText, cells: Cell[], context: DrawContext): HTMLElement[] {
  const sectionsByCell = cellsOf(preview);
  // A notice may stand before the first cell. In a snapshot of release 0.1.0, no section names its cell.
  const firstSection = [...sectionsByCell.values()][0]?.[0];
  const loose = (firstSection ? preview.slice(0, preview.indexOf(firstSection)) : preview).map((node) =>
    create('div', 'ec-cell', {}, drawNode(node, context)),
  );
  const drawn = [...sectionsByCell].map(([cellNumber, sections]) =>
    drawCell(cellNumber, cells[cellNumber - 1], drawParts(sections, context), context),
  );
  return [...loose, ...drawn];
}

/** A cell that links can lead to, with its tools. */
export function drawCell(
  cellNumber: number,
  cell: Cell | undefined,
  content: (HTMLElement | string)[],
  context: DrawContext,
): HTMLElement {
  const { t, links, path, isPage, copy } = context;
  const anchor = cellAnchor(cellNumber);
  const tools = create('div', 'ec-cell-tools');
  const addTool = (tool: HTMLElement, label: string, icon: Node): void => {
    tools.append(Object.assign(tool, { className: 'ec-button', title: label }));
    tool.setAttribute('aria-label', label);
    tool.append(icon);
  };
  if (isPage)
    addTool(
      placeLink(links, { file: path, anchor }),
      t('linkToCell', { number: cellNumber }),
      iconNode('link'),
    );
  const element = create('div', 'ec-cell', { 'data-anchor': anchor }, ...content, tools);
  // A block of code has its own button.
  if (cell && !element.querySelector('.ec-cell-code .ec-button')) {
    const button = create('button');
    button.onclick = () => copy(cell.source);
    addTool(button, t('copyCell'), iconNode('copy'));
  }
  return element;
}

export function drawParts(sections: RichElement[], context: DrawContext): (HTMLElement | string)[] {
  return sections.map((section) => drawNode({ ...section, anchor: undefined }, context));
}
