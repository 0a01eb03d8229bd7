import type { SymbolLanguage } from '../../language.js';
import { mendTypeScript } from './mend-typescript.js';
import { JAVASCRIPT, JSX, SVELTE, TYPESCRIPT, VUE } from './query.js';
import { resolveImport } from './resolve-import.js';
import { codeOf } from './scripts.js';
import { htmlTemplate, svelteTemplate, vueTemplate } from './templates.js';

export const javascript: SymbolLanguage = {
  family: 'javascript',
  grammar: 'javascript',
  query: JAVASCRIPT,
  word: /#?[A-Za-z_$\u00aa-\uffff][\w$\u00aa-\uffff]*/,
  expectsTypes: true,
  // Before JavaScript had classes, a function with a capital letter was one.
  isClassFunction: (name) => /^[A-Z]/.test(name),
  constructorNames: ['constructor'],
  basesOwnFields: true,
  // React's `FC<Props>` and its like.
  props: { isComponentType: (name) => /^V?FC$|Component/.test(name) },
  // CommonJS, JSON and a component's file have no default export, and are imported as if they had.
  defaultExport: 'default',
  folderModule: 'index',
  bindsEveryName: true,
  marksExports: true,
  seesOuterPackages: true,
  // The scripts of a page share their top-level names.
  packageOf: ({ path, isModule }) =>
    isModule || /\.(?:vue|svelte|astro|[cm][jt]s)$/i.test(path) ? undefined : '',
  resolveImport,
};

export const typescript: SymbolLanguage = {
  ...javascript,
  grammar: 'typescript',
  query: TYPESCRIPT,
  code: mendTypeScript,
};
export const tsx: SymbolLanguage = { ...javascript, grammar: 'tsx', query: TYPESCRIPT + JSX };
export const html: SymbolLanguage = { ...javascript, code: (text) => codeOf(text, htmlTemplate) };

/** In Svelte, `$count` is the value of the store `count`, but `$state` and its like are built in. */
const STORE_SIGN = /(?<![\w$'".])\$(?=[a-z])(?!(?:state|derived|effect|props|bindable|inspect|host)\b)/gi;

// A component's script may be in either language, and TypeScript's grammar reads both.
export const vue: SymbolLanguage = {
  ...typescript,
  query: TYPESCRIPT + VUE,
  hasTemplate: true,
  code: (text) => codeOf(text, vueTemplate),
};
export const svelte: SymbolLanguage = {
  ...typescript,
  query: TYPESCRIPT + SVELTE,
  code: (text) => codeOf(text, svelteTemplate).replace(STORE_SIGN, ' '),
};
