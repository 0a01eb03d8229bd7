import { fileFacts } from '../../../format/files/file-facts.js';
import type { Translate } from '../../../format/base/messages.js';
import { readNotebook, type Cell } from '../../../format/documents/read-notebook.js';
import type { OpenFile } from '../../../format/snapshot/snapshot-reader.js';
import { create } from '../../browser/create.js';
import type { Drawn } from '../../contract.js';

export async function drawNotebook(
  file: OpenFile,
  t: Translate,
  drawCells: (cells: Cell[]) => HTMLElement[],
): Promise<Drawn> {
  const cells = readNotebook(file.text)?.cells ?? [];
  const element = create(
    'div',
    'ec-preview ec-notebook',
    {},
    create('div', 'ec-prose', {}, ...drawCells(cells)),
  );
  // A plot that got its height later would push away the cell that a link leads to.
  await Promise.all([...element.querySelectorAll<HTMLImageElement>(':not(picture) > img')].map(whenLoaded));
  // The caps on its JSON cost it nothing, and one that cuts its cells has left a notice among them.
  return { element, facts: fileFacts(file, t, t('cellCount', { count: cells.length })), notices: [] };
}

async function whenLoaded(image: HTMLImageElement): Promise<void> {
  if (!image.complete) await new Promise((resolve) => (image.onload = image.onerror = resolve));
}
