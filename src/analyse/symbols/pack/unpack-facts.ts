import { ByteReader } from '../../../format/base/bytes.js';
import type { DefinitionSite } from '../../../format/symbols/stored.js';
import { SYMBOL_KINDS } from '../../../format/symbols/types.js';
import {
  createDefinition,
  createScope,
  type Definition,
  type Expression,
  type FileFacts,
  type FileUses,
  type ImportSite,
  type NameColumns,
  type PackedFacts,
  type Scope,
} from '../facts.js';
import {
  ABSENT,
  ARGUMENT_FORMS,
  DEFINITION_KINDS,
  EXPRESSION_KINDS,
  FIRST_MEETING,
  MET_BEFORE,
  SCOPE_KINDS,
  SPACES,
  TAKES,
} from './layout.js';

export interface UnpackedFacts {
  facts: FileFacts;
  /** Makes them anew at each call, so that only the file that is being linked holds them. */
  readUses(): FileUses;
}

type Node = Scope | Definition | Expression;

export function unpackFacts(packed: PackedFacts): UnpackedFacts {
  const nodes: Node[] = [];
  const texts: string[] = [];
  const facts = new Unpacker(packed.facts, packed, nodes, texts).facts();
  return { facts, readUses: () => new Unpacker(packed.uses, packed, [...nodes], [...texts]).uses() };
}

/** Each method reads what its namesake in pack-facts.ts wrote. */
class Unpacker {
  readonly #in: ByteReader;
  readonly #unfinished: (Scope | Definition)[] = [];

  /** `nodes` and `texts` are those that have been met so far, by their numbers. It adds to them. */
  constructor(
    bytes: Uint8Array,
    private readonly packed: PackedFacts,
    private readonly nodes: Node[],
    private readonly texts: string[],
  ) {
    this.#in = new ByteReader(bytes);
  }

  facts(): FileFacts {
    return this.#finish({
      top: this.#scope(),
      definitions: this.#definitions(),
      exports: this.#members() ?? new Map(),
      exportedWildcards: this.#expressions() ?? [],
      wholeExports: this.#expressions() ?? [],
      declaredPackage: this.#text(),
      isModule: this.#flag(),
    });
  }

  uses(): FileUses {
    const names = this.#names();
    const references = this.#expressions() ?? [];
    const definitionSites = new Map<number, DefinitionSite>();
    for (let left = this.#in.number(); left > 0; left--) definitionSites.set(this.#in.number(), this.#site());
    const imports = Array.from({ length: this.#in.number() }, (): ImportSite => ({
      span: [this.#in.number(), this.#in.number()],
      source: this.#expression() as ImportSite['source'],
      named: this.#expression(),
    }));
    return this.#finish({ names, references, definitionSites, imports });
  }

  #finish<Result>(result: Result): Result {
    for (const node of this.#unfinished) {
      if ('name' in node) this.#restOfDefinition(node);
      else this.#restOfScope(node);
    }
    return result;
  }

  // A scope, a definition, an expression or a text is undefined where the one that was packed was.
  // The types of the facts say where that can be, so these four do not.

  #scope(): Scope {
    const mark = this.#in.number();
    if (mark !== FIRST_MEETING) return this.#metBefore(mark) as Scope;
    const scope = createScope(this.#kind(SCOPE_KINDS));
    this.nodes.push(scope);
    this.#unfinished.push(scope);
    return scope;
  }

  #definition(): Definition {
    const mark = this.#in.number();
    if (mark !== FIRST_MEETING) return this.#metBefore(mark) as Definition;
    const [name, kind, ordinal] = [this.#text(), this.#kind(DEFINITION_KINDS), this.#in.number()];
    const definition = createDefinition(name, kind, ordinal, this.#scope());
    this.nodes.push(definition);
    this.#unfinished.push(definition);
    return definition;
  }

  #expression(): Expression {
    const mark = this.#in.number();
    if (mark !== FIRST_MEETING) return this.#metBefore(mark) as Expression;
    const expression = this.#partsOf(this.#kind(EXPRESSION_KINDS));
    this.nodes.push(expression);
    return expression;
  }

  #text(): string {
    const { texts, textEnds } = this.packed;
    const place = this.#optional();
    if (place === this.texts.length) this.texts.push(texts.slice(textEnds[place - 1] ?? 0, textEnds[place]));
    return (place === undefined ? undefined : this.texts[place]) as string;
  }

  #metBefore(mark: number): Node | undefined {
    return mark === ABSENT ? undefined : this.nodes[mark - MET_BEFORE];
  }

  #restOfScope(scope: Scope): void {
    scope.parent = this.#scope();
    scope.definition = this.#definition();
    scope.members = this.#members();
    scope.wildcards = this.#expressions();
    scope.bases = this.#expressions();
    scope.owner = this.#expression();
    scope.returns = this.#expression();
    scope.parameters = this.#expressions();
    scope.packageName = this.#text();
  }

  #restOfDefinition(definition: Definition): void {
    definition.line = this.#in.number();
    definition.value = this.#expression();
    definition.owner = this.#expression();
    definition.signature = this.#list(() => ({
      typeName: this.#text(),
      label: this.#text(),
      takes: this.#kind(TAKES),
    }));
    definition.typeName = this.#text();
    definition.isDeclaration = this.#flag();
    definition.isPrivate = this.#flag();
    definition.isShorthand = this.#flag();
    definition.isAssignment = this.#flag();
  }

  #partsOf(is: Expression['is']): Expression {
    switch (is) {
      case 'name':
      case 'member': {
        const name = this.#text();
        const space = this.#kind(SPACES);
        const isCalled = this.#flag();
        const given = this.#list(() => ({
          typeName: this.#text(),
          label: this.#text(),
          form: this.#kind(ARGUMENT_FORMS),
          value: this.#expression(),
        }));
        return is === 'name'
          ? { is, name, space, isCalled, arguments: given, scope: this.#scope() }
          : {
              is,
              name,
              space,
              isCalled,
              arguments: given,
              of: this.#expression(),
              keyAbove: this.#definition(),
            };
      }
      case 'keyword':
        return { is, name: this.#text(), of: this.#expression() };
      case 'definition':
        return { is, definition: this.#definition() };
      case 'import':
        return { is, specifier: this.#text(), scope: this.#scope() };
      case 'scope':
      case 'this':
      case 'super':
        return { is, scope: this.#scope() };
      case 'parameter':
        return { is, of: this.#expression(), position: this.#in.number(), name: this.#text() };
      case 'holder':
        return { is, of: this.#expression(), item: this.#expression() };
      case 'union':
        return { is, parts: this.#expressions() ?? [] };
      case 'outside':
        return { is };
      case 'unknown':
        return { is, name: this.#text() };
      default:
        return { is, of: this.#expression() };
    }
  }

  #names(): NameColumns {
    const count = this.#in.number();
    const names = {
      starts: new Int32Array(count),
      meanings: new Int32Array(count),
      localKinds: new Uint8Array(count),
    };
    for (let row = 0, start = 0; row < count; row++) {
      names.starts[row] = start += this.#in.number();
      const meaning = this.#in.number();
      names.meanings[row] = meaning % 2 === 1 ? -(meaning + 1) / 2 : meaning / 2;
      names.localKinds[row] = this.#in.number();
    }
    return names;
  }

  #site(): DefinitionSite {
    const kind = this.#kind(SYMBOL_KINDS);
    const container = this.#text();
    const outline = this.#flag()
      ? { linesBefore: this.#in.number(), linesAfter: this.#in.number(), depth: this.#in.number() }
      : undefined;
    return { kind, isShared: true, container, outline };
  }

  #members(): Map<string, Definition[]> | undefined {
    const count = this.#optional();
    if (count === undefined) return undefined;
    const members = new Map<string, Definition[]>();
    while (members.size < count) members.set(this.#text(), this.#definitions());
    return members;
  }

  // An array that is pushed to has room for 17 more, and most of these hold one.

  #definitions(): Definition[] {
    const definitions = new Array<Definition>(this.#in.number());
    for (let at = 0; at < definitions.length; at++) definitions[at] = this.#definition();
    return definitions;
  }

  #expressions(): Expression[] | undefined {
    const count = this.#optional();
    if (count === undefined) return undefined;
    const expressions = new Array<Expression>(count);
    for (let at = 0; at < count; at++) expressions[at] = this.#expression();
    return expressions;
  }

  #list<Item>(read: () => Item): Item[] | undefined {
    const length = this.#optional();
    return length === undefined ? undefined : Array.from({ length }, read);
  }

  #kind<Kind>(kinds: readonly Kind[]): Kind {
    return kinds[this.#in.number()] as Kind;
  }

  #flag(): boolean {
    return this.#in.number() === 1;
  }

  #optional(): number | undefined {
    const number = this.#in.number();
    return number === ABSENT ? undefined : number - 1;
  }
}
