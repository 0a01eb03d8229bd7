import { imageTypeOf } from '../../../format/image-types.js';
import type { Translate } from '../../../format/messages.js';
import type { FileEntry } from '../../../format/payload.js';
import { revealInvisible } from '../../../format/styled-text.js';
import { baseName } from '../../../format/tree-path.js';
import { create } from '../../browser/create.js';
import { iconNode, type IconName } from '../../draw/icons.js';
import type { TreeRow } from '../../state/tree-rows.js';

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
    letters ? markedPath(path, letters) : create('bdi', '', { dir: 'ltr' }, revealInvisible(name)),
  );
  if (file?.change) {
    row.dataset.change = file.change;
    row.append(
      create('span', 'ec-change', { role: 'img', 'aria-label': t(file.change), title: t(file.change) }),
    );
  }
  return row;
}

function iconOf(entry: FileEntry): IconName {
  if (imageTypeOf(entry)) return 'image';
  if (!entry.encoding) return 'file';
  return entry.language === 'plain' || entry.language === 'markdown' ? 'text' : 'code';
}

function markedPath(path: string, letters: number[]): HTMLElement {
  const nameStart = path.length - baseName(path).length;
  const part = (className: string, start: number, end: number): HTMLElement => {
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
    part('ec-folder-part', 0, nameStart),
    part('', nameStart, path.length),
  );
}
