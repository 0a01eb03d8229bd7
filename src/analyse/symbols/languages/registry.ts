import type { SymbolLanguage } from '../language.js';

/** By Prism's id. A language is loaded when a file first needs it. */
const LANGUAGES: Record<string, () => Promise<SymbolLanguage>> = {};

export function hasSymbolLanguage(id: string): boolean {
  return Object.hasOwn(LANGUAGES, id);
}

export function loadSymbolLanguage(id: string): Promise<SymbolLanguage> {
  return LANGUAGES[id]?.() ?? Promise.reject(new Error(`${id} has no symbols`));
}
