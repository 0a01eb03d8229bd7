import type { SymbolLanguage } from '../../language.js';
import { resolveFileImport } from '../file-import.js';
import { QUERY } from './query.js';

export const bash: SymbolLanguage = {
  family: 'bash',
  grammar: 'bash',
  query: QUERY,
  // A command's name may hold `-` and `::`, but a variable's ends there, as in `$name-old`.
  word: /(?<=\$\{?[#!]?)[A-Za-z_]\w*|[A-Za-z_]\w*(?:(?:-|::)[A-Za-z_]\w*)*/,
  separatesCalls: true,
  passesOnImports: true,
  // What comes before the last variable or command, as in "$(dirname "$0")/lib.sh", is known only at run time.
  specifierOf: ({ text }) => text.replace(/["']/g, '').replace(/^.*(?:[)}`]|\$\w+)\//s, ''),
  resolveImport: resolveFileImport,
};
