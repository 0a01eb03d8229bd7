import type { Node } from 'web-tree-sitter';
import {
  addTo,
  createDefinition,
  createScope,
  type Definition,
  type Expression,
  type NameUse,
  type Scope,
} from '../facts.js';
import type { ExtractRules } from '../language.js';
import { expectedType, parameterPosition } from './expected-type.js';
import { ExpressionTable, OUTSIDE, union, UNKNOWN } from './expression-table.js';
import { LiteralKeys } from './literal-keys.js';
import { lookUp } from './look-up.js';
import type { Match } from './match.js';
import { ROLES, type Captured, type Shape, type Site } from './read-matches.js';
import { capturedOn, ownerOf, type Binding, type DraftScope, type ScopeTree } from './scope-tree.js';
import { SignatureReader } from './signature-reader.js';

/** Generated code has chains of thousands of calls, which would overflow the stack. */
const DEEPEST = 60;
/** How many of a function's results, or of a variable's assignments, are looked at. */
const MOST_VALUES = 4;

/** Turns captured nodes into expressions. */
export class ExpressionBuilder {
  readonly #table = new ExpressionTable();
  readonly #bySite = new Map<Site, Expression | Binding>();
  /** The call of each member that is called, by the id of its name. */
  readonly #calls: Map<number, Match>;
  readonly #keys: LiteralKeys;
  readonly #signatures: SignatureReader | undefined;
  #depth = 0;

  constructor(
    private readonly captured: Captured,
    private readonly tree: ScopeTree,
    private readonly bindings: Map<Site, Binding>,
    private readonly language: ExtractRules,
  ) {
    this.#keys = new LiteralKeys(bindings);
    this.#signatures = language.overloads && new SignatureReader(language.overloads, captured, tree, this);
    this.#calls = new Map(captured.calls);
    for (const [id, call] of captured.calls) {
      const name = this.#nameOfCallee(id);
      if (name !== undefined) this.#calls.set(name, call);
    }
  }

  /** What a name stands for: a local, or an expression for the linker. */
  meaningOf(site: Site): Expression | Binding {
    if (site.role !== ROLES.member && !this.#signatures) return this.#readSite(site);
    // Each link of a chain is asked for by all the later ones, and an argument by the calls around it.
    let meaning = this.#bySite.get(site);
    if (!meaning) this.#bySite.set(site, (meaning = this.#readSite(site)));
    return meaning;
  }

  ofNode(node: Node | undefined): Expression {
    if (!node || this.#depth > DEEPEST) return UNKNOWN;
    this.#depth++;
    const expression = this.#readNode(node);
    this.#depth--;
    return expression;
  }

  /** The module or expression that an import takes its names from. */
  sourceOf({ nodes }: Match): Expression {
    const source = nodes['import.source'];
    if (!source) return this.ofNode(nodes.from);
    const specifier = this.language.specifierOf?.(source) ?? source.text.replace(/^["'`<]|["'`>]$/g, '');
    const scope = this.keep(this.tree.at(source.startIndex));
    return this.#table.intern(scope, `import ${specifier}`, { is: 'import', specifier, scope });
  }

  definitionOf(binding: Binding): Definition {
    if (binding.definition) return binding.definition;
    const { name, kind, ordinal, match, ownScope } = binding;
    const { declaration, shorthand, assigns, private: isPrivate } = match.properties;
    const scope = this.keep(binding.scope);
    // Keeping the scope may have asked for this very definition.
    const definition = (binding.definition ??= createDefinition(name, kind, ordinal, scope));
    const owner = match.nodes.owner ? this.ofNode(match.nodes.owner) : scope.kind === 'class' && scope.owner;
    if (owner) definition.owner = owner;
    if (declaration) definition.isDeclaration = true;
    if (isPrivate) definition.isPrivate = true;
    if (shorthand) definition.isShorthand = true;
    if (assigns && owner) definition.isAssignment = true;
    definition.signature = this.#signatures?.parametersOf(binding);
    definition.typeName = this.#signatures?.typeOf(binding);
    if (ownScope?.binding === binding) {
      const body = this.keep(ownScope);
      body.definition = definition;
      if (owner && body.kind === 'function') body.owner ??= owner;
    }
    return definition;
  }

  valueOf(binding: Binding): Expression {
    if (!binding.value) {
      // A value may refer to itself.
      binding.value = UNKNOWN;
      const value = this.#readValue(binding);
      const { name } = binding;
      binding.value = value === UNKNOWN ? this.#table.unknown(name) : value;
    }
    return binding.value;
  }

  /** The lasting form of a scope. */
  keep(draft: DraftScope): Scope {
    if (draft.kept) return draft.kept;
    const scope = createScope(draft.kind);
    draft.kept = scope;
    if (draft.parent) scope.parent = this.keep(draft.parent);
    if (draft.kind === 'file') scope.packageName = '';
    if (draft.kind === 'package') {
      const own = packageText(capturedOn(draft, 'package'));
      scope.packageName = [scope.parent?.packageName, own].filter(Boolean).join('.');
    }
    if (draft.kind === 'block' || draft.kind === 'file') return scope;
    if (draft.kind === 'object') {
      const expected = this.#expected(draft);
      if (expected !== UNKNOWN) scope.bases = [expected];
    }
    const owner = draft.binding ? undefined : capturedOn(draft, 'owner');
    if (owner) scope.owner = this.ofNode(owner);
    const bases = draft.matches.flatMap(({ nodes }) => nodes.base ?? []);
    if (bases.length > 0) scope.bases = [...new Set(bases.map((base) => this.ofNode(base)))];
    return scope;
  }

  /** Makes a binding one of the names that the linker finds in its scope. */
  addMember(binding: Binding): void {
    const definition = this.definitionOf(binding);
    addTo((definition.scope.members ??= new Map()), binding.name, definition);
  }

  #readSite(site: Site): Expression | Binding {
    const { role, name, match } = site;
    const binding = role >= ROLES.definition ? this.bindings.get(site) : undefined;
    if (role === ROLES.import && match) return binding ? this.valueOf(binding) : this.#imported(match);
    if (binding && !(match?.properties.shorthand && !match.nodes.value)) {
      if (binding.localId) return binding;
      const definition = this.definitionOf(binding);
      return { is: 'definition', definition };
    }
    if (role === ROLES.keyword) {
      const of = this.ofNode(match?.nodes.callee);
      return this.#table.intern(of, `keyword ${name}`, { is: 'keyword', name, of });
    }
    const use = this.#useOf(site);
    if (role !== ROLES.member) return this.#plainName(site, use);
    const key = this.#keys.above(site);
    return this.#table.member(this.ofNode(match?.nodes.receiver), use, key && this.definitionOf(key));
  }

  #plainName(site: Site, use: NameUse): Expression | Binding {
    const found = lookUp(site, use.space, this.tree.at(site.start), this.language);
    if ('localId' in found)
      return found.localId ? found : { is: 'definition', definition: this.definitionOf(found) };
    return this.#table.name(this.keep(found), use);
  }

  #useOf({ name: word, isType, node, match }: Site): NameUse {
    const { separatesCalls } = this.language;
    const name = match?.properties.means?.replace('*', () => word) ?? word;
    if (match?.properties.function) return { name, space: 'called', isCalled: true };
    const call = this.#calls.get(node.id);
    const asValue = separatesCalls ? (call ? 'called' : 'not-called') : 'value';
    const given = call?.nodes.call && this.#signatures?.argumentsOf(call.nodes.call);
    return { name, space: isType ? 'type' : asValue, isCalled: call && true, arguments: given };
  }

  #nameOfCallee(id: number): number | undefined {
    const first = this.captured.shapes.get(id)?.[0];
    if (first?.shape === 'access') return first.match.nodes.member?.id;
    const inner = first?.shape === 'same' || first?.shape === 'holder' ? first.match.nodes.inner : undefined;
    return inner && inner.id !== id ? (this.#nameOfCallee(inner.id) ?? inner.id) : undefined;
  }

  #readNode(node: Node): Expression {
    const shapes = this.captured.shapes.get(node.id);
    if (shapes) {
      // A pattern that says more about a node than the general one comes earlier in the query.
      const { shape, match } = shapes.reduce((a, b) => (b.match.pattern < a.match.pattern ? b : a));
      const alike = shapes.filter((each) => each.shape === shape);
      if (shape === 'same') return union(alike.map((each) => this.ofNode(each.match.nodes.inner)));
      const call = match.properties['or-call'] && shapes.find((each) => each.shape === 'call');
      if (call)
        return union([this.#readShape(shape, match, node), this.#readShape('call', call.match, node)]);
      // Of several type arguments, the last is what a map holds.
      const last = alike.findLast((each) => each.match.pattern === match.pattern);
      return this.#readShape(shape, last?.match ?? match, node);
    }
    const site = this.captured.sites.get(node.id);
    if (site?.name && site.role !== ROLES.ignore) {
      const meaning = this.meaningOf(site);
      return 'localId' in meaning ? this.valueOf(meaning) : meaning;
    }
    const scope = this.tree.ofNode(node);
    return scope ? this.#scopeValue(scope) : UNKNOWN;
  }

  #readShape(shape: Shape, match: Match, node: Node): Expression {
    const { member, callee, inner, item } = match.nodes;
    switch (shape) {
      case 'access':
        return this.ofNode(member);
      case 'this':
      case 'super':
        return this.#self(shape, this.tree.at(node.startIndex));
      case 'call':
        return this.#table.apply('call', this.ofNode(callee));
      case 'unwrap':
        if (match.properties.whole) return this.#table.apply('same-items', this.ofNode(inner));
        return this.#table.apply(match.properties['or-same'] ? 'item-or-same' : 'item', this.ofNode(inner));
      case 'holder': {
        const [of, held] = [inner && this.ofNode(inner), this.ofNode(item)];
        return held.is === 'unknown' ? (of ?? OUTSIDE) : { is: 'holder', of, item: held };
      }
      case 'import.source':
        return this.sourceOf(match);
      default:
        return OUTSIDE;
    }
  }

  #readValue(binding: Binding): Expression {
    const { name, kind, match, scope, ownScope } = binding;
    const { nodes, properties } = match;
    if (kind === 'import') return this.#imported(match);
    if (properties.this) return this.#self('this', scope);
    if (properties.shorthand) return this.ofNode(nodes.value ?? nodes['definition.field']);
    const declared = this.ofNode(nodes.type);
    if (ownScope && ownScope.kind !== 'block' && !(nodes.value && declared !== UNKNOWN)) {
      const body = this.#scopeValue(ownScope);
      return properties.property ? this.#table.apply('call', body) : body;
    }
    if (declared !== UNKNOWN) return declared;
    const first = this.#assigned(binding, match);
    const later = (binding.reassignments ?? []).map((each, nth) =>
      nth < MOST_VALUES ? this.#assigned(binding, each) : UNKNOWN,
    );
    // A default, or the first of several values, need not be the one that a use sees.
    const isSure = !(kind === 'parameter' && nodes.value) && later.every((each) => each === first);
    return isSure ? first : union([first, ...later, this.#table.unknown(name)]);
  }

  /** What one declaration or assignment sets a name to. */
  #assigned(binding: Binding, { nodes, properties }: Match): Expression {
    const { name, kind, scope } = binding;
    const collection = nodes['type.item'] ?? nodes['value.item'];
    if (collection) return this.#table.apply('item', this.ofNode(collection));
    const asMember: NameUse = { name: nodes.key?.text ?? name, space: 'value' };
    if (nodes.from) return this.#table.member(this.ofNode(nodes.from), asMember);
    const position = kind === 'parameter' && !nodes.type && !nodes.value ? parameterPosition(binding) : -1;
    if (position < 0) return this.ofNode(nodes.value);
    if (!properties.destructures) return this.#table.parameter(this.#expected(scope), position, name);
    return this.#table.member(this.#table.parameter(this.#expected(scope), 0), asMember);
  }

  #imported(match: Match): Expression {
    const node = match.nodes['import.name'];
    const site = node && this.captured.sites.get(node.id);
    const name = node ? site?.name : match.properties.name;
    if (site && !match.nodes['import.source'] && !match.nodes.from) {
      const meaning = this.#plainName(site, { name: site.name, space: 'any' });
      return 'localId' in meaning ? this.valueOf(meaning) : meaning;
    }
    const source = this.sourceOf(match);
    return name ? this.#table.member(source, { name, space: 'any' }) : source;
  }

  #scopeValue(draft: DraftScope): Expression {
    const scope = this.keep(draft);
    const fresh: Expression = { is: 'scope', scope };
    const value = this.#table.intern(scope, 'scope', fresh);
    if (value === fresh && draft.kind === 'function') {
      const declared = capturedOn(draft, 'returns');
      const results = declared ? [declared] : (draft.returned ?? []).slice(0, MOST_VALUES);
      const returns = union(results.map((node) => this.ofNode(node)));
      if (returns.is !== 'unknown') scope.returns = returns;
      if (this.language.expectsTypes) scope.parameters = this.#parameters(draft);
    }
    return value;
  }

  #parameters({ parameters: bindings = [] }: DraftScope): Expression[] | undefined {
    const parameters: Expression[] = [];
    for (const binding of bindings) {
      const position = parameterPosition(binding);
      const { from } = binding.match.nodes;
      if (position !== parameters.length) break;
      const isPart = from || binding.match.properties.destructures;
      parameters.push(isPart ? this.ofNode(from) : this.valueOf(binding));
    }
    while (parameters.at(-1)?.is === 'unknown') parameters.pop();
    return parameters.length > 0 ? parameters : undefined;
  }

  /** The type that the code around a function or an object literal expects it to have. */
  #expected(draft: DraftScope): Expression {
    if (!this.language.expectsTypes) return UNKNOWN;
    const { node, within, steps } = expectedType(draft);
    if (!node && !within) return UNKNOWN;
    let expected = within ? this.#expected(within) : this.ofNode(node);
    for (const step of steps) {
      if (expected.is === 'unknown') break;
      if (typeof step === 'number') expected = this.#table.parameter(expected, step);
      else if (typeof step === 'string') expected = this.#table.apply(step, expected);
      else expected = this.#table.member(expected, { name: step.member, space: 'value' });
    }
    return expected.is === 'unknown' ? UNKNOWN : expected;
  }

  /** `this` belongs to the nearest class, method with an owner, or method of an object. */
  #self(is: 'this' | 'super', from: DraftScope): Expression {
    for (let draft = from; draft.parent; draft = draft.parent) {
      const { kind, binding, matches } = draft;
      const isMethod = kind === 'function' && binding && !matches.some(({ properties }) => properties.lambda);
      const isObjectMethod = isMethod && draft.parent.kind === 'object';
      const isConstructor = isMethod && !draft.parent.parent && this.language.isClassFunction?.(binding.name);
      const hasOwner = (isMethod || !binding) && ownerOf(draft);
      if (kind !== 'class' && !hasOwner && !isObjectMethod && !isConstructor) {
        if (matches.some(({ properties }) => properties.unbinds) && binding?.scope.kind !== 'class') break;
        continue;
      }
      if (draft.binding) this.definitionOf(draft.binding);
      const scope = this.keep(isObjectMethod ? draft.parent : draft);
      return this.#table.intern(scope, is, { is, scope });
    }
    return UNKNOWN;
  }
}

/** A package's name with `.` between its parts, however the language writes it. */
export function packageText(node: Node | undefined): string | undefined {
  return node?.text.replace(/\s+/g, '').replace(/::|\\/g, '.');
}
