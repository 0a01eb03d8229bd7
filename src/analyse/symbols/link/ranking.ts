import { comparePaths } from '../../../format/base/tree-path.js';
import {
  fitsSpace,
  isFunctionKind,
  isLoose,
  namingDefinition,
  type Definition,
  type Expression,
  type NameUse,
  type Scope,
} from '../facts.js';
import type { Found, Thing } from './found.js';
import { nearness } from './nearness.js';
import type { Resolver } from './resolver.js';
import type { CodeFile, PlacedDefinition } from './code-file.js';
import { isSeenFrom, QUESTIONS } from './stage-index.js';

export const MOST_GUESSES = 6;
/** Ranking takes time for each candidate, and generated code can have thousands of one name. */
const MOST_CANDIDATES = 200;
/** Only so many are looked at closely, with all that their types inherit. */
const SHORTLIST = 12;
const MOST_OTHER_MEMBERS = 8;

/** What each sign adds to a candidate's score. bench/symbols measures a change to them. */
const WEIGHTS = {
  /** Its type has the other members that are used on the same receiver. */
  sharesMembers: 6,
  /** Its type is named like the receiver. */
  namedAlike: 5,
  sameFile: 4,
  /** Of the keys of that name in this file's literals, it is the last before the use. */
  keyAbove: 1,
  /** This file names its type. */
  typeIsUsed: 3,
  /** This file uses something else of its file. */
  fileIsUsed: 2,
  /** A member of a class, an interface or a named type, and not of a literal or a module. */
  inType: 3,
  inModule: -3,
  /** A base of its type has the name too. */
  overrides: -3,
  /** A function if the name is called, and none if it is not. */
  suitsCall: 1.5,
  assignment: -0.5,
  shorthand: -2,
  /** In a test, an example, or code that was built or copied. */
  aside: -3,
  nearness: 2,
};

const SIDE_PATH = /(?:^|[/._-])(?:tests?|specs?|__tests__|examples?|vendor|dist|min)[/._-]/i;

type Use = NameUse & { keyAbove?: Definition };

/** A type's body, or its name where a member is written outside it. */
type TypeKey = Scope | string;

interface Candidate {
  placed: PlacedDefinition;
  type: TypeKey | undefined;
  /** The definition that names its type. */
  named: Definition | undefined;
  /** The name of its type, as `likeness` takes it. */
  stem: string;
}

/** All the definitions of one name, and the types that they are members of. */
interface Namesakes {
  firm: Candidate[];
  loose: Candidate[];
  types: Set<TypeKey | undefined>;
}

/** With what it scores for every use in one file. */
interface Scored {
  candidate: Candidate;
  score: number;
}

/** Ranks the definitions of a name by how likely one file is to mean them. */
export class Ranking {
  readonly #usedFiles = new Set<string>();
  readonly #usedDefinitions = new Set<Definition>();
  readonly #usedMembers = new Map<Expression, Set<string>>();
  readonly #fileScores = new Map<CodeFile, number>();
  readonly #candidates = new Map<string, Scored[]>();
  readonly #bases = new Map<Scope, TypeKey[]>();

  /** @param resolved What the rules found for each of the file's references. */
  constructor(
    private readonly resolver: Resolver,
    references: readonly Expression[],
    resolved: readonly Found[],
  ) {
    this.#usedFiles.add(resolver.home.path);
    for (const { things } of resolved) {
      for (const thing of things) {
        if (thing.is === 'module') this.#usedFiles.add(thing.path);
        if (thing.is !== 'definition') continue;
        this.#usedFiles.add(thing.file.path);
        this.#usedDefinitions.add(thing.definition);
      }
    }
    for (const reference of references) {
      const isNamed = reference.is === 'member' && (reference.of.is !== 'unknown' || reference.of.name);
      if (!isNamed) continue;
      const names = this.#usedMembers.get(reference.of) ?? new Set();
      this.#usedMembers.set(reference.of, names.add(reference.name));
    }
  }

  /** The likeliest first, and one for each type: a field may be assigned in many places. */
  best(
    use: Use,
    receiver: Expression | undefined,
    isAllowed: (placed: PlacedDefinition) => boolean = () => true,
  ): PlacedDefinition[] {
    const candidates = this.#candidatesOf(use.name).filter(
      ({ candidate: { placed } }) =>
        (use.space !== 'type' || fitsSpace(placed.definition.kind, 'type')) && isAllowed(placed),
    );
    if (candidates.length < 2) return candidates.map(({ candidate }) => candidate.placed);

    const stem = stemOf(nameOf(receiver));
    const others = [...((receiver && this.#usedMembers.get(receiver)) ?? [])]
      .filter((other) => other !== use.name)
      .slice(0, MOST_OTHER_MEMBERS)
      .map((other) => this.#typesThatHave(other));
    const shareOf = (types: readonly (TypeKey | undefined)[]): number =>
      others.length &&
      others.filter((having) => types.some((type) => having.has(type))).length / others.length;
    const scored = candidates.map(({ candidate, score }) => {
      const own = score + this.#scoreForUse(candidate, use, receiver, stem);
      return { candidate, own, score: own + WEIGHTS.sharesMembers * shareOf([candidate.type]) };
    });
    const shortlist = scored.sort((a, b) => b.score - a.score).slice(0, SHORTLIST);
    for (const entry of receiver ? shortlist : []) {
      const { type, placed } = entry.candidate;
      if (typeof type !== 'object') continue;
      const bases = this.#basesOf(placed.file, type);
      const overrides = bases.some((base) => this.#typesThatHave(use.name).has(base));
      const share = shareOf([type, type.definition?.name, ...bases]);
      entry.score = entry.own + WEIGHTS.sharesMembers * share + (overrides ? WEIGHTS.overrides : 0);
    }
    const types = new Set<TypeKey | undefined>();
    return shortlist
      .sort((a, b) => b.score - a.score)
      .filter(({ candidate: { type } }) => typeof type !== 'object' || (!types.has(type) && types.add(type)))
      .slice(0, MOST_GUESSES)
      .map(({ candidate }) => candidate.placed);
  }

  #scoreForUse(candidate: Candidate, use: Use, receiver: Expression | undefined, stem: string): number {
    const { definition } = candidate.placed;
    const suitsCall =
      isFunctionKind(definition.kind) === Boolean(use.isCalled) &&
      (!use.arguments || !definition.signature || definition.signature.length === use.arguments.length);
    let score = suitsCall ? WEIGHTS.suitsCall : 0;
    if (use.keyAbove === definition) score += WEIGHTS.keyAbove;
    if (!receiver) return score;
    if (!isMember(definition)) return score + WEIGHTS.inModule;
    return (
      score + (isLoose(definition) ? 0 : WEIGHTS.inType) + WEIGHTS.namedAlike * likeness(stem, candidate.stem)
    );
  }

  #candidatesOf(name: string): Scored[] {
    let scored = this.#candidates.get(name);
    if (scored) return scored;
    const { index, home } = this.resolver;
    const { firm, loose } = index.derivedFrom(name, namesakesOf);
    // Loose ones from afar count only where no type has the name. They are seldom meant, and most edits
    // change some, so every file would be linked and stored again in every stage.
    const takesAll = !firm.some(({ type }) => type);
    if (takesAll) index.asked.add(QUESTIONS.loose(name));
    else for (const path of this.#usedFiles) this.resolver.ask(name, path);
    scored = [...this.#nearest(firm), ...(takesAll ? this.#nearest(loose) : this.#inUsedFiles(loose))]
      .filter(({ placed }) => isSeenFrom(home, placed))
      .map((candidate) => {
        const { file, definition } = candidate.placed;
        let score = this.#scoreOfFile(file);
        if (candidate.named && this.#usedDefinitions.has(candidate.named)) score += WEIGHTS.typeIsUsed;
        if (definition.isAssignment || definition.isDeclaration) score += WEIGHTS.assignment;
        if (definition.isShorthand) score += WEIGHTS.shorthand;
        return { candidate, score };
      });
    this.#candidates.set(name, scored);
    return scored;
  }

  /** Of too many, those in the files that this one uses, and those whose paths sort next to its own. */
  #nearest(all: Candidate[]): Candidate[] {
    if (all.length <= MOST_CANDIDATES) return all;
    const start = Math.max(0, placeOf(this.resolver.home.path, all) - SHORTLIST);
    return [...new Set([...this.#inUsedFiles(all), ...all.slice(start, start + 2 * SHORTLIST)])];
  }

  #inUsedFiles(all: Candidate[]): Candidate[] {
    const inFile = (path: string): Candidate[] => all.slice(placeOf(path, all), placeOf(`${path}\0`, all));
    return all.length === 0 ? all : [...this.#usedFiles].flatMap(inFile).slice(0, MOST_CANDIDATES);
  }

  #scoreOfFile(file: CodeFile): number {
    let score = this.#fileScores.get(file);
    if (score !== undefined) return score;
    const { home } = this.resolver;
    score = WEIGHTS.nearness * nearness(file.path, home.path);
    if (this.#usedFiles.has(file.path)) score += WEIGHTS.fileIsUsed;
    if (file === home) score += WEIGHTS.sameFile;
    else if (SIDE_PATH.test(file.path)) score += WEIGHTS.aside;
    this.#fileScores.set(file, score);
    return score;
  }

  #typesThatHave(name: string): Namesakes['types'] {
    return this.resolver.index.derivedFrom(name, namesakesOf).types;
  }

  /** All that a type inherits from, however far up. */
  #basesOf(file: CodeFile, scope: Scope): TypeKey[] {
    let bases = this.#bases.get(scope);
    if (bases) return bases;
    // Bases can form a ring.
    this.#bases.set(scope, []);
    const withItsBases = (base: Thing): TypeKey[] =>
      base.is === 'scope' ? [base.scope, ...this.#basesOf(base.file, base.scope)] : [];
    bases = [...new Set(this.resolver.basesOf({ is: 'scope', file, scope }).things.flatMap(withItsBases))];
    this.#bases.set(scope, bases);
    return bases;
  }
}

/** The place of the first candidate whose path does not sort before this one. */
function placeOf(path: string, all: readonly Candidate[]): number {
  let low = 0;
  for (let high = all.length; low < high;) {
    const middle = (low + high) >> 1;
    if (comparePaths((all[middle] as Candidate).placed.file.path, path) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

function namesakesOf(definitions: readonly PlacedDefinition[]): Namesakes {
  const candidates = definitions.map((placed) => {
    const type = typeOf(placed.definition);
    const named = typeof type === 'object' ? namingDefinition(type) : undefined;
    return { placed, type, named, stem: stemOf(typeof type === 'string' ? type : named?.name) };
  });
  const [firm = [], loose = []] = [false, true].map((wanted) =>
    candidates.filter(({ placed }) => isLoose(placed.definition) === wanted),
  );
  return { firm, loose, types: new Set(candidates.flatMap(({ type }) => type ?? [])) };
}

export function isMember({ scope, owner }: Definition): boolean {
  return owner !== undefined || scope.kind === 'class' || scope.kind === 'object';
}

/** The type that a definition is a member of, as far as its own file tells. */
function typeOf(definition: Definition): TypeKey | undefined {
  const { scope, owner } = definition;
  if (owner) return owner.is === 'this' ? owner.scope : nameOf(owner);
  return isMember(definition) ? scope : undefined;
}

function nameOf(expression: Expression | undefined): string | undefined {
  if (!expression || 'name' in expression) return expression?.name;
  if (expression.is === 'union') return nameOf(expression.parts.at(-1));
  return 'of' in expression ? nameOf(expression.of) : undefined;
}

function stemOf(name = ''): string {
  return name && name.toLowerCase().replace(/[^a-z]|s$/g, '');
}

/** From 0 to 1: how much the stem of `owner` or `currentOwners` sounds like that of `Owner`. */
function likeness(a: string, b: string): number {
  if (a.length < 2 || b.length < 2) return 0;
  const [longer, shorter] = a.length < b.length ? [b, a] : [a, b];
  if (!longer.includes(shorter)) return 0;
  return a === b ? 1 : longer.endsWith(shorter) ? 0.7 : 0.4;
}
