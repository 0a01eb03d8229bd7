import type { ImportTarget, ProjectFiles, SymbolLanguage } from '../../language.js';
import { resolveFileImport } from '../file-import.js';
import { nearestEndingIn } from '../nearest-of.js';
import { QUERY } from './query.js';

export const lua: SymbolLanguage = {
  family: 'lua',
  grammar: 'lua',
  query: QUERY,
  declaresInOrder: true,
  // A module is what its file returns.
  marksExports: true,
  basesOwnFields: true,
  folderModule: 'init',
  packageOf: () => '',
  resolveImport,
};

function resolveImport(name: string, fromPath: string, project: ProjectFiles): ImportTarget | undefined {
  if (name.endsWith('.lua')) return resolveFileImport(name, fromPath, project);
  const stem = name.replaceAll('.', '/');
  const inRoot = stem.startsWith(`${project.rootName}/`) ? [stem.slice(project.rootName.length + 1)] : [];
  const path = [stem, ...inRoot]
    .flatMap((each) => [`${each}.lua`, `${each}/init.lua`])
    .map((file) => nearestEndingIn(file, fromPath, project))
    .find((each) => each !== undefined);
  return path ? { path } : undefined;
}
