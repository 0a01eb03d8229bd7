import type { Node } from 'web-tree-sitter';

/**
 * The whole path that a node stands for, with the parts of the `use a::{…}` around it. `self` and `super`
 * are counted from the file, and not from a `mod { … }` in it. For `mod a;` it is `mod a`, or else
 * `path ` and the value of its `#[path]`.
 */
export function specifierOf(node: Node): string {
  let parts = partsOf(node);
  const inline: string[] = [];
  for (let inner = node, outer = node.parent; outer; inner = outer, outer = outer.parent) {
    if (outer.type === 'scoped_use_list' && inner.type === 'use_list')
      parts = [...partsOf(outer.childForFieldName('path')), ...parts];
    if (outer.type === 'mod_item' && inner.type === 'declaration_list')
      inline.unshift(outer.childForFieldName('name')?.text ?? '');
  }
  if (node.parent?.type === 'mod_item')
    return statedPath(node.parent) ?? `mod ${[...inline, ...parts].join('/')}`;
  if (parts[0] !== 'self' && parts[0] !== 'super') return parts.join('::');
  if (parts[0] === 'self') parts.shift();
  while (parts[0] === 'super' && inline.pop() !== undefined) parts.shift();
  return ['self', ...inline, ...parts].join('::');
}

function partsOf(node: Node | null): string[] {
  return node?.text.replaceAll('r#', '').match(/[^\s:$]+/g) ?? [];
}

function statedPath(module: Node): string | undefined {
  for (
    let item = module.previousNamedSibling;
    item?.type === 'attribute_item';
    item = item.previousNamedSibling
  ) {
    const path = /^#\[path\s*=\s*"([^"]+)"/.exec(item.text)?.[1];
    if (path) return `path ${path}`;
  }
  return undefined;
}
