import { extensionOf } from '../../../format/tree-path.js';
import type { NamedFile } from '../../analyser.js';
import type { SymbolLanguage } from '../language.js';

/** By Prism's id, or by an id from `MARKUP`. A language is loaded when a file first needs it. */
const LANGUAGES: Record<string, () => Promise<SymbolLanguage>> = {
  component: async () => (await import('./javascript/index.js')).component,
  html: async () => (await import('./javascript/index.js')).html,
  javascript: async () => (await import('./javascript/index.js')).javascript,
  jsx: async () => (await import('./javascript/index.js')).javascript,
  python: async () => (await import('./python/index.js')).python,
  tsx: async () => (await import('./javascript/index.js')).tsx,
  typescript: async () => (await import('./javascript/index.js')).typescript,
};

/** Prism has one language for all markup, so these go by the extension. */
const MARKUP = new Map([
  ['htm', 'html'],
  ['html', 'html'],
  ['svelte', 'component'],
  ['vue', 'component'],
]);

/** Undefined for a file whose language has no symbols. */
export function symbolLanguageId({ path, language }: NamedFile): string | undefined {
  if (language === 'markup') return MARKUP.get(extensionOf(path));
  return Object.hasOwn(LANGUAGES, language) ? language : undefined;
}

export function loadSymbolLanguage(id: string): Promise<SymbolLanguage> {
  return LANGUAGES[id]?.() ?? Promise.reject(new Error(`${id} has no symbols`));
}
