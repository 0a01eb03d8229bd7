import { isCollection, isNode, isPair, isScalar, parseAllDocuments } from 'yaml';
import type { Named } from '../../format/places/find-named.js';
import { KeyList } from './key-list.js';

export function yamlKeys(text: string): Named[] {
  const list = new KeyList(text);
  const visit = (node: unknown, path: (string | number)[]): void => {
    if (!isCollection(node)) return;
    for (const [position, item] of node.items.entries()) {
      const [head, value] = isPair(item) ? [item.key, item.value] : [item, item];
      const own = [...path, isPair(item) && isScalar(head) ? String(head.source ?? head.value) : position];
      if (isNode(head) && head.range) list.add(own, head.range[0], Math.max(head.range[1], endOf(value)));
      visit(value, own);
    }
  };
  for (const document of parseAllDocuments(text, { uniqueKeys: false, logLevel: 'silent' }))
    visit(document.contents, []);
  return list.keys;
}

/** The range of a block takes in the comments after it, which are about what follows. */
function endOf(node: unknown): number {
  if (isPair(node)) return Math.max(endOf(node.key), endOf(node.value));
  if (isCollection(node) && !node.flow) return endOf(node.items.at(-1));
  return isNode(node) ? (node.range?.[1] ?? 0) : 0;
}
