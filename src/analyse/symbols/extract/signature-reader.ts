import type { Node } from 'web-tree-sitter';
import { ANY_TYPE, isFunctionKind, type Argument, type Expression, type Parameter } from '../facts.js';
import type { OverloadRules } from '../language.js';
import { ROLES, type Captured, type Site } from './read-matches.js';
import { capturedOn, type Binding, type DraftScope, type ScopeTree } from './scope-tree.js';

interface Expressions {
  meaningOf(site: Site): Expression | Binding;
  ofNode(node: Node): Expression;
}

const QUALIFIERS = /\b\w+(?:::|\.)(?=\w)|^::/g;
/** A name or a member whose definition is in another file, a call, or `this`. */
const TYPED_LATER = new Set(['access', 'call', 'this']);

/** Reads the types of parameters and of arguments, by which the linker picks an overload. */
export class SignatureReader {
  constructor(
    private readonly rules: OverloadRules,
    private readonly captured: Captured,
    private readonly tree: ScopeTree,
    private readonly expressions: Expressions,
  ) {}

  parametersOf({ kind, match, ownScope, scope }: Binding): Parameter[] | undefined {
    const list = match.nodes.parameters ?? capturedOn(ownScope, 'parameters');
    if (!list || !isFunctionKind(kind)) return undefined;
    return this.rules
      .parametersOf(list)
      .map((each) => ({ ...each, typeName: plainType(each.typeName, ownScope ?? scope) }));
  }

  /** The type of a variable or of a function's result, where its declaration shows that. */
  typeOf({ kind, match: { nodes }, site, ownScope, scope }: Binding): string | undefined {
    const type = isFunctionKind(kind) ? (nodes.returns ?? capturedOn(ownScope, 'returns')) : nodes.type;
    const declared = type && site && this.rules.declaredType(type, site.node);
    const written = declared ?? (nodes.value && this.rules.typeOfValue(nodes.value));
    // A variable that is set to a literal has the literal's usual type, and no longer any that it could have.
    const usual = written?.endsWith(' literal') ? this.rules.conversions[written]?.[0] : written;
    return usual && plainType(usual, ownScope ?? scope);
  }

  argumentsOf(call: Node): Argument[] {
    return this.rules
      .argumentsOf(call)
      .map(({ node, label, form = 'plain' }) => ({ label, form, ...(node && this.#read(node)) }));
  }

  #read(node: Node): Pick<Argument, 'typeName' | 'value'> {
    const shown = this.rules.typeOfValue(node);
    if (shown) return this.#typed(plainType(shown, this.tree.at(node.startIndex)), node);
    const site = this.captured.sites.get(node.id);
    const meaning = site?.name && site.role === ROLES.name ? this.expressions.meaningOf(site) : undefined;
    if (meaning && 'localId' in meaning) {
      const typeName = this.typeOf(meaning);
      if (typeName) return this.#typed(typeName, node);
      // With no type of its own, it has that of the call that it is set to.
      const { value } = meaning.match.nodes;
      return value && this.#hasShape(value, new Set(['call']))
        ? { value: this.expressions.ofNode(node) }
        : {};
    }
    return meaning || this.#hasShape(node, TYPED_LATER) ? { value: this.expressions.ofNode(node) } : {};
  }

  /** The value of a built-in type has no bases to tell of. */
  #typed(typeName: string, node: Node): Pick<Argument, 'typeName' | 'value'> {
    const isBuiltIn = typeName === ANY_TYPE || Object.hasOwn(this.rules.conversions, typeName);
    return { typeName, value: isBuiltIn ? undefined : this.expressions.ofNode(node) };
  }

  #hasShape(node: Node, wanted: ReadonlySet<string>): boolean {
    return this.captured.shapes.get(node.id)?.every(({ shape }) => wanted.has(shape)) ?? false;
  }
}

function plainType(written: string, from: DraftScope): string {
  return written
    .replace(/\s+/g, ' ')
    .replace(/ ?([^\w ]) ?/g, '$1')
    .trim()
    .replace(QUALIFIERS, '')
    .replace(/\w+/g, (word) => (isTypeParameter(word, from) ? ANY_TYPE : word));
}

function isTypeParameter(name: string, from: DraftScope): boolean {
  for (let scope: DraftScope | undefined = from; scope; scope = scope.parent)
    if (scope.bindings?.get(name)?.some(({ kind, localId }) => kind === 'type' && localId)) return true;
  return false;
}
