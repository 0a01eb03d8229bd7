import { isOwnedByThis, type Expression } from '../facts.js';
import { doubted, exactly, follow, isInside, join, NOTHING, type Found } from './found.js';
import { keywordOf, memberOf } from './members.js';
import { pickOverload } from './overloads.js';
import { isMember, MOST_GUESSES, type Ranking } from './ranking.js';
import type { Resolver } from './resolver.js';

/** The members of these are their own, and never those of what they hold. */
const COLLECTION =
  /Array|List|Map|Set|Dict|Vec|Iter|Seq|Queue|Tuple|Record|Promise|Future|Stream|Collection/i;

/** Matches by name what the rules left open. */
export class Guesser {
  readonly #known = new Map<Expression, Found>();

  constructor(
    private readonly resolver: Resolver,
    private readonly ranking: Ranking,
  ) {}

  guess(expression: Expression): Found {
    let found = this.#known.get(expression);
    if (!found) this.#known.set(expression, (found = doubted(this.#match(expression))));
    return found;
  }

  /**
   * A member of a type from outside can still be in the snapshot: as an extension, as in Kotlin, or
   * in the type that it wraps, as with `Draft<State>` or `Box<Shape>`.
   */
  guessBeyondOutside(expression: Expression): Found {
    const { resolver } = this;
    const { home } = resolver;
    if (
      expression.is === 'name' &&
      home.language.hasTemplate &&
      !home.facts.top.members?.has(expression.name)
    )
      return doubted(exactly(this.ranking.best(expression, undefined, ({ file }) => file === home)));
    if (expression.is !== 'member') return NOTHING;
    const wrapped = follow(resolver.valueOf(resolver.home, expression.of), (thing) =>
      thing.is === 'holder' && thing.name && !COLLECTION.test(thing.name) ? thing.items : NOTHING,
    );
    const inWrapped = memberOf(resolver, wrapped, expression);
    if (isInside(inWrapped)) return doubted(inWrapped);
    if (resolver.index.attachedNamed(expression.name).every(({ definition }) => isOwnedByThis(definition)))
      return NOTHING;
    const extensions = this.ranking.best(
      expression,
      undefined,
      ({ file, definition: { owner, isAssignment } }) =>
        !!owner && !isAssignment && !resolver.valueOf(file, owner).things.some((thing) => 'file' in thing),
    );
    return doubted(exactly(extensions));
  }

  #match(expression: Expression): Found {
    const { resolver } = this;
    if (expression.is === 'name') {
      const seesMembers = resolver.home.language.seesMembers === 'in-methods';
      return exactly(
        this.ranking.best(expression, undefined, (each) => seesMembers || !isMember(each.definition)),
      );
    }
    if (expression.is === 'keyword')
      return keywordOf(resolver, this.#likelyValue(expression.of), expression.name);
    if (expression.is !== 'member') return NOTHING;
    const name = resolver.home.language.fieldBehind?.(expression.name);
    const field =
      name &&
      memberOf(resolver, resolver.valueOf(resolver.home, expression.of), {
        name,
        space: 'not-called',
      });
    if (field && isInside(field)) return field;
    const members = memberOf(resolver, this.#likelyValue(expression.of), expression);
    const likely = pickOverload(resolver, resolver.home, expression, members);
    const ranked = exactly(this.ranking.best(expression, expression.of));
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
}
