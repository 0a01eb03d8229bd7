import { folderOf, resolvePath } from '../../../../format/base/tree-path.js';
import type { ImportTarget, ProjectFiles } from '../../language.js';
import { findModule, upwards } from './find-module.js';
import { findPackage, packageEntry, packageImport } from './packages.js';
import { throughConfig } from './tsconfig.js';

/** Aliases that frameworks set in generated files or in code, and the folders that they mean by default. */
const USUAL_ALIASES: Record<string, string[]> = {
  '@': ['src', '.'],
  '~': ['src', 'app', '.'],
  $lib: ['src/lib', 'lib'],
};

export function resolveImport(
  specifier: string,
  fromPath: string,
  project: ProjectFiles,
): ImportTarget | undefined {
  const from = folderOf(fromPath);
  // A bundler reads what follows `?`, as in `./logo.svg?raw`.
  const path = project.cached(`module ${from} ${specifier}`, () =>
    findImport(specifier.replace(/\?.*/, ''), from, project),
  );
  return path === undefined ? undefined : { path };
}

function findImport(specifier: string, from: string, project: ProjectFiles): string | undefined {
  if (/^\.\.?(?:\/|$)/.test(specifier)) {
    const folder = resolvePath(from, specifier);
    if (folder === undefined)
      return findByRootName(
        resolvePath(`${project.rootName}/${from}`.replace(/\/$/, ''), specifier),
        project,
      );
    const isPackage = project.has(folder ? `${folder}/package.json` : 'package.json');
    return (
      findModule(from, specifier, project) ?? (isPackage ? packageEntry(folder, '.', project) : undefined)
    );
  }
  if (specifier.startsWith('/')) return findAbove(from, [`.${specifier}`], project);
  if (specifier === '' || /^\w+:/.test(specifier)) return undefined;
  const configured =
    (specifier.startsWith('#') ? packageImport(specifier, from, project) : undefined) ??
    throughConfig(specifier, from, project);
  if (configured !== undefined) return configured;
  const own = findPackage(specifier, from, project);
  if (own) return packageEntry(own.folder, own.subpath, project);
  if (specifier.startsWith('src/')) return findByRootName(specifier, project);
  const [alias = '', ...rest] = specifier.split('/');
  const folders = Object.hasOwn(USUAL_ALIASES, alias) ? USUAL_ALIASES[alias] : undefined;
  return (
    folders &&
    findAbove(
      from,
      folders.map((folder) => [folder, ...rest].join('/')),
      project,
    )
  );
}

/** A snapshot of `src` alone still has imports that name that folder. */
function findByRootName(path: string | undefined, project: ProjectFiles): string | undefined {
  const [top, ...rest] = path?.split('/') ?? [];
  return top === project.rootName ? findModule('', rest.join('/'), project) : undefined;
}

/** The root of a site or a project may be any folder above the file. */
function findAbove(from: string, candidates: readonly string[], project: ProjectFiles): string | undefined {
  for (const candidate of candidates) {
    for (const path of upwards(from, candidate)) {
      const found = findModule('', path, project);
      if (found !== undefined) return found;
    }
  }
  return undefined;
}
