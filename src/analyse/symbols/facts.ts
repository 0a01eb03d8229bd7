import type { Definition, Scope, ScopeKind, Space } from '../base/symbol-facts.js';

export type * from '../base/symbol-facts.js';

/** In a type's name, a type parameter or a type that is not known. */
export const ANY_TYPE = '_';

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

/** In `type Shape = { … } | { … }`, the bodies lie in the scope of the name. */
export function namingDefinition({ definition, parent }: Scope): Definition | undefined {
  return definition ?? (parent?.definition?.kind === 'type' ? parent.definition : undefined);
}

/** A member of a literal that is no named type. Code is full of them, and few mean anything to other files. */
export function isLoose({ scope, owner }: Definition): boolean {
  return scope.kind === 'object' && !owner && namingDefinition(scope)?.kind !== 'type';
}

/** It is assigned through `this`, in the very class that it then belongs to. */
export function isOwnedByThis({ owner }: Definition): boolean {
  return owner?.is === 'this' && !owner.scope.owner;
}

/** Equal for a function's declaration and its body, and different for its overloads. */
export function signatureKey({ signature }: Definition): string | undefined {
  return signature?.map(({ typeName, takes }) => (takes === 'many' ? `${typeName}...` : typeName)).join();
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
    signature: undefined,
    typeName: undefined,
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
