import {
  addTo,
  isLoose,
  isOwnedByThis,
  type Argument,
  type Definition,
  type Expression,
  type Scope,
} from '../facts.js';
import { hashText } from './hash-text.js';
import type { CodeFile } from './code-file.js';
import { isIndexed, isPackaged, QUESTIONS } from './stage-index.js';

/**
 * For each question that a file can answer, a text that changes whenever its answer may. Positions are
 * not in it, so an edit inside a function's body changes none, and no other file is linked again.
 */
export function fingerprints(file: CodeFile): Map<string, string> {
  const { path, facts, packageName, language } = file;
  const describer = new Describer();
  const parts = new Map<string, string[]>();
  const context = `${language.family} ${packageName}`;
  for (const definition of facts.definitions) {
    const { name, owner } = definition;
    const identity = context + describer.identity(definition);
    addTo(parts, QUESTIONS.inFile(name, path), identity + describer.list([definition.value]));
    if (!isIndexed(definition)) continue;
    addTo(parts, isLoose(definition) ? QUESTIONS.loose(name) : QUESTIONS.firm(name), identity);
    if (owner && !isOwnedByThis(definition)) addTo(parts, QUESTIONS.attached(name), identity);
    if (isPackaged(file, definition)) addTo(parts, QUESTIONS.packaged(name), identity);
  }
  for (const [name, definitions] of facts.exports) {
    const texts = definitions.map((each) => describer.identity(each) + describer.list([each.value]));
    addTo(parts, QUESTIONS.inFile(name, path), `export ${texts.join()}`);
    addTo(parts, QUESTIONS.exported(name), 'yes');
  }
  const whole = [facts.exportedWildcards, facts.wholeExports].map((list) => describer.list(list));
  parts.set(QUESTIONS.module(path), [context, facts.declaredPackage ?? '', ...whole]);
  return new Map([...parts].map(([question, texts]) => [question, texts.join('\n')]));
}

class Describer {
  readonly #known = new Map<object, string>();

  /** All of a definition but its line and its value. */
  identity(definition: Definition): string {
    const { scope, owner, signature, typeName, isDeclaration, isPrivate, isShorthand, isAssignment } =
      definition;
    const flags = [JSON.stringify(signature), typeName, isDeclaration, isPrivate, isShorthand, isAssignment];
    return [labelOf(definition), flags, this.#place(scope), this.#expression(owner)].join(' ');
  }

  list(expressions: readonly (Expression | undefined)[] = []): string {
    return expressions.map((expression) => this.#expression(expression)).join();
  }

  /** All that a lookup can meet on its way out of a scope, besides names, which have their own texts. */
  #place(scope: Scope | undefined): string {
    if (!scope) return '';
    return this.#once(scope, () => {
      const { kind, definition, packageName, parent, wildcards, bases, owner } = scope;
      const label = definition ? labelOf(definition) : '';
      const members =
        (definition && kind !== 'object') || kind === 'file'
          ? []
          : [...(scope.members?.values() ?? [])].flat().map(labelOf);
      return [
        kind,
        label,
        members,
        packageName,
        this.list(wildcards),
        this.list(bases),
        this.#expression(owner),
        this.#place(parent),
      ].join('|');
    });
  }

  #expression(expression: Expression | undefined): string {
    if (!expression) return '';
    return this.#once(expression, () => {
      const {
        scope,
        of,
        item,
        parts,
        definition,
        keyAbove,
        arguments: given,
        ...plain
      } = expression as Partial<{
        scope: Scope;
        of: Expression;
        item: Expression;
        parts: Expression[];
        definition: Definition;
        keyAbove: Definition;
        arguments: Argument[];
      }>;
      const body = expression.is === 'scope' ? [scope?.returns, ...(scope?.parameters ?? [])] : [];
      const inner = this.list([of, item, ...(parts ?? []), ...body]);
      const labels = [definition, keyAbove].map((each) => each && labelOf(each));
      const passed = given?.map(({ typeName, label, form, value }) => [
        typeName,
        label,
        form,
        this.#expression(value),
      ]);
      return [Object.values(plain), this.#place(scope), inner, labels, passed].join('|');
    });
  }

  #once(key: object, describe: () => string): string {
    let text = this.#known.get(key);
    if (text === undefined) {
      this.#known.set(key, '');
      // A text holds those of its parts, and would otherwise grow without bound.
      this.#known.set(key, (text = hashText(describe()).toString(36)));
    }
    return text;
  }
}

function labelOf({ name, kind, ordinal }: Definition): string {
  return `${name} ${kind} ${ordinal}`;
}
