import type { SymbolLanguage } from '../../language.js';
import { resolveFileImport } from '../file-import.js';
import { QUERY } from './query.js';

export const r: SymbolLanguage = {
  family: 'r',
  grammar: 'r',
  query: QUERY,
  word: /%[^%\s]+%|\.*[A-Za-z\u00aa-\uffff][\w.\u00aa-\uffff]*/,
  separatesCalls: true,
  // After `max <- max(x)`, a call still means the function.
  callsLocals: ['parameter'],
  hasKeywordArguments: true,
  passesOnImports: true,
  // The files in a package's R folder share their names. A script has only those that it sources.
  packageOf: ({ path }) => /^(?:.*\/)?R\//.exec(path)?.[0],
  // `here("R", "tidy.R")` is `"R/tidy.R"`.
  specifierOf: ({ text }) => [...text.matchAll(/(["'])(.*?)\1/g)].map((found) => found[2]).join('/'),
  resolveImport: resolveFileImport,
};
