import { folderOf, resolvePath } from '../../../../format/base/tree-path.js';
import type { ImportTarget, ProjectFiles, SymbolLanguage } from '../../language.js';
import { nearestOf } from '../nearest-of.js';
import { QUERY } from './query.js';

export const dart: SymbolLanguage = {
  family: 'dart',
  grammar: 'dart',
  query: QUERY,
  seesMembers: 'in-methods',
  hasKeywordArguments: true,
  // A part has the imports of its library.
  hasUnseenImports: true,
  resolveImport,
};

function resolveImport(uri: string, fromPath: string, project: ProjectFiles): ImportTarget | undefined {
  const [, name, inPackage] = /^package:(\w+)\/(.+)/.exec(uri) ?? [];
  const folder = name ? libraryFolder(name, fromPath, project) : folderOf(fromPath);
  const path = folder === undefined ? undefined : resolvePath(folder, inPackage ?? uri);
  return path && project.has(path) ? { path } : undefined;
}

function libraryFolder(name: string, fromPath: string, project: ProjectFiles): string | undefined {
  const pubspecs = project.named('pubspec.yaml');
  // A snapshot of `lib` alone has no pubspec to tell the package's name.
  if (pubspecs.length === 0 && project.rootName === 'lib') return '';
  const nameOf = (path: string): string | undefined =>
    project.cached(`dart ${path}`, () => /^name: *["']?(\w+)/m.exec(project.text(path) ?? '')?.[1]);
  const pubspec = nearestOf(
    pubspecs.filter((path) => nameOf(path) === name),
    fromPath,
  );
  return pubspec && resolvePath(folderOf(pubspec), 'lib');
}
