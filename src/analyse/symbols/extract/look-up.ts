import type { Node } from 'web-tree-sitter';
import { fitsSpace, type Space } from '../facts.js';
import type { ExtractRules } from '../language.js';
import type { Site } from './read-matches.js';
import { ownerOf, type Binding, type DraftScope } from './scope-tree.js';

/**
 * Follows a plain name outwards, as far as one file can tell. Gives the binding if that settles it, or
 * else the scope where the linker is to go on.
 */
export function lookUp(
  site: Site,
  space: Space,
  from: DraftScope,
  { seesMembers, declaresInOrder, callsLocals }: ExtractRules,
): Binding | DraftScope {
  /** The innermost scope that other files may add names to. */
  let open: DraftScope | undefined;
  /** A local of the wrong kind, such as a variable that is called. */
  let misfit: Binding | undefined;
  for (let scope = from; ; scope = scope.parent) {
    const isClass = scope.kind === 'class';
    const isInType = seesMembers === 'in-methods' && hasMembersAt(scope, site);
    const showsMembers = isClass
      ? isInType || (seesMembers === 'in-class-body' && scope === from)
      : scope.kind !== 'object';
    let found: Binding | undefined;
    for (const binding of scope.bindings?.get(site.name) ?? NONE) {
      if (binding.visibleFrom > site.start || !(showsMembers || binding.localId)) continue;
      // A class's body runs from the top, so `size = size` there reads the `size` outside.
      const isSetLater = isClass && !isInType && binding.kind === 'field' && endOf(binding) > site.start;
      if (isSetLater) continue;
      // In `[x for x in x]`, the collection is another `x`.
      if (binding.localId && holds(binding.match.nodes['value.item'], site)) continue;
      if (!fitsSpace(binding.kind, space)) misfit ??= binding.localId ? binding : undefined;
      else if (!found || declaresInOrder) found = binding;
    }
    if (found) return found.localId || found.scope !== scope ? found : (open ?? scope);
    if (!scope.parent && space === 'called' && callsLocals?.some((kind) => kind === misfit?.kind))
      return misfit as Binding;
    if (!scope.parent) return (space === 'called' || space === 'type' ? undefined : misfit) ?? open ?? scope;
    if (scope.hasWildcards || scope.kind === 'package' || isInType) open ??= scope;
  }
}

/** A class has its members, and so has a method written outside one, but not where it names a base or its owner. */
function hasMembersAt(scope: DraftScope, site: Site): boolean {
  const { kind, matches } = scope;
  if (kind !== 'class' && kind !== 'function') return false;
  const owner = ownerOf(scope);
  if (kind === 'function') return owner !== undefined && site.start >= owner.endIndex;
  return (
    !holds(owner, site) && !matches.some(({ nodes }) => holds(nodes.base, site) || holds(nodes.owner, site))
  );
}

function endOf({ match, site }: Binding): number {
  return match.nodes.extent?.endIndex ?? site?.start ?? 0;
}

function holds(node: Node | undefined, { start }: Site): boolean {
  return !!node && node.startIndex <= start && start < node.endIndex;
}

const NONE: Binding[] = [];
