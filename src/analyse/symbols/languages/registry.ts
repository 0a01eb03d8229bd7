import { extensionOf } from '../../../format/base/tree-path.js';
import type { NamedFile } from '../../analyser.js';
import type { SymbolLanguage } from '../language.js';

/** By Prism's id, or by an id from `MARKUP`. A language is loaded when a file first needs it. */
const LANGUAGES: Record<string, () => Promise<SymbolLanguage>> = {
  bash: async () => (await import('./bash/index.js')).bash,
  c: async () => (await import('./c/index.js')).c,
  cpp: async () => (await import('./c/index.js')).cpp,
  csharp: async () => (await import('./csharp/index.js')).csharp,
  dart: async () => (await import('./dart/index.js')).dart,
  go: async () => (await import('./go/index.js')).go,
  html: async () => (await import('./javascript/index.js')).html,
  java: async () => (await import('./java/index.js')).java,
  javascript: async () => (await import('./javascript/index.js')).javascript,
  jsx: async () => (await import('./javascript/index.js')).javascript,
  kotlin: async () => (await import('./kotlin/index.js')).kotlin,
  lua: async () => (await import('./lua/index.js')).lua,
  php: async () => (await import('./php/index.js')).php,
  python: async () => (await import('./python/index.js')).python,
  r: async () => (await import('./r/index.js')).r,
  ruby: async () => (await import('./ruby/index.js')).ruby,
  rust: async () => (await import('./rust/index.js')).rust,
  svelte: async () => (await import('./javascript/index.js')).svelte,
  swift: async () => (await import('./swift/index.js')).swift,
  tsx: async () => (await import('./javascript/index.js')).tsx,
  typescript: async () => (await import('./javascript/index.js')).typescript,
  vue: async () => (await import('./javascript/index.js')).vue,
};

export const SYMBOL_LANGUAGE_IDS = Object.keys(LANGUAGES);

/** Prism has one language for all markup, so these go by the extension. */
const MARKUP = new Map([
  ['htm', 'html'],
  ['html', 'html'],
  ['svelte', 'svelte'],
  ['vue', 'vue'],
]);

/** Undefined for a file whose language has no symbols. */
export function symbolLanguageId({ path, language }: NamedFile): string | undefined {
  if (language === 'markup') return MARKUP.get(extensionOf(path));
  // A header that looks like C may still hold C++, whose grammar reads both.
  if (language === 'arduino' || (language === 'c' && extensionOf(path) === 'h')) return 'cpp';
  return Object.hasOwn(LANGUAGES, language) ? language : undefined;
}

export function loadSymbolLanguage(id: string): Promise<SymbolLanguage> {
  return LANGUAGES[id]?.() ?? Promise.reject(new Error(`${id} has no symbols`));
}
