import { folderOf, resolvePath } from '../../../format/base/tree-path.js';
import type { ImportTarget, ProjectFiles } from '../language.js';
import { nearestEndingIn } from './nearest-of.js';

/** For imports that name a file: it is looked for beside the importing one, and then by its ending. */
export function resolveFileImport(
  specifier: string,
  fromPath: string,
  project: ProjectFiles,
): ImportTarget | undefined {
  if (specifier.startsWith('/')) return undefined;
  const beside = resolvePath(folderOf(fromPath), specifier);
  if (beside && beside !== fromPath && project.has(beside)) return { path: beside };
  const path = nearestEndingIn(specifier.replace(/^(?:\.\.?\/)+/, ''), fromPath, project);
  return path ? { path } : undefined;
}
