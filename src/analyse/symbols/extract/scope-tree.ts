import type { Node } from 'web-tree-sitter';
import type { Definition, Expression, Scope, ScopeKind } from '../facts.js';
import type { Capture, Match } from './match.js';
import type { Captured, Site } from './read-matches.js';

/** Of more definitions of one name in one scope, the rest are not looked up: each would be compared with all. */
export const MOST_NAMESAKES = 50;

/** A scope while its file is read. Only those that other files or the linker need become a `Scope`. */
export interface DraftScope {
  kind: ScopeKind;
  start: number;
  end: number;
  parent: DraftScope | undefined;
  matches: Match[];
  bindings: Map<string, Binding[]> | undefined;
  /** The name whose body this is. */
  binding: Binding | undefined;
  /** Every name that its parameters declare, in order. */
  parameters: Binding[] | undefined;
  /** The names that it leaves to the scopes around it. */
  outerNames: Set<string> | undefined;
  returned: Node[] | undefined;
  /** The function that returns it. */
  returnedBy: DraftScope | undefined;
  hasWildcards: boolean;
  kept: Scope | undefined;
}

/** A name that a scope declares. */
export interface Binding {
  name: string;
  kind: Definition['kind'];
  /** Absent for a name that is not written. */
  site: Site | undefined;
  match: Match;
  scope: DraftScope;
  ownScope: DraftScope | undefined;
  /** For a local, a negative number of its own. Otherwise 0. */
  localId: number;
  visibleFrom: number;
  ordinal: number;
  definition: Definition | undefined;
  value: Expression | undefined;
  /** The assignments to it after the one that declares it. */
  reassignments: Match[] | undefined;
  /** It is an assignment to a name that its scope already has. */
  isSetAgain: boolean;
}

export class ScopeTree {
  readonly top = draftScope('file', 0, Infinity, []);
  readonly #byNode = new Map<number, DraftScope>();
  /** Outer scopes come before those in them. */
  readonly #inOrder: DraftScope[];

  constructor(scopes: Captured['scopes']) {
    for (const [id, { kind, node, matches }] of scopes)
      if (kind !== 'none')
        this.#byNode.set(id, draftScope(kind, node.startIndex, endOf(node, matches), matches));
    this.#inOrder = [this.top, ...this.#byNode.values()].sort((a, b) => a.start - b.start || b.end - a.end);
    let previous: DraftScope | undefined;
    for (const scope of this.#inOrder) {
      scope.parent = previous && around(previous, scope.start);
      previous = scope;
    }
  }

  ofNode(node: Node | undefined): DraftScope | undefined {
    return node && this.#byNode.get(node.id);
  }

  /** The innermost scope that holds an offset. */
  at(offset: number): DraftScope {
    let low = 0;
    for (let high = this.#inOrder.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if ((this.#inOrder[middle] as DraftScope).start <= offset) low = middle;
      else high = middle - 1;
    }
    return around(this.#inOrder[low] as DraftScope, offset);
  }
}

/** The nearest scope of a kind, from this one outwards, or else the file's. */
export function nearest(scope: DraftScope, kind: string): DraftScope {
  while (scope.kind !== kind && scope.parent) scope = scope.parent;
  return scope;
}

/** The first node that a scope's patterns captured under a name. */
export function capturedOn(scope: DraftScope | undefined, capture: Capture): Node | undefined {
  return scope?.matches.find(({ nodes }) => nodes[capture])?.nodes[capture];
}

/** The type that a scope adds members to, or is a method of. */
export function ownerOf(scope: DraftScope): Node | undefined {
  return scope.binding ? scope.binding.match.nodes.owner : capturedOn(scope, 'owner');
}

function endOf(node: Node, matches: readonly Match[]): number {
  return (matches.find(({ nodes }) => nodes.end)?.nodes.end ?? node).endIndex;
}

function around(scope: DraftScope, offset: number): DraftScope {
  while (scope.end <= offset && scope.parent) scope = scope.parent;
  return scope;
}

function draftScope(kind: ScopeKind, start: number, end: number, matches: Match[]): DraftScope {
  return {
    kind,
    start,
    end,
    parent: undefined,
    matches,
    bindings: undefined,
    binding: undefined,
    parameters: undefined,
    outerNames: undefined,
    returned: undefined,
    returnedBy: undefined,
    hasWildcards: false,
    kept: undefined,
  };
}
