import { getStaticTOMLValue, parseTOML, type AST } from 'toml-eslint-parser';
import type { Named } from '../../format/places/find-named.js';
import { KeyList } from './key-list.js';

type Path = (string | number)[];

export function tomlKeys(text: string): Named[] {
  const list = new KeyList(text);
  const addPairs = (pairs: AST.TOMLKeyValue[], path: Path): void => {
    for (const { key, value, range } of pairs) {
      const own = [...path, ...getStaticTOMLValue(key)];
      list.add(own, ...range);
      if (value.type === 'TOMLInlineTable') addPairs(value.body, own);
    }
  };
  const [{ body }] = parseTOML(text).body;
  const spans = new Map<string, [number, number]>();
  let previous: Path = [];
  for (const node of body) {
    if (node.type === 'TOMLKeyValue') {
      addPairs([node], []);
      continue;
    }
    // `tool` is also the tables under it, such as `[tool.ruff]`, as long as they follow each other.
    for (const depth of node.resolvedKey.keys()) {
      const path = node.resolvedKey.slice(0, depth + 1);
      const name = path.join('.');
      const span = spans.get(name);
      const continues = span && path.every((key, position) => key === previous[position]);
      if (span && !continues) list.add(path, ...span);
      spans.set(name, [continues ? span[0] : node.range[0], node.range[1]]);
    }
    previous = node.resolvedKey;
    addPairs(node.body, node.resolvedKey);
  }
  for (const [name, span] of spans) list.add([name], ...span);
  return list.keys;
}
