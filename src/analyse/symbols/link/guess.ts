import {
  addTo,
  fitsSpace,
  isFunctionKind,
  type Definition,
  type Expression,
  type NameUse,
  type Scope,
} from '../facts.js';
import { doubted, exactly, follow, isInside, join, NOTHING, type Found } from './found.js';
import { memberOf } from './members.js';
import { nearness } from './nearness.js';
import type { Resolver } from './resolver.js';
import type { CodeFile, PlacedDefinition } from './stage-index.js';

const MOST_GUESSES = 6;
/** Ranking takes time for each candidate, and generated code can have thousands of one name. */
const MOST_CANDIDATES = 200;

/** What each sign adds to a candidate's score. bench/symbols measures a change to them. */
const WEIGHTS = {
  /** Its type has the other members that are used on the same receiver. */
  sharesMembers: 6,
  /** Its type is named like the receiver. */
  namedAlike: 5,
  sameFile: 4,
  /** This file names its type. */
  typeIsUsed: 3,
  /** This file uses something else of its file. */
  fileIsUsed: 2,
  /** A member of a class or interface, and not of a literal or a module. */
  inClass: 3,
  inModule: -3,
  /** A function if the name is called, and none if it is not. */
  suitsCall: 1.5,
  assignment: -0.5,
  inTests: -3,
  nearness: 2,
};

const TEST_PATH = /(?:^|[/._-])(?:tests?|specs?|__tests__|examples?)[/._-]/i;

/** Matches by name what the rules left open, and ranks the matches. */
export class Guesser {
  readonly #usedFiles = new Set<string>();
  readonly #usedDefinitions = new Set<Definition>();
  readonly #usedMembers = new Map<Expression, string[]>();
  readonly #known = new Map<Expression, Found>();

  /** @param resolved What the rules found for each of the file's references. */
  constructor(
    private readonly resolver: Resolver,
    resolved: readonly Found[],
  ) {
    for (const { things } of resolved) {
      for (const thing of things) {
        if (thing.is === 'module') this.#usedFiles.add(thing.path);
        if (thing.is !== 'definition') continue;
        this.#usedFiles.add(thing.file.path);
        this.#usedDefinitions.add(thing.definition);
      }
    }
    for (const reference of resolver.home.facts.references) {
      const isNamed = reference.is === 'member' && (reference.of.is !== 'unknown' || reference.of.name);
      if (isNamed) addTo(this.#usedMembers, reference.of, reference.name);
    }
  }

  guess(expression: Expression): Found {
    let found = this.#known.get(expression);
    if (!found) this.#known.set(expression, (found = doubted(this.#match(expression))));
    return found;
  }

  /** A member of a type from outside can still be an extension that the snapshot adds, as in Kotlin. */
  guessExtension(expression: Expression): Found {
    if (expression.is !== 'member') return NOTHING;
    const { resolver } = this;
    const candidates = this.#candidates(expression).filter(
      ({ file, definition: { owner, isAssignment } }) =>
        owner && !isAssignment && !resolver.valueOf(file, owner).things.some((thing) => 'file' in thing),
    );
    return doubted(this.#rank(candidates, expression));
  }

  #match(expression: Expression): Found {
    if (expression.is === 'name') {
      const seesMembers = this.resolver.home.language.seesMembers === 'in-methods';
      const candidates = this.#candidates(expression).filter(
        ({ definition }) => seesMembers || !isMember(definition),
      );
      return this.#rank(candidates, expression);
    }
    if (expression.is !== 'member') return NOTHING;
    const likely = memberOf(this.resolver, this.#likelyValue(expression.of), expression);
    const ranked = this.#rank(this.#candidates(expression), expression, expression.of);
    return isInside(likely) ? exactly(join([likely, ranked]).things.slice(0, MOST_GUESSES)) : ranked;
  }

  /** The value that an expression has if the best guess for its last name is right. */
  #likelyValue(expression: Expression): Found {
    const { resolver } = this;
    if (resolver.resolve(resolver.home, expression).things.length > 0) return NOTHING;
    if (expression.is === 'member')
      return resolver.values(exactly(this.guess(expression).things.slice(0, 1)));
    if (expression.is !== 'call' && expression.is !== 'item') return NOTHING;
    return follow(this.#likelyValue(expression.of), (thing) => {
      if (expression.is === 'item') return thing.is === 'holder' ? thing.items : NOTHING;
      return thing.is === 'scope' ? resolver.valueOf(thing.file, thing.scope.returns) : NOTHING;
    });
  }

  #candidates({ name, space }: NameUse): PlacedDefinition[] {
    const { index, home } = this.resolver;
    const all = index.definitionsNamed(name).filter(({ file, definition }) => {
      if (file.language.family !== home.language.family || (definition.isPrivate && file !== home))
        return false;
      return space !== 'type' || fitsSpace(definition.kind, space);
    });
    if (all.length <= MOST_CANDIDATES) return all;
    const isNear = ({ file }: PlacedDefinition): boolean => this.#usedFiles.has(file.path);
    return [...all.filter(isNear), ...all.filter((each) => !isNear(each))].slice(0, MOST_CANDIDATES);
  }

  #rank(candidates: PlacedDefinition[], use: NameUse, receiver?: Expression): Found {
    if (candidates.length < 2) return exactly(candidates);
    const scored = candidates.map((placed) => ({ placed, score: this.#score(placed, use, receiver) }));
    // One for each type: a field may be assigned in many places.
    const types = new Set<Scope>();
    const ranked = scored
      .sort((a, b) => b.score - a.score)
      .filter(({ placed: { definition } }) => {
        const type = typeScopeOf(definition);
        return !type || (!types.has(type) && types.add(type));
      });
    return exactly(ranked.slice(0, MOST_GUESSES).map(({ placed }) => placed));
  }

  #score({ file, definition }: PlacedDefinition, use: NameUse, receiver: Expression | undefined): number {
    const { home } = this.resolver;
    const scope = typeScopeOf(definition);
    const type = scope?.definition;
    const typeName =
      type?.name ?? (definition.owner && 'name' in definition.owner ? definition.owner.name : '');
    const { parameterCount = use.argumentCount } = definition;
    const suitsCall = isFunctionKind(definition.kind) === (use.argumentCount !== undefined);
    const signs: Record<keyof typeof WEIGHTS, number | boolean | undefined> = {
      sharesMembers: scope && receiver && this.#shareOfMembers(file, scope, receiver, use.name),
      namedAlike: likeness(nameOf(receiver), typeName),
      sameFile: file === home,
      typeIsUsed: type && this.#usedDefinitions.has(type),
      fileIsUsed: this.#usedFiles.has(file.path),
      inClass: receiver && (scope?.kind === 'class' || (!scope && definition.owner !== undefined)),
      inModule: receiver && !isMember(definition),
      suitsCall: suitsCall && (!home.language.hasOverloads || parameterCount === use.argumentCount),
      assignment: definition.isAssignment || definition.isDeclaration,
      inTests: file !== home && TEST_PATH.test(file.path),
      nearness: nearness(file.path, home.path),
    };
    let score = 0;
    for (const sign of SIGNS) score += WEIGHTS[sign] * Number(signs[sign] ?? 0);
    return score;
  }

  #shareOfMembers(file: CodeFile, scope: Scope, receiver: Expression, name: string): number {
    const others =
      this.#usedMembers
        .get(receiver)
        ?.filter((other) => other !== name)
        .slice(0, 8) ?? [];
    const type = exactly([{ is: 'scope', file, scope }]);
    const has = (other: string): boolean =>
      isInside(memberOf(this.resolver, type, { name: other, space: 'any' }));
    return others.length === 0 ? 0 : others.filter(has).length / others.length;
  }
}

const SIGNS = Object.keys(WEIGHTS) as (keyof typeof WEIGHTS)[];

function isMember({ scope, owner }: Definition): boolean {
  return owner !== undefined || scope.kind === 'class' || scope.kind === 'object';
}

/** The body of the type that a definition is a member of, where its own file tells. */
function typeScopeOf(definition: Definition): Scope | undefined {
  const { scope, owner } = definition;
  if (owner) return owner.is === 'this' ? owner.scope : undefined;
  return isMember(definition) ? scope : undefined;
}

function nameOf(expression: Expression | undefined): string | undefined {
  if (!expression || 'name' in expression) return expression?.name;
  return 'of' in expression ? nameOf(expression.of) : undefined;
}

/** From 0 to 1: how much `owner` or `currentOwners` sounds like `Owner`. */
function likeness(variable = '', type = ''): number {
  const [a, b] = [variable, type].map((name) => name.toLowerCase().replace(/[^a-z]|s$/g, '')) as [
    string,
    string,
  ];
  if (a.length < 2 || b.length < 2) return 0;
  if (a === b) return 1;
  return a.endsWith(b) || b.endsWith(a) ? 0.7 : a.includes(b) || b.includes(a) ? 0.4 : 0;
}
