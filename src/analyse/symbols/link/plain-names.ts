import { fitsSpace, isFunctionKind, signatureKey, type NameUse, type Scope } from '../facts.js';
import {
  doubted,
  exactly,
  isInside,
  join,
  narrow,
  NOTHING,
  OUTSIDE,
  type Found,
  type Thing,
} from './found.js';
import { forward, inPackage, memberOf, subpackage, throughWildcards } from './members.js';
import { nearness } from './nearness.js';
import type { Resolving } from './resolving.js';
import type { CodeFile, PlacedDefinition } from './code-file.js';
import { packageOfScope } from './stage-index.js';

const MOST_TYPES = 6;
/** The alias of the imports that `importedName` names. It is a keyword, so no code uses it. */
const UNNAMED_IMPORT = 'import';

/** Looks a name up from a scope outwards. */
export function plainName(resolver: Resolving, file: CodeFile, from: Scope, use: NameUse): Found {
  resolver.ask(use.name, file.path);
  for (const space of use.space === 'any' ? [use.space] : ([use.space, 'any'] as const)) {
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      const found = inScope(resolver, file, scope, { ...use, space }, scope === from);
      if (found.things.length > 0) return narrow(found, use);
    }
  }
  const imported = importNamed(resolver, file, use.name);
  if (imported) return imported;
  const { rootModule, hasUnseenImports, bindsEveryName } = file.language;
  const module = use.space === 'type' ? rootModule?.(use.name, file.path, resolver.index) : undefined;
  const root = module ? resolver.open(module, file, from) : subpackage(resolver, '', use.name);
  if (root.things.length > 0 || !(bindsEveryName || use.space === 'type')) return root;
  const alike = hasUnseenImports ? typesNamed(resolver, file, use.name) : [];
  return alike.length > 0 ? doubted(exactly(alike)) : OUTSIDE;
}

function importNamed(resolver: Resolving, file: CodeFile, name: string): Found | undefined {
  const { importedName } = file.language;
  if (!importedName) return undefined;
  resolver.ask(UNNAMED_IMPORT, file.path);
  const source = file.facts.top.members
    ?.get(UNNAMED_IMPORT)
    ?.find(
      ({ value }) =>
        value?.is === 'import' && importedName(value.specifier, file.path, resolver.index) === name,
    )?.value;
  return source && resolver.resolve(file, source);
}

function typesNamed({ index }: Resolving, from: CodeFile, name: string): PlacedDefinition[] {
  return index
    .definitionsNamed(name)
    .filter(({ file }) => file.language.family === from.language.family)
    .filter(({ definition }) => fitsSpace(definition.kind, 'type') && definition.scope.kind !== 'class')
    .sort((a, b) => nearness(b.file.path, from.path) - nearness(a.file.path, from.path))
    .slice(0, MOST_TYPES);
}

/** A definition, with those that are parts of the same thing: overloads, declarations, other parts of a class. */
export function siblingsOf(resolver: Resolving, placed: PlacedDefinition): Found {
  const { file, definition } = placed;
  const { name, kind, scope, owner, signature } = definition;
  resolver.ask(name, file.path);
  const use: NameUse = { name, space: 'any' };
  if (scope.kind === 'object' && scope.bases) {
    // The key of a typed object literal is a use of that type's member.
    const declared = memberOf(resolver, resolver.basesOf({ is: 'scope', file, scope }), use);
    if (isInside(declared) && declared.isExact) return join([declared, exactly([placed])]);
  }
  const packageName = packageOfScope(file, scope);
  if (
    !owner &&
    packageName === undefined &&
    scope.members?.get(name)?.length === 1 &&
    !definition.isDeclaration
  )
    return exactly([placed]);
  let all: Found;
  if (owner) all = memberOf(resolver, resolver.valueOf(file, owner), use);
  else if (packageName !== undefined) all = inPackage(resolver, packageName, use, file);
  else if (definition.isDeclaration) all = memberOf(resolver, exactly([{ is: 'scope', file, scope }]), use);
  else
    all = forward(
      resolver,
      file,
      scope.members?.get(name)?.filter((each) => each.kind === kind),
    );
  if (definition.isAssignment && all.things.some(({ is }) => is === 'definition')) return all;

  const isSibling = (other: Thing): boolean => {
    if (other.is !== 'definition') return false;
    const { definition: its } = other;
    if (its === definition) return other.file === file;
    const counts = [its.signature?.length, signature?.length];
    if (its.name !== name || (!counts.includes(undefined) && counts[0] !== counts[1])) return false;
    if (its.kind !== kind && !(isFunctionKind(its.kind) && isFunctionKind(kind))) return false;
    if (its.isDeclaration || definition.isDeclaration) return true;
    return !owner && !(file.language.overloads && isFunctionKind(kind));
  };
  let siblings = all.things.filter(isSibling);
  // A declaration and its body may spell a type differently, so a match is preferred and not required.
  const alike = siblings.filter(
    (other) => other.is === 'definition' && signatureKey(other.definition) === signatureKey(definition),
  );
  if (signature && alike.length > 1) siblings = alike;
  const bodies = siblings.filter((other) => other.is === 'definition' && !other.definition.isDeclaration);
  const isExact = !definition.isDeclaration || bodies.length < 2;
  return join([{ things: siblings, isExact }, exactly([placed])]);
}

function inScope(resolver: Resolving, file: CodeFile, scope: Scope, use: NameUse, isFirst: boolean): Found {
  const { seesMembers } = file.language;
  const fits = (thing: Thing): boolean =>
    thing.is !== 'definition' || fitsSpace(thing.definition.kind, use.space);
  // The type that a method is written outside of is around it all the same.
  if (seesMembers === 'in-methods' && (scope.kind === 'class' || scope.owner)) {
    const { things, isExact } = memberOf(resolver, resolver.self(file, scope), use);
    const members = things.filter((thing) => thing.is !== 'outside' && fits(thing) && !isConstructor(thing));
    if (members.length > 0 || scope.kind === 'class') return { things: members, isExact };
  }
  if (scope.kind === 'object' || (scope.kind === 'class' && !(seesMembers && isFirst))) return NOTHING;

  const own = scope.members
    ?.get(use.name)
    ?.filter(({ kind }) => kind !== 'parameter' && fitsSpace(kind, use.space));
  const packageName = packageOfScope(file, scope);
  if (own?.length && (packageName === undefined || own.some(({ kind }) => kind === 'import'))) {
    const found = forward(resolver, file, own);
    if (found.things.length > 0) return found;
  }
  const shared = packageName === undefined ? NOTHING : inPackage(resolver, packageName, use, file);
  if (shared.things.length > 0 && shared.isExact) return shared;
  const imported = throughWildcards(resolver, file, scope.wildcards, use, new Set());
  if (imported.things.some(fits)) {
    const isAnnounced = imported.things.every(
      (thing) => thing.is === 'definition' && thing.definition.isDeclaration,
    );
    if (!isAnnounced || shared.things.length === 0) return imported;
  }
  if (shared.things.length > 0 || scope.packageName === undefined) return shared;
  return inOuterPackages(resolver, file, packageName, use);
}

function inOuterPackages(
  resolver: Resolving,
  file: CodeFile,
  inner: string | undefined,
  use: NameUse,
): Found {
  if (!file.language.seesOuterPackages) return NOTHING;
  // A module sees the globals of other scripts only if a page loads both.
  if (inner === undefined) return doubted(inPackage(resolver, '', use, file));
  for (const parts = inner.split('.'); ; parts.pop()) {
    const name = parts.join('.');
    const found = inPackage(resolver, name, use, file);
    if (isInside(found)) return found;
    const nested = use.space === 'called' ? NOTHING : subpackage(resolver, name, use.name);
    if (isInside(nested) || name === '') return nested;
  }
}

function isConstructor(thing: Thing): boolean {
  if (thing.is !== 'definition') return false;
  const { name, kind, scope, owner } = thing.definition;
  return isFunctionKind(kind) && name === (owner && 'name' in owner ? owner.name : scope.definition?.name);
}
