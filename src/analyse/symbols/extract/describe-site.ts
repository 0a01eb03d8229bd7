import type { Lines } from '../../../format/text/lines.js';
import type { DefinitionSite } from '../../../format/symbols/stored.js';
import type { SymbolKind } from '../../../format/symbols/types.js';
import { isFunctionKind, type Definition, type Expression } from '../facts.js';
import type { Site } from './read-matches.js';
import type { Binding } from './scope-tree.js';

const LISTED_KINDS = new Set(['field', 'variable', 'constant']);

/** Says how each definition is listed. It must be given them in the order of the text. */
export function siteDescriber(lines: Lines): (site: Site, binding: Binding) => DefinitionSite {
  /** Where the outline definitions that are still open end. */
  const ends: number[] = [];
  return ({ start }, binding) => {
    const site: DefinitionSite = { kind: binding.kind as SymbolKind, isShared: true };
    const container = nameOf(binding.definition?.owner);
    if (container) site.container = container;
    if (!isInOutline(binding)) return site;

    const { extent, end: last = extent } = binding.match.nodes;
    const end = Math.max(start + 1, last?.endIndex ?? 0);
    const line = lines.numberAt(start);
    while ((ends.at(-1) ?? Infinity) <= start) ends.pop();
    site.outline = {
      linesBefore: Math.max(0, line - lines.numberAt(extent?.startIndex ?? start)),
      linesAfter: lines.numberAt(end - 1) - line,
      depth: ends.length,
    };
    // In `int a, b;` the names share an extent, yet neither lies in the other.
    if (binding.ownScope || !LISTED_KINDS.has(binding.kind)) ends.push(end);
    return site;
  };
}

function isInOutline({ kind, scope, match, isSetAgain }: Binding): boolean {
  const { extent, owner } = match.nodes;
  if (kind === 'parameter' || isSetAgain || match.properties.shorthand) return false;
  if (kind === 'field' && match.properties.assigns && match.properties.hoist) return false;
  if (owner) return kind !== 'field';
  if (scope.kind === 'object') return isFunctionKind(kind);
  return extent !== undefined || (scope.kind !== 'function' && scope.kind !== 'block');
}

function nameOf(owner: Expression | undefined): Definition['name'] | undefined {
  if (owner?.is === 'holder') return nameOf(owner.of);
  return owner?.is === 'name' || owner?.is === 'member' ? owner.name : undefined;
}
