import {
  fitsSpace,
  isOwnedByThis,
  signatureKey,
  type Definition,
  type NameUse,
  type Scope,
} from '../facts.js';
import {
  doubted,
  exactly,
  follow,
  isInside,
  isSameThing,
  join,
  MOST_THINGS,
  narrow,
  NOTHING,
  OUTSIDE,
  type Found,
  type Thing,
} from './found.js';
import { nearness } from './nearness.js';
import { withInherited } from './overloads.js';
import type { Resolving } from './resolving.js';
import type { CodeFile, PlacedDefinition } from './code-file.js';
import { isSeenFrom, packageOfScope } from './stage-index.js';

/** The scopes and modules that one search has been in, since bases and wildcard imports can form a ring. */
type Visited = Set<Scope | string>;

/** Looks a name up in values. It is outside the snapshot when they all are. */
export function memberOf(
  resolver: Resolving,
  receiver: Found,
  use: NameUse,
  visited: Visited = new Set(),
): Found {
  const found = follow(receiver, (thing) => memberOfThing(resolver, thing, use, visited));
  if (found.things.length > 0) return narrow(found, use);
  const isOutside =
    receiver.things.length > 0 && receiver.things.every(({ is }) => is === 'outside' || is === 'holder');
  return isOutside && receiver.isExact ? OUTSIDE : NOTHING;
}

/** Follows imports to what they import. */
export function forward(
  resolver: Resolving,
  file: CodeFile,
  definitions: readonly Definition[] | undefined,
): Found {
  if (!definitions) return NOTHING;
  // A declaration is listed after what it announces.
  const ordered = definitions.length > 1 ? definitions.toSorted(bodiesFirst) : definitions;
  return join(
    ordered.map((definition) => {
      const own = exactly([{ is: 'definition', file, definition }]);
      if (definition.kind !== 'import' && !definition.isShorthand) return own;
      const found = definition.value ? resolver.resolve(file, definition.value) : NOTHING;
      const isNamed = definition.value?.is === 'name' && found.things.some(({ is }) => is === 'definition');
      return definition.kind === 'import' || isNamed ? found : own;
    }),
  );
}

function bodiesFirst(a: Definition, b: Definition): number {
  return Number(a.isDeclaration) - Number(b.isDeclaration);
}

/** The definitions of a name in a package, from all its files. */
export function inPackage(resolver: Resolving, packageName: string, use: NameUse, from: CodeFile): Found {
  const { reopensClasses, overloads } = from.language;
  const fitting = resolver.index
    .packagedNamed(use.name)
    .filter(({ definition }) => fitsSpace(definition.kind, use.space))
    .filter(
      (each) => isSeenFrom(from, each) && packageOfScope(each.file, each.definition.scope) === packageName,
    )
    .map((placed) => ({
      placed,
      closeness: placed.file === from ? 2 : nearness(placed.file.path, from.path),
    }))
    .sort((a, b) => b.closeness - a.closeness)
    .map(({ placed }) => placed);
  if (fitting.length === 0) return NOTHING;

  const declarations = fitting.filter(({ definition }) => definition.isDeclaration);
  let bodies = fitting.filter(({ definition }) => !definition.isDeclaration);
  const [first] = bodies;
  const isRival = ({ file, definition }: PlacedDefinition): boolean => {
    const { kind } = definition;
    if (file === first?.file || kind === 'module' || (reopensClasses && kind === 'class')) return false;
    return !overloads || signatureKey(definition) === (first && signatureKey(first.definition));
  };
  const isExact = first?.file === from || !bodies.some(isRival);
  // Two programs in one snapshot may each define `main`. A file's own is the one that it means.
  if (first?.file === from) bodies = bodies.filter((body) => !isRival(body));
  const isOwnPrivate = first?.file === from && first.definition.isPrivate;
  const announced = declarations.filter(({ file }) => !isOwnPrivate || file === from);
  return { things: [...bodies.slice(0, MOST_THINGS), ...announced.slice(0, MOST_THINGS)], isExact };
}

export function subpackage(resolver: Resolving, outer: string, name: string): Found {
  const full = outer ? `${outer}.${name}` : name;
  const exists = resolver.index.firstInPackage(resolver.home.language.family, full) !== undefined;
  return exists ? exactly([{ is: 'package', name: full }]) : NOTHING;
}

/** The parameter that an argument passed by name goes to. */
export function keywordOf(resolver: Resolving, callee: Found, name: string, depth = 0): Found {
  const use: NameUse = { name, space: 'value' };
  const found = follow(callee, (thing) => {
    if (thing.is !== 'scope') return NOTHING;
    const { file, scope } = thing;
    resolver.ask(name, file.path);
    if (file.language.props) return memberOf(resolver, parameterOf(resolver, exactly([thing]), 0), use);
    // A class can have parameters too, as in Kotlin.
    const parameters = scope.members?.get(name)?.filter(({ kind }) => kind === 'parameter');
    if (scope.kind === 'function' || parameters?.length) return forward(resolver, file, parameters);
    const self = exactly([thing]);
    for (const constructor of file.language.constructorNames ?? [scope.definition?.name ?? '']) {
      const methods = resolver.values(memberOf(resolver, self, { name: constructor, space: 'value' }));
      const parameter = depth === 0 ? keywordOf(resolver, methods, name, 1) : NOTHING;
      if (isInside(parameter)) return parameter;
    }
    // The fields of a data class are its parameters, but not those that a method merely assigns.
    const field = memberOf(resolver, self, use);
    return field.things.some((each) => each.is === 'definition' && each.definition.isAssignment)
      ? doubted(field)
      : field;
  });
  if (found.things.length > 0) return found;
  const props = resolver.home.language.props ? parameterOf(resolver, callee, 0) : NOTHING;
  if (isInside(props)) return memberOf(resolver, props, use);
  return callee.things.length > 0 && !isInside(callee) ? OUTSIDE : NOTHING;
}

/** The type of a parameter of a function, or of a class's constructor. */
export function parameterOf(resolver: Resolving, callee: Found, position: number): Found {
  const inFunction = (thing: Thing): Found =>
    thing.is === 'scope' ? resolver.valueOf(thing.file, thing.scope.parameters?.[position]) : NOTHING;
  return follow(callee, (thing) => {
    if (thing.is === 'holder') {
      const isComponent = resolver.home.language.props?.isComponentType(thing.name ?? '');
      return position === 0 && isComponent ? thing.items : NOTHING;
    }
    if (thing.is !== 'scope' || thing.scope.kind !== 'class') return inFunction(thing);
    const name = thing.file.language.constructorNames?.[0] ?? '';
    const constructors = memberOf(resolver, exactly([thing]), { name, space: 'value' });
    return follow(resolver.values(constructors), inFunction);
  });
}

function memberOfThing(resolver: Resolving, thing: Thing, use: NameUse, visited: Visited): Found {
  switch (thing.is) {
    case 'scope':
      return memberOfScope(resolver, thing, use, visited);
    case 'module':
      return memberOfModule(resolver, thing.path, use, visited);
    case 'package': {
      const attached = attachedTo(resolver, thing, use.name);
      const fitting = inPackage(resolver, thing.name, use, resolver.home);
      const any = isInside(fitting)
        ? fitting
        : inPackage(resolver, thing.name, { ...use, space: 'any' }, resolver.home);
      const found = join([exactly(attached), any]);
      return isInside(found) ? found : subpackage(resolver, thing.name, use.name);
    }
    case 'definition':
      return exactly(attachedTo(resolver, thing, use.name));
    default:
      return NOTHING;
  }
}

function memberOfScope(
  resolver: Resolving,
  thing: Thing & { is: 'scope' },
  use: NameUse,
  visited: Visited,
): Found {
  const { file, scope } = thing;
  if (visited.has(scope)) return NOTHING;
  visited.add(scope);
  resolver.ask(use.name, file.path);
  const written = scope.kind === 'function' ? undefined : scope.members?.get(use.name);
  const own = forward(
    resolver,
    file,
    written?.filter(({ kind }) => kind !== 'parameter'),
  );
  const attached = attachedTo(resolver, thing, use.name);
  const { constructorNames, constructorHidesFields, basesOwnFields } = file.language;
  const isInitial = ({ definition }: PlacedDefinition): boolean =>
    definition.scope.definition?.name === constructorNames?.[0] && definition.scope.parent === scope;
  const isHidden = constructorHidesFields && written?.[0]?.kind === 'field';
  const initial = isHidden ? attached.filter(isInitial).slice(0, 1) : [];
  const outside = attached.filter(({ definition }) => !definition.isAssignment);
  const declared = join([exactly([...initial, ...outside]), own]);
  if (declared.things.length > 0) {
    const suits = (each: Thing): boolean =>
      each.is !== 'definition' || fitsSpace(each.definition.kind, use.space);
    if (!declared.things.some(suits)) {
      const other = inheritedMember(resolver, thing, use, visited);
      return other.things.some(suits) ? other : declared;
    }
    if (!use.arguments) return declared;
    return withInherited(declared, inheritedMember(resolver, thing, use, visited), use.arguments);
  }
  // The first assignment in the class's own file stands for the field, unless a base declares it.
  const assigned = attached.find((each) => each.file === file) ?? attached[0];
  const fromBase = inheritedMember(resolver, thing, use, visited);
  if (assigned && !(fromBase.things.length > 0 && basesOwnFields)) return exactly([assigned]);
  if (fromBase.things.length > 0 || scope.kind !== 'module') return fromBase;
  return throughWildcards(resolver, file, scope.wildcards, use, visited);
}

/** The first base that has the name gives it, unless a later one overrides that very member. */
function inheritedMember(resolver: Resolving, type: Thing, use: NameUse, visited: Visited): Found {
  let best = NOTHING;
  for (const base of resolver.basesOf(type).things) {
    const found = resolver.deeper(() => memberOfThing(resolver, base, use, visited));
    if (!isInside(found)) continue;
    if (best === NOTHING || overrides(resolver, found.things[0], best.things[0]))
      best = use.arguments ? withInherited(found, best, use.arguments) : found;
    else if (use.arguments) best = withInherited(best, found, use.arguments);
  }
  return best;
}

function overrides(resolver: Resolving, member: Thing | undefined, other: Thing | undefined): boolean {
  if (member?.is !== 'definition' || other?.is !== 'definition') return false;
  // A loop over a map also meets the entries that it adds.
  const ancestors = new Map([[member.definition.scope, member.file]]);
  for (const [scope, file] of ancestors) {
    for (const base of resolver.basesOf({ is: 'scope', file, scope }).things)
      if (base.is === 'scope') ancestors.set(base.scope, base.file);
  }
  return ancestors.has(other.definition.scope);
}

function memberOfModule(resolver: Resolving, start: string, use: NameUse, visited: Visited): Found {
  if (visited.has(start)) return NOTHING;
  const { index } = resolver;
  const file = index.code(start);
  const own = ownMember(resolver, start, use);
  if (own.things.length > 0 || !file) return own;
  const passedOn =
    file.facts.exportedWildcards.length > 0 ? passedOnBy(resolver, start, use, visited) : NOTHING;
  if (passedOn.things.length > 0) return passedOn;
  const isReached = (owner: Thing): boolean =>
    owner.is === 'module' && index.inWildcards(use.name, (graph) => graph.reaches(start, owner.path));
  return exactly(attachedWhere(resolver, use.name, undefined, isReached).slice(0, 1));
}

/** What a module has without its wildcards. */
function ownMember(resolver: Resolving, path: string, { name }: NameUse): Found {
  const { index, home } = resolver;
  resolver.ask(name, path);
  const file = index.code(path);
  const own = file ? forward(resolver, file, file.facts.exports.get(name)) : NOTHING;
  if (isInside(own)) return own;
  const submodule = home.language.submoduleOf?.(path, name, index);
  if (submodule) return resolver.open(submodule, home, home.facts.top);
  const isWhole = own.things.length === 0 && name === home.language.defaultExport;
  return isWhole ? resolver.open({ path }, home, home.facts.top) : own;
}

/** The first module that the wildcards lead to and that has the name gives it. The graph skips all the others. */
function passedOnBy(resolver: Resolving, start: string, use: NameUse, visited: Visited): Found {
  const { index } = resolver;
  let outside = NOTHING;
  let hiddenUpTo = 0;
  for (const { module, position, end } of index.inWildcards(use.name, (graph) =>
    graph.stopsFor(start, use.name),
  )) {
    if (position < hiddenUpTo || visited.has(module.path)) continue;
    visited.add(module.path);
    let found = position === 0 ? NOTHING : ownMember(resolver, module.path, use);
    const file = index.code(module.path);
    if (found.things.length === 0 && file && !module.passesOn)
      found = resolver.deeper(() =>
        throughWildcards(resolver, file, file.facts.exportedWildcards, use, visited),
      );
    if (isInside(found)) return found;
    // A name from outside hides what that module's own wildcards would give.
    if (found.things.length > 0) [outside, hiddenUpTo] = [found, end];
  }
  return outside;
}

export function throughWildcards(
  resolver: Resolving,
  file: CodeFile,
  wildcards: Scope['wildcards'],
  use: NameUse,
  visited: Visited,
): Found {
  let outside = NOTHING;
  for (const wildcard of wildcards ?? []) {
    const found = follow(resolver.valueOf(file, wildcard), (thing) =>
      memberOfThing(resolver, thing, use, visited),
    );
    if (isInside(found)) return found;
    if (found.things.length > 0) outside = found;
  }
  return outside;
}

/** The members of a value that are written outside its body. */
function attachedTo(resolver: Resolving, owner: Thing, name: string): PlacedDefinition[] {
  const ownFile = 'file' in owner ? owner.file : undefined;
  return attachedWhere(resolver, name, ownFile, (thing) => isSameThing(thing, owner));
}

function attachedWhere(
  resolver: Resolving,
  name: string,
  ownFile: CodeFile | undefined,
  isOwner: (thing: Thing) => boolean,
): PlacedDefinition[] {
  const { family } = resolver.home.language;
  return resolver.index.attachedNamed(name).filter(({ file, definition }) => {
    if (!definition.owner || file.language.family !== family) return false;
    // `this` is a class of its own file, so most files need no look.
    if (isOwnedByThis(definition) && file !== ownFile) return false;
    const { things, isExact } = resolver.valueOf(file, definition.owner);
    return (isExact ? things : things.slice(0, 1)).some(isOwner);
  });
}
