import { parseTree, type Node } from 'jsonc-parser';
import type { Named } from '../../format/places/find-named.js';
import { KeyList } from './key-list.js';

export function jsonKeys(text: string): Named[] {
  const list = new KeyList(text);
  const visit = (node: Node | undefined, path: (string | number)[]): void => {
    for (const [position, child] of node?.children?.entries() ?? []) {
      const [key, value] = child.type === 'property' ? (child.children ?? []) : [undefined, child];
      const own = [...path, key ? String(key.value) : position];
      list.add(own, child.offset, child.offset + child.length);
      visit(value, own);
    }
  };
  visit(parseTree(text, [], { allowTrailingComma: true }), []);
  return list.keys;
}
