import {
  addTo,
  type Argument,
  type Definition,
  type Expression,
  type NameUse,
  type Scope,
} from '../facts.js';

export const UNKNOWN: Expression = { is: 'unknown' };
export const OUTSIDE: Expression = { is: 'outside' };

/** Makes the expressions of one file. Equal expressions are one object, so the linker resolves each once. */
export class ExpressionTable {
  readonly #byKey = new Map<object, Map<string, Expression>>();
  /** Names and members, which are most expressions, are kept by their name, since making a key is slow. */
  readonly #byName = new Map<object, Map<string, (Expression & NameUse)[]>>();
  /** Stands for an argument's value in a key. */
  readonly #numbers = new Map<Expression, number>();

  name(scope: Scope, { name, space, isCalled, arguments: given }: NameUse): Expression {
    return this.#internUse(scope, { is: 'name', name, space, isCalled, arguments: given, scope });
  }

  member(
    of: Expression,
    { name, space, isCalled, arguments: given }: NameUse,
    keyAbove?: Definition,
  ): Expression {
    return this.#internUse(of, { is: 'member', name, space, isCalled, arguments: given, of, keyAbove });
  }

  apply(is: 'call' | 'item' | 'item-or-same' | 'same-items', of: Expression): Expression {
    return of.is === 'unknown' ? UNKNOWN : this.intern(of, is, { is, of });
  }

  parameter(of: Expression, position: number, name?: string): Expression {
    if (of.is === 'unknown') return UNKNOWN;
    return this.intern(of, `parameter ${position} ${name}`, { is: 'parameter', of, position, name });
  }

  /** The value of a variable of which only the name is known. */
  unknown(name: string): Expression {
    return this.intern(UNKNOWN, name, { is: 'unknown', name });
  }

  /** Gives `fresh`, unless an expression already has this key within that object. */
  intern(within: object, key: string, fresh: Expression): Expression {
    let table = this.#byKey.get(within);
    if (!table) this.#byKey.set(within, (table = new Map()));
    const known = table.get(key);
    if (!known) table.set(key, fresh);
    return known ?? fresh;
  }

  #internUse(within: object, fresh: Expression & NameUse): Expression {
    let table = this.#byName.get(within);
    if (!table) this.#byName.set(within, (table = new Map()));
    const key = fresh.arguments?.length
      ? `${fresh.name} ${fresh.arguments.map(this.#keyOf).join()}`
      : fresh.name;
    const known = table.get(key)?.findLast((each) => isSameUse(each, fresh));
    if (known) return known;
    addTo(table, key, fresh);
    return fresh;
  }

  readonly #keyOf = ({ typeName, label, form, value }: Argument): string => {
    if (value && !this.#numbers.has(value)) this.#numbers.set(value, this.#numbers.size);
    return `${typeName} ${label} ${form} ${value && this.#numbers.get(value)}`;
  };
}

function isSameUse(a: Expression & NameUse, b: Expression & NameUse): boolean {
  if (a.is === 'member' && b.is === 'member' && a.keyAbove !== b.keyAbove) return false;
  return a.space === b.space && a.isCalled === b.isCalled && !a.arguments === !b.arguments;
}

export function union(all: Expression[]): Expression {
  const parts = [...new Set(all)].filter((part) => part !== UNKNOWN);
  return parts.length > 1 ? { is: 'union', parts } : (parts[0] ?? UNKNOWN);
}
