import type { Node } from 'web-tree-sitter';
import type { ImportTarget, ProjectFiles, SymbolLanguage } from '../../language.js';
import { resolveFileImport } from '../file-import.js';
import { nearestEndingIn } from '../nearest-of.js';
import { QUERY } from './query.js';

export const ruby: SymbolLanguage = {
  family: 'ruby',
  grammar: 'ruby',
  query: QUERY,
  word: /(?<=def (?:self\.)?)(?:\[\]=?|[-+*/%<>=!~&|^]+)|(?:@@?|\$)?[A-Za-z_\u00aa-\uffff][\w\u00aa-\uffff]*(?:[?!](?![=\w]))?/,
  seesMembers: 'in-methods',
  hasKeywordArguments: true,
  constructorNames: ['initialize'],
  reopensClasses: true,
  seesOuterPackages: true,
  packageOf: () => '',
  specifierOf,
  resolveImport,
};

function specifierOf({ text, parent }: Node): string {
  const isRelative = parent?.parent?.childForFieldName('method')?.text === 'require_relative';
  return (isRelative ? './' : '') + text.slice(1, -1);
}

function resolveImport(specifier: string, fromPath: string, project: ProjectFiles): ImportTarget | undefined {
  const file = `${specifier.replace(/\.rb$/, '')}.rb`;
  if (specifier.startsWith('.')) return resolveFileImport(file, fromPath, project);
  // Only the folders on the load path count: `require 'json'` does not mean lib/shop/json.rb.
  const path = ['lib', 'test', 'spec']
    .map((folder) => nearestEndingIn(`${folder}/${file}`, fromPath, project))
    .find((each) => each !== undefined);
  return path || project.has(file) ? { path: path ?? file } : undefined;
}
