import type { Node } from 'web-tree-sitter';
import type { SymbolLanguage } from '../../language.js';
import { resolveDottedImport } from '../dotted-import.js';
import { resolveFileImport } from '../file-import.js';
import { QUERY } from './query.js';

export const php: SymbolLanguage = {
  family: 'php',
  grammar: 'php',
  isParsedWhole: true,
  query: QUERY,
  separatesCalls: true,
  hasKeywordArguments: true,
  constructorNames: ['__construct'],
  seesOuterPackages: true,
  packageOf: ({ declared }) => declared ?? '',
  specifierOf,
  resolveImport: (specifier, fromPath, project) =>
    specifier.startsWith('./')
      ? resolveFileImport(specifier, fromPath, project)
      : resolveDottedImport(specifier),
};

/** A file's path starts with `./`, which no namespace can. */
function specifierOf({ type, text }: Node): string {
  return type.endsWith('string') ? `./${text.slice(1, -1).replace(/^\.?\//, '')}` : text;
}
