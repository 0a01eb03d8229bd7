import type { Translate } from '../../../format/base/messages.js';
import { revealInvisible } from '../../../format/text/styled-text.js';
import { baseName } from '../../../format/base/tree-path.js';
import { create } from '../../browser/create.js';
import { iconNode } from '../../draw/icons.js';
import type { TreeRow } from '../../state/tree-rows.js';
import { iconOf } from './file-kind.js';

const LONGEST_WHOLE_NAME = 14;
/** The innermost of merged folders, or else the extension and the four letters before it, with their accents. */
const ENDING = /\/[^/]{1,14}$|(?:\P{M}\p{M}*){0,4}(?:\.\w{1,7})?$/u;

export function drawTreeRow(
  { node, level, position, siblings, letters }: TreeRow,
  t: Translate,
): HTMLElement {
  const { name, path, file } = node;
  const row = create('div', letters ? 'ec-item ec-found' : 'ec-item', {
    role: 'treeitem',
    'data-path': path,
    'aria-level': level,
    'aria-posinset': position + 1,
    'aria-setsize': siblings,
    title: path,
  });
  if (level > 1) row.style.setProperty('--_level', String(level - 1));
  if (!file) row.append(iconNode('chevron'));
  row.append(
    iconNode(file ? iconOf(file.entry) : 'folder'),
    letters ? markedPath(path, letters) : drawName(name),
  );
  if (file?.change) {
    row.dataset.change = file.change;
    row.append(
      create('span', 'ec-change', { role: 'img', 'aria-label': t(file.change), title: t(file.change) }),
    );
  }
  return row;
}

/** A name that is too long for its row loses its middle, since names differ most at their two ends. */
function drawName(name: string): HTMLElement {
  const shown = revealInvisible(name);
  if (shown.length <= LONGEST_WHOLE_NAME) return create('bdi', '', { dir: 'ltr' }, shown);
  const start = create('span', '', {}, shown.slice(0, shown.search(ENDING)));
  const ending = create('span', 'ec-ending', {}, shown.slice(shown.search(ENDING)));
  // Without the label, a screen reader would take the two pieces for two words.
  return create('bdi', 'ec-split', { dir: 'ltr', 'aria-label': shown }, start, ending);
}

function markedPath(path: string, letters: number[]): HTMLElement {
  const nameStart = path.length - baseName(path).length;
  const stretch = (className: string, start: number, end: number): HTMLElement => {
    const element = create('span', className);
    for (let from = start, to = start; from < end; from = to) {
      const isMatched = letters.includes(from);
      while (to < end && letters.includes(to) === isMatched) to++;
      const text = revealInvisible(path.slice(from, to));
      element.append(isMatched ? create('mark', '', {}, text) : text);
    }
    return element;
  };
  return create(
    'bdi',
    '',
    { dir: 'ltr' },
    stretch('ec-found-folder', 0, nameStart),
    stretch('ec-found-name', nameStart, path.length),
  );
}
