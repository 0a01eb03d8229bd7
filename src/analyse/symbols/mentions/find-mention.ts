import { isFunctionKind, type Definition } from '../facts.js';
import type { PlacedDefinition } from '../link/code-file.js';
import { packageOfScope, type StageIndex } from '../link/stage-index.js';

const NAME = String.raw`[#$]?[A-Za-z_$\u00aa-\uffff][\w$\u00aa-\uffff]*`;
const SEPARATOR = /\.|::|->|\\|(?<=\w)#/;
/** `total`, `Cart.total()`, `Cart::total`, `Cart#total`, `<Cart />`, `@cached`, `List<T>` or `empty?`. */
const MENTION = new RegExp(
  String.raw`^[<@]?(${NAME}(?:(?:${SEPARATOR.source})${NAME})*)([?!]?)(?:<[^()]*>)?(?:\(.*\)|\s*/?>)?$`,
);
const SELF = new Set(['this', 'self', '$this']);

/** Where the one definition is that a piece of inline code names. Undefined if it names none, or several. */
export function findMention(code: string, index: StageIndex): { file: string; line: number } | undefined {
  const [, dotted, mark] = MENTION.exec(code.trim()) ?? [];
  // `cart.js` is a file, even if something in cart.js is called `js`.
  if (!dotted || index.named(dotted).length > 0) return undefined;
  const qualifiers = dotted.split(SEPARATOR).filter((part) => !SELF.has(part));
  const name = qualifiers.pop() ?? '';
  const marked = index.definitionsNamed(name + mark);
  const named = (marked.length > 0 ? marked : index.definitionsNamed(name)).filter(
    (placed) => isNameable(placed.definition) && isWithin(placed, qualifiers),
  );
  const withBodies = named.filter(({ definition }) => !definition.isDeclaration);
  const [first, ...others] = withBodies.length > 0 ? withBodies : named;
  if (!first || !others.every((other) => isPartOf(other, first))) return undefined;
  return { file: first.file.path, line: first.definition.line };
}

/** Prose does not mean the key of some object literal, nor a constructor where it names the class. */
function isNameable(definition: Definition): boolean {
  const { name, kind, scope, isShorthand } = definition;
  if (name === 'default' || isShorthand || (scope.kind === 'object' && !scope.definition)) return false;
  return !(isFunctionKind(kind) && name === containersOf(definition).at(-1));
}

/** Whether the qualifiers are the last of the names around a definition: its package or path, and its types. */
function isWithin({ file, definition }: PlacedDefinition, qualifiers: readonly string[]): boolean {
  const modulePath = file.path.replace(/\.\w+$/, '').split('/');
  if (modulePath.length > 1 && modulePath.at(-1) === file.language.folderModule) modulePath.pop();
  const packagePath = packageOfScope(file, file.facts.top)?.split('.') ?? [];
  return [modulePath, packagePath].some((outer) => {
    const around = [...outer, ...containersOf(definition)];
    return qualifiers.every((part, position) => part === around.at(position - qualifiers.length));
  });
}

function containersOf({ scope, owner }: Definition): string[] {
  if (owner && 'name' in owner && owner.name) return [owner.name];
  const names: string[] = [];
  for (let around = owner?.is === 'this' ? owner.scope : scope; around.parent; around = around.parent)
    if (around.definition) names.unshift(around.definition.name);
  return names;
}

/** A getter and its setter are one thing, and so are a field's assignments and the signatures of a function. */
function isPartOf(other: PlacedDefinition, first: PlacedDefinition): boolean {
  if (other.file !== first.file) return false;
  if (other.file.language.overloads && isFunctionKind(other.definition.kind)) return false;
  return containersOf(other.definition).join() === containersOf(first.definition).join();
}
