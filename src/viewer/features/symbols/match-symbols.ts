import type { OutlineDefinition } from '../../../format/symbols/types.js';

/**
 * The definitions that a query of "Go to file" means, best first: the same name, then one that starts with it,
 * holds it, or has its letters in order. `Owner.find` also names the container.
 */
export function matchSymbols(all: readonly OutlineDefinition[], query: string): OutlineDefinition[] {
  const [, container = '', name = ''] = /^(?:(.*)(?:\.|::|#))?(.*)$/s.exec(query.trim()) ?? [];
  const ranked: { definition: OutlineDefinition; cost: number }[] = [];
  for (const definition of all) {
    const rank = rankOf(definition.name, name);
    const isInside = container === '' || rankOf(definition.container ?? '', container) !== undefined;
    if (rank !== undefined && isInside)
      ranked.push({ definition, cost: rank + (definition.name.length + definition.depth / 2) / 1_000 });
  }
  return ranked.sort((a, b) => a.cost - b.cost).map(({ definition }) => definition);
}

function rankOf(name: string, query: string): number | undefined {
  if (name === query) return 0;
  const [lower, wanted] = [name.toLowerCase(), query.toLowerCase()];
  const at = lower.indexOf(wanted);
  if (at >= 0) return lower === wanted ? 1 : at === 0 ? 2 : 3;
  let from = 0;
  for (const letter of wanted) {
    from = lower.indexOf(letter, from) + 1;
    if (from === 0) return undefined;
  }
  return 4;
}
