import { getStaticTOMLValue, parseTOML, type AST } from 'toml-eslint-parser';
import type { Named } from '../../format/places/find-named.js';
import { KeyList } from './key-list.js';

type Path = (string | number)[];
type Range = [start: number, end: number];

export function tomlKeys(text: string): Named[] {
  const list = new KeyList(text);
  /** `tool` is also the tables or dotted keys under it, such as `[tool.ruff]`, as long as they follow each other. */
  const addRuns = (items: { path: Path; range: Range }[], base: Path): void => {
    const runs = new Map<string, Range>();
    let previous: Path = [];
    for (const { path: whole, range } of items) {
      for (const depth of whole.keys()) {
        const path = whole.slice(0, depth + 1);
        const name = path.join('.');
        const run = runs.get(name);
        const continues = run && path.every((key, position) => key === previous[position]);
        if (run && !continues) list.add([...base, name], ...run);
        runs.set(name, [continues ? run[0] : range[0], range[1]]);
      }
      previous = whole;
    }
    for (const [name, run] of runs) list.add([...base, name], ...run);
  };
  const addPairs = (pairs: AST.TOMLKeyValue[], base: Path): void => {
    addRuns(
      pairs.map(({ key, range }) => ({ path: getStaticTOMLValue(key), range })),
      base,
    );
    for (const { key, value } of pairs)
      if (value.type === 'TOMLInlineTable') addPairs(value.body, [...base, ...getStaticTOMLValue(key)]);
  };
  const [{ body }] = parseTOML(text).body;
  const tables = body.filter((node) => node.type === 'TOMLTable');
  addPairs(
    body.filter((node) => node.type === 'TOMLKeyValue'),
    [],
  );
  addRuns(
    tables.map(({ resolvedKey, range }) => ({ path: resolvedKey, range })),
    [],
  );
  for (const table of tables) addPairs(table.body, table.resolvedKey);
  return list.keys;
}
