import type { Expression, Scope } from '../facts.js';
import type { ImportTarget } from '../language.js';
import {
  doubted,
  exactly,
  follow,
  isInside,
  itemsOf,
  join,
  NOTHING,
  OUTSIDE,
  type Found,
  type Thing,
} from './found.js';
import { keywordOf, memberOf, parameterOf } from './members.js';
import { pickOverload } from './overloads.js';
import { plainName, siblingsOf } from './plain-names.js';
import type { Resolving } from './resolving.js';
import type { CodeFile, PlacedDefinition } from './code-file.js';
import { packageOfScope, QUESTIONS, type StageIndex } from './stage-index.js';

/** Keeps a long chain of aliases or bases within the stack. */
const DEEPEST = 120;

/** Works out what expressions stand for, on behalf of one file. It applies the rules, and makes no guess. */
export class Resolver implements Resolving {
  readonly #known = new Map<CodeFile, Map<Expression, Found>>();
  readonly #values = new Map<CodeFile, Map<object, Found>>();
  #depth = 0;

  constructor(
    readonly index: StageIndex,
    readonly home: CodeFile,
  ) {}

  ask(name: string, path: string): void {
    // A file that changes is linked again in any case.
    if (path !== this.home.path) this.index.asked.add(QUESTIONS.inFile(name, path));
  }

  resolve(file: CodeFile, expression: Expression): Found {
    let known = this.#known.get(file);
    if (!known) this.#known.set(file, (known = new Map()));
    let found = known.get(expression);
    if (found || this.#depth > DEEPEST) return found ?? NOTHING;
    // An expression that leads back to itself finds nothing there.
    known.set(expression, NOTHING);
    found = this.deeper(() => this.#evaluate(file, expression));
    known.set(expression, found);
    return found;
  }

  valueOf(file: CodeFile, expression: Expression | undefined): Found {
    if (!expression) return NOTHING;
    const found = this.resolve(file, expression);
    if (expression.is === 'member' && !expression.isCalled && !isInside(found)) {
      // A field of a holder from outside may well be its item, as `pair.second` and `task.Result` are.
      const items = itemsOf(this.valueOf(file, expression.of));
      if (isInside(items)) return doubted(items);
    }
    return this.values(found);
  }

  deeper(step: () => Found): Found {
    if (this.#depth > DEEPEST) return NOTHING;
    this.#depth++;
    const found = step();
    this.#depth--;
    return found;
  }

  values(found: Found): Found {
    return follow(found, (thing) =>
      thing.is === 'definition' ? this.#valueOfDefinition(thing) : exactly([thing]),
    );
  }

  importTarget(file: CodeFile, specifier: string): ImportTarget | undefined {
    return file.language.resolveImport?.(specifier, file.path, this.index);
  }

  open(target: ImportTarget | undefined, file: CodeFile, scope: Scope): Found {
    if (!target) return OUTSIDE;
    const members = [...(target.members ?? [])];
    let found: Found;
    if (target.package !== undefined) found = exactly([{ is: 'package', name: target.package }]);
    else if (target.path !== undefined) found = this.#module(target.path);
    else found = plainName(this, file, scope, { name: members.shift() ?? '', space: 'type' });
    for (const name of members) found = memberOf(this, this.values(found), { name, space: 'any' });
    return found.things.length > 0 ? found : OUTSIDE;
  }

  #module(path: string): Found {
    const file = this.index.code(path);
    const wholes = file?.facts.wholeExports.map((whole) => this.resolve(file, whole)) ?? [];
    return join([...wholes, exactly([{ is: 'module', path }])]);
  }

  #evaluate(file: CodeFile, expression: Expression): Found {
    switch (expression.is) {
      case 'name':
        return pickOverload(this, file, expression, plainName(this, file, expression.scope, expression));
      case 'member':
        return pickOverload(
          this,
          file,
          expression,
          memberOf(this, this.valueOf(file, expression.of), expression),
        );
      case 'keyword':
        return keywordOf(this, this.valueOf(file, expression.of), expression.name);
      case 'definition':
        return siblingsOf(this, { is: 'definition', file, definition: expression.definition });
      case 'import':
        return this.open(this.importTarget(file, expression.specifier), file, expression.scope);
      case 'scope':
        return this.#scope(file, expression.scope);
      case 'this':
        return this.self(file, expression.scope);
      case 'super':
        return follow(this.self(file, expression.scope), (thing) => this.basesOf(thing));
      case 'call':
        return follow(this.valueOf(file, expression.of), (thing) => this.#result(thing));
      case 'item':
      case 'item-or-same': {
        const collection = this.valueOf(file, expression.of);
        const items = itemsOf(collection);
        return items.things.length > 0 || expression.is === 'item' ? items : collection;
      }
      case 'same-items': {
        const collection = this.valueOf(file, expression.of);
        return isInside(itemsOf(collection)) ? collection : NOTHING;
      }
      case 'parameter':
        return parameterOf(this, this.valueOf(file, expression.of), expression.position);
      case 'holder': {
        const name = expression.of && 'name' in expression.of ? expression.of.name : undefined;
        const holder = exactly([{ is: 'holder', items: this.valueOf(file, expression.item), name }]);
        return join([expression.of ? this.valueOf(file, expression.of) : OUTSIDE, holder]);
      }
      case 'union': {
        const found = join(expression.parts.map((part) => this.valueOf(file, part)));
        return expression.parts.some(({ is }) => is === 'unknown') ? doubted(found) : found;
      }
      default:
        return expression.is === 'outside' ? OUTSIDE : NOTHING;
    }
  }

  self(file: CodeFile, scope: Scope): Found {
    const own = exactly([{ is: 'scope', file, scope }]);
    // In an object that has a declared type, `this` has that type.
    if (scope.kind === 'object') return join([this.basesOf(own.things[0] as Thing), own]);
    if (scope.owner) return join([this.valueOf(file, scope.owner), scope.kind === 'class' ? own : NOTHING]);
    const { definition } = scope;
    if (!definition || !file.language.reopensClasses) return own;
    return join([own, this.values(siblingsOf(this, { is: 'definition', file, definition }))]);
  }

  basesOf(thing: Thing): Found {
    if (thing.is !== 'scope') return NOTHING;
    // What a generic base holds would crowd out the later bases.
    const bases = thing.scope.bases?.map((base) => (base.is === 'holder' && base.of) || base) ?? [];
    return join(bases.map((base) => this.valueOf(thing.file, base)));
  }

  #scope(file: CodeFile, scope: Scope): Found {
    const name = scope.kind === 'package' ? packageOfScope(file, scope) : undefined;
    return exactly([name === undefined ? { is: 'scope', file, scope } : { is: 'package', name }]);
  }

  #result(thing: Thing): Found {
    // A conversion to a type with no body.
    if (thing.is === 'definition') return exactly([thing]);
    if (thing.is !== 'scope') return NOTHING;
    const { file, scope } = thing;
    if (scope.kind === 'class') return exactly([thing]);
    if (scope.returns) return this.valueOf(file, scope.returns);
    // A constructor that is written as a method named as its class.
    const around = scope.parent;
    const isConstructor = around?.definition && around.definition.name === scope.definition?.name;
    return isConstructor ? this.#scope(file, around) : NOTHING;
  }

  #valueOfDefinition(placed: PlacedDefinition): Found {
    const { file, definition } = placed;
    let known = this.#values.get(file);
    if (!known) this.#values.set(file, (known = new Map()));
    let value = known.get(definition);
    if (value || this.#depth > DEEPEST) return value ?? NOTHING;
    known.set(definition, NOTHING);
    this.ask(definition.name, file.path);
    value = this.deeper(() => this.valueOf(file, definition.value));
    const isNamedType = definition.kind === 'type' && !value.things.some(({ is }) => is === 'scope');
    if (isNamedType && file.language.extendsAliases) value = join([value, exactly([placed])]);
    known.set(definition, value);
    return value;
  }
}
