import { baseName, foldersAbove } from '../../../format/base/tree-path.js';
import type { ProjectFiles } from '../language.js';

/** The path that shares the most folders with `fromPath`, and of those the shallowest. */
export function nearestOf(paths: readonly string[], fromPath: string): string | undefined {
  const shared = (path: string): number =>
    foldersAbove(path).filter((folder) => fromPath.startsWith(`${folder}/`)).length;
  return paths.toSorted(
    (a, b) => shared(b) - shared(a) || foldersAbove(a).length - foldersAbove(b).length,
  )[0];
}

/**
 * For imports that are found along a search path, which only the build or the command line knows: the
 * nearest other file whose path ends so.
 */
export function nearestEndingIn(ending: string, fromPath: string, project: ProjectFiles): string | undefined {
  const paths = project.named(baseName(ending));
  return nearestOf(
    paths.filter((path) => path !== fromPath && `/${path}`.endsWith(`/${ending}`)),
    fromPath,
  );
}
