import type { SymbolKind } from '../../../format/symbols/types.js';
import { addTo } from '../facts.js';
import type { ExtractRules } from '../language.js';
import { lookUp } from './look-up.js';
import type { Match } from './match.js';
import { ROLES, type Site } from './read-matches.js';
import { MOST_NAMESAKES, nearest, type Binding, type DraftScope, type ScopeTree } from './scope-tree.js';

const LOCAL_KINDS = new Set(['variable', 'constant', 'parameter']);
const AS_MEMBER: Partial<Record<SymbolKind, SymbolKind>> = { function: 'method', variable: 'field' };

/** Puts each definition and imported name in its scope. An assignment that declares nothing becomes a use. */
export function declareNames(
  sites: readonly Site[],
  tree: ScopeTree,
  language: ExtractRules,
): Map<Site, Binding> {
  const bindings = new Map<Site, Binding>();
  const counts = new Map<string, number>();
  const nextOrdinal = (kind: string, name: string): number => {
    const key = `${kind} ${name}`;
    const ordinal = counts.get(key) ?? 0;
    counts.set(key, ordinal + 1);
    return ordinal;
  };
  for (const site of sites) {
    const { role, match, name } = site;
    if (role < ROLES.outer || !match) continue;
    const written = tree.at(site.start);
    if (role === ROLES.outer) {
      (written.outerNames ??= new Set()).add(name);
    } else if (role === ROLES.import) {
      const local = match.nodes['import.alias'] ?? match.nodes['import.name'];
      if (local?.id === site.node.id) bindings.set(site, bindImport(name, match, written, site));
    } else {
      const binding = declare(site, match, written, tree, language);
      if (!binding) {
        site.isReassignment = !!language.listsAssignments && !!written.bindings?.get(name)?.[0]?.localId;
        // The stored form counts it among the variables of its name.
        if (site.isReassignment) nextOrdinal('variable', name);
        continue;
      }
      if (isLocal(binding)) binding.localId = -1 - bindings.size;
      binding.ordinal = nextOrdinal(binding.kind, name);
      bindings.set(site, binding);
    }
  }
  for (const site of sites)
    if (site.role === ROLES.definition && (bindings.get(site)?.isSetAgain ?? true))
      noteReassignment(site, tree, language);
  return bindings;
}

function noteReassignment(site: Site, tree: ScopeTree, language: ExtractRules): void {
  if (site.match?.properties.assigns === 'update') return;
  const found = lookUp(site, 'value', tree.at(site.start), language);
  const binding = 'localId' in found ? found : found.bindings?.get(site.name)?.[0];
  if (binding && site.match) (binding.reassignments ??= []).push(site.match);
}

export function bindImport(name: string, match: Match, written: DraftScope, site?: Site): Binding {
  const { hoist, export: exported } = match.properties;
  const binding = createBinding(name, 'import', match, hoist ? nearest(written, hoist) : written, site);
  if (exported !== 'only') addBinding(binding.scope, binding);
  return binding;
}

function declare(
  site: Site,
  match: Match,
  written: DraftScope,
  tree: ScopeTree,
  { declaresInOrder, listsAssignments }: ExtractRules,
): Binding | undefined {
  const { extent, owner, value } = match.nodes;
  const { hoist, assigns, local, after, export: exported } = match.properties;
  if (assigns === 'only' || assigns === 'update') return undefined;
  const ownScope = tree.ofNode(extent) ?? tree.ofNode(value);
  const around = ownScope?.parent && ownScope.start <= site.start ? ownScope.parent : written;
  let scope = hoist ? nearest(around, hoist) : around;
  if (scope.outerNames?.has(site.name)) {
    if (isVisible(site.name, scope, listsAssignments ? outermostIn(scope) : undefined)) return undefined;
    scope = tree.top;
  }
  // Any code may run between a global's assignment and its use, so each assignment is a definition of it.
  const first = listsAssignments && assigns && !owner ? scope.bindings?.get(site.name)?.[0] : undefined;
  const isSetAgain =
    !!first && !first.localId && first.kind !== 'import' && (scope === tree.top || scope.kind === 'class');
  if (assigns && !owner && !isSetAgain) {
    const last = assigns === 'function' ? nearest(around, 'function') : undefined;
    if (assigns === 'scope' ? scope.bindings?.has(site.name) : isVisible(site.name, around, last))
      return undefined;
  }

  const isMember = !local && (owner !== undefined || scope.kind === 'class' || scope.kind === 'object');
  const inPattern = scope.kind === 'function' && !hoist ? 'parameter' : 'variable';
  const declared = !site.kind || site.kind === 'binding' ? inPattern : site.kind;
  const binding = createBinding(site.name, (isMember && AS_MEMBER[declared]) || declared, match, scope, site);
  binding.ownScope = ownScope;
  binding.isSetAgain = isSetAgain;
  if (ownScope) ownScope.binding ??= binding;
  if (declared === 'parameter' || hoist === 'class') (around.parameters ??= []).push(binding);
  if (after || (declaresInOrder && LOCAL_KINDS.has(declared) && isLocal(binding)))
    binding.visibleFrom = extent?.endIndex ?? site.start;
  if (!owner && exported !== 'only') addBinding(scope, binding);
  // A constructor's parameter that declares a field is a plain name in the constructor.
  if (hoist === 'class' && around !== scope) addBinding(around, binding);
  return binding;
}

function isLocal({ kind, scope, match }: Binding): boolean {
  if (match.properties.local || kind === 'parameter') return true;
  const isInBody = scope.kind === 'block' || scope.kind === 'function';
  return isInBody && LOCAL_KINDS.has(kind) && !match.nodes.owner && !match.properties.export;
}

/** The scope just inside the file's. */
function outermostIn(scope: DraftScope): DraftScope {
  while (scope.parent?.parent) scope = scope.parent;
  return scope;
}

function isVisible(name: string, from: DraftScope, last?: DraftScope): boolean {
  for (let scope: DraftScope | undefined = from; scope && scope !== last?.parent; scope = scope.parent)
    if (scope.kind !== 'object' && scope.bindings?.has(name)) return true;
  return false;
}

function addBinding(scope: DraftScope, binding: Binding): void {
  scope.bindings ??= new Map();
  if (binding.visibleFrom > 0 || (scope.bindings.get(binding.name)?.length ?? 0) < MOST_NAMESAKES)
    addTo(scope.bindings, binding.name, binding);
}

function createBinding(
  name: string,
  kind: Binding['kind'],
  match: Match,
  scope: DraftScope,
  site: Site | undefined,
): Binding {
  return {
    name,
    kind,
    site,
    match,
    scope,
    ownScope: undefined,
    localId: 0,
    visibleFrom: 0,
    ordinal: 0,
    definition: undefined,
    value: undefined,
    reassignments: undefined,
    isSetAgain: false,
  };
}
