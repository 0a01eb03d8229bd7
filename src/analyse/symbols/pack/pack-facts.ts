import { ByteWriter } from '../../../format/base/bytes.js';
import type { DefinitionSite } from '../../../format/symbols/stored.js';
import { SYMBOL_KINDS } from '../../../format/symbols/types.js';
import {
  type Definition,
  type Expression,
  type FileFacts,
  type FileUses,
  type NameColumns,
  type NameUse,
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

export function packFacts(facts: FileFacts, uses: FileUses): PackedFacts {
  const packer = new Packer();
  const [factBytes, useBytes] = [packer.facts(facts), packer.uses(uses)];
  return { facts: factBytes, uses: useBytes, ...packer.texts() };
}

class Packer {
  #out = new ByteWriter();
  readonly #numbers = new Map<Scope | Definition | Expression, number>();
  readonly #texts = new Map<string, number>();
  /** Scopes and definitions lead to each other in rings, so what they lead to follows at the end. */
  #unfinished: (Scope | Definition)[] = [];

  facts(facts: FileFacts): Uint8Array {
    this.#scope(facts.top);
    this.#definitions(facts.definitions);
    this.#members(facts.exports);
    this.#expressions(facts.exportedWildcards);
    this.#expressions(facts.wholeExports);
    this.#text(facts.declaredPackage);
    this.#flag(facts.isModule);
    return this.#finish();
  }

  uses({ names, references, definitionSites, imports }: FileUses): Uint8Array {
    this.#names(names);
    this.#expressions(references);
    this.#out.number(definitionSites.size);
    for (const [row, site] of definitionSites) {
      this.#out.number(row);
      this.#site(site);
    }
    this.#out.number(imports.length);
    for (const { span, source, named } of imports) {
      for (const offset of span) this.#out.number(offset);
      this.#expression(source);
      this.#expression(named);
    }
    return this.#finish();
  }

  texts(): Pick<PackedFacts, 'texts' | 'textEnds'> {
    const all = [...this.#texts.keys()];
    let end = 0;
    return { texts: all.join(''), textEnds: Int32Array.from(all, ({ length }) => (end += length)) };
  }

  #finish(): Uint8Array {
    // The loop also meets those that it adds.
    for (const node of this.#unfinished) {
      if ('name' in node) this.#restOfDefinition(node);
      else this.#restOfScope(node);
    }
    const bytes = this.#out.finish();
    this.#out = new ByteWriter();
    this.#unfinished = [];
    return bytes;
  }

  /** Writes whether it is absent, new or met before. Only a new one has more to write. */
  #isNew<Node extends Scope | Definition | Expression>(node: Node | undefined): node is Node {
    const number = node && this.#numbers.get(node);
    this.#out.number(number === undefined ? (node ? FIRST_MEETING : ABSENT) : number + MET_BEFORE);
    return node !== undefined && number === undefined;
  }

  #scope(scope: Scope | undefined): void {
    if (!this.#isNew(scope)) return;
    this.#kind(SCOPE_KINDS, scope.kind);
    this.#numbers.set(scope, this.#numbers.size);
    this.#unfinished.push(scope);
  }

  #restOfScope(scope: Scope): void {
    this.#scope(scope.parent);
    this.#definition(scope.definition);
    this.#members(scope.members);
    this.#expressions(scope.wildcards);
    this.#expressions(scope.bases);
    this.#expression(scope.owner);
    this.#expression(scope.returns);
    this.#expressions(scope.parameters);
    this.#text(scope.packageName);
  }

  #definition(definition: Definition | undefined): void {
    if (!this.#isNew(definition)) return;
    this.#text(definition.name);
    this.#kind(DEFINITION_KINDS, definition.kind);
    this.#out.number(definition.ordinal);
    this.#scope(definition.scope);
    this.#numbers.set(definition, this.#numbers.size);
    this.#unfinished.push(definition);
  }

  #restOfDefinition(definition: Definition): void {
    this.#out.number(definition.line);
    this.#expression(definition.value);
    this.#expression(definition.owner);
    this.#optional(definition.signature?.length);
    for (const { typeName, label, takes } of definition.signature ?? []) {
      this.#text(typeName);
      this.#text(label);
      this.#kind(TAKES, takes);
    }
    this.#text(definition.typeName);
    this.#flag(definition.isDeclaration);
    this.#flag(definition.isPrivate);
    this.#flag(definition.isShorthand);
    this.#flag(definition.isAssignment);
  }

  #expression(expression: Expression | undefined): void {
    if (!this.#isNew(expression)) return;
    this.#kind(EXPRESSION_KINDS, expression.is);
    this.#partsOf(expression);
    this.#numbers.set(expression, this.#numbers.size);
  }

  #partsOf(expression: Expression): void {
    switch (expression.is) {
      case 'name':
        this.#use(expression);
        return this.#scope(expression.scope);
      case 'member':
        this.#use(expression);
        this.#expression(expression.of);
        return this.#definition(expression.keyAbove);
      case 'keyword':
        this.#text(expression.name);
        return this.#expression(expression.of);
      case 'definition':
        return this.#definition(expression.definition);
      case 'import':
        this.#text(expression.specifier);
        return this.#scope(expression.scope);
      case 'scope':
      case 'this':
      case 'super':
        return this.#scope(expression.scope);
      case 'parameter':
        this.#expression(expression.of);
        this.#out.number(expression.position);
        return this.#text(expression.name);
      case 'holder':
        this.#expression(expression.of);
        return this.#expression(expression.item);
      case 'union':
        return this.#expressions(expression.parts);
      case 'outside':
        return;
      case 'unknown':
        return this.#text(expression.name);
      default:
        return this.#expression(expression.of);
    }
  }

  #use({ name, space, isCalled, arguments: given }: NameUse): void {
    this.#text(name);
    this.#kind(SPACES, space);
    this.#flag(isCalled);
    this.#optional(given?.length);
    for (const { typeName, label, form, value } of given ?? []) {
      this.#text(typeName);
      this.#text(label);
      this.#kind(ARGUMENT_FORMS, form);
      this.#expression(value);
    }
  }

  #names({ starts, meanings, localKinds }: NameColumns): void {
    this.#out.number(starts.length);
    starts.forEach((start, row) => {
      const meaning = meanings[row] as number;
      this.#out.number(start - (starts[row - 1] ?? 0));
      // A negative number is written as an odd one.
      this.#out.number(meaning < 0 ? -2 * meaning - 1 : 2 * meaning);
      this.#out.number(localKinds[row] as number);
    });
  }

  #site({ kind, container, outline }: DefinitionSite): void {
    this.#kind(SYMBOL_KINDS, kind);
    this.#text(container);
    this.#flag(outline !== undefined);
    if (!outline) return;
    this.#out.number(outline.linesBefore);
    this.#out.number(outline.linesAfter);
    this.#out.number(outline.depth);
  }

  #members(members: Map<string, Definition[]> | undefined): void {
    this.#optional(members?.size);
    for (const [name, definitions] of members ?? []) {
      this.#text(name);
      this.#definitions(definitions);
    }
  }

  #definitions(definitions: readonly Definition[]): void {
    this.#out.number(definitions.length);
    for (const definition of definitions) this.#definition(definition);
  }

  #expressions(expressions: readonly Expression[] | undefined): void {
    this.#optional(expressions?.length);
    for (const expression of expressions ?? []) this.#expression(expression);
  }

  #text(text: string | undefined): void {
    if (text !== undefined && !this.#texts.has(text)) this.#texts.set(text, this.#texts.size);
    this.#optional(text === undefined ? undefined : this.#texts.get(text));
  }

  #kind<Kind extends string>(kinds: readonly Kind[], kind: NoInfer<Kind>): void {
    this.#out.number(kinds.indexOf(kind));
  }

  #flag(flag: boolean | undefined): void {
    this.#out.number(flag ? 1 : 0);
  }

  #optional(number: number | undefined): void {
    this.#out.number(number === undefined ? ABSENT : number + 1);
  }
}
