import type { Definition, Scope, ScopeKind, Space } from '../base/symbol-facts.js';

export type * from '../base/symbol-facts.js';

const TYPES_ONLY = new Set<string>(['interface', 'type']);
const TYPES = new Set<string>([...TYPES_ONLY, 'class', 'enum', 'module']);

export function isFunctionKind(kind: string): boolean {
  return kind === 'function' || kind === 'method';
}

export function fitsSpace(kind: Definition['kind'], space: Space): boolean {
  if (space === 'any' || kind === 'import' || kind === 'macro') return true;
  if (space === 'type') return TYPES.has(kind);
  if (space === 'called') return isFunctionKind(kind) || kind === 'class';
  return space === 'value' ? !TYPES_ONLY.has(kind) : !isFunctionKind(kind);
}

// These two give every key a value, since the linker is much faster on objects of one shape.

export function createScope(kind: ScopeKind): Scope {
  return {
    kind,
    parent: undefined,
    definition: undefined,
    members: undefined,
    wildcards: undefined,
    bases: undefined,
    owner: undefined,
    returns: undefined,
    parameters: undefined,
    packageName: undefined,
  };
}

export function createDefinition(
  name: string,
  kind: Definition['kind'],
  ordinal: number,
  scope: Scope,
): Definition {
  return {
    name,
    kind,
    ordinal,
    line: 0,
    scope,
    value: undefined,
    owner: undefined,
    parameterCount: undefined,
    isDeclaration: false,
    isPrivate: false,
    isShorthand: false,
    isAssignment: false,
  };
}

export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
