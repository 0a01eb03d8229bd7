import { folderOf, resolvePath } from '../../../../format/base/tree-path.js';
import type { ImportTarget, ProjectFiles, SymbolLanguage } from '../../language.js';
import { nearestOf } from '../nearest-of.js';
import { overloads } from './overloads.js';
import { QUERY } from './query.js';

export const swift: SymbolLanguage = {
  family: 'swift',
  grammar: 'swift',
  query: QUERY,
  // The grammar fails on an `#if` among the members of a type.
  code: (text) => text.replace(/^[ \t]*#(?:if|elseif|else|endif)\b.*/gm, (line) => ' '.repeat(line.length)),
  word: /(?<=func )[-+*/%<>=!~&|^?]+|[A-Za-z_\u00aa-\uffff][\w\u00aa-\uffff]*/,
  seesMembers: 'in-methods',
  declaresInOrder: true,
  extendsAliases: true,
  overloads,
  separatesCalls: true,
  callsLocals: ['parameter', 'variable'],
  hasKeywordArguments: true,
  constructorNames: ['init'],
  // Only the build knows which files make up a module, so all files count as one.
  packageOf: () => '',
  resolveImport,
};

/** A module of a Swift package links to its folder. */
function resolveImport(module: string, fromPath: string, project: ProjectFiles): ImportTarget | undefined {
  const folders = ['', ...project.named('Package.swift').map(folderOf)]
    .flatMap((root) => resolvePath(root, `Sources/${module}`) ?? [])
    .filter((folder) => project.hasFolder(folder));
  const path = nearestOf(folders, fromPath);
  return path ? { path } : undefined;
}
