import { addTo } from '../facts.js';
import type { Site } from './read-matches.js';
import { MOST_NAMESAKES, type Binding } from './scope-tree.js';

/** The keys of a file's object literals. A file of tests or examples often has the same ones again and again. */
export class LiteralKeys {
  readonly #byName = new Map<string, Binding[]>();

  /** @param bindings In the order of the text. */
  constructor(bindings: Map<Site, Binding>) {
    for (const binding of bindings.values())
      if (binding.scope.kind === 'object' && !binding.localId) addTo(this.#byName, binding.name, binding);
  }

  /** The last key of this name before a use, if there is a choice. Among very many, as in data, it means little. */
  above({ name, start }: Site): Binding | undefined {
    const keys = this.#byName.get(name);
    if (!keys || keys.length < 2 || keys.length > MOST_NAMESAKES) return undefined;
    return keys.findLast(({ site }) => site && site.start < start);
  }
}
