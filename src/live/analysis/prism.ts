import { BUILT_IN } from 'generated:analysis';
import type { Prism } from '../../analyse/base/host.js';
import { chunk } from './chunks.js';

/** Some languages, with the grammars that they need and the script lacks. */
export interface Grammars {
  /** For each language, its grammars in the order in which they load. */
  sets: Record<string, string[]>;
  grammars: Record<string, (prism: Prism) => void>;
}

const prisms = new Map<string, Prism>();

export function hasGrammar(language: string): boolean {
  return grammarsOf(language) !== undefined;
}

/** Only a plugin's language asks for several at once, and a page has no plugins. */
export function prismFor(languages: readonly string[]): Prism {
  const [language = 'clike'] = languages;
  const source = grammarsOf(language);
  if (!source) return plainPrism(languages);
  let prism = prisms.get(language);
  if (!prism) {
    prism = barePrism();
    for (const id of source.sets[language] ?? []) (source.grammars[id] ?? BUILT_IN.grammars[id])?.(prism);
    prisms.set(language, prism);
  }
  return prism;
}

/** A Prism that finds no token in these languages. */
export function plainPrism(languages: readonly string[]): Prism {
  const prism = barePrism();
  for (const language of languages) prism.languages[language] = {};
  return prism;
}

function grammarsOf(language: string): Grammars | undefined {
  return Object.hasOwn(BUILT_IN.sets, language) ? BUILT_IN : chunk<Grammars>(`grammars-${language[0]}`);
}

function barePrism(): Prism {
  const module = { exports: {} };
  BUILT_IN.core(module);
  return module.exports as Prism;
}
