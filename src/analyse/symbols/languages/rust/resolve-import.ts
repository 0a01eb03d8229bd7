import { baseName, folderOf, foldersAbove, resolvePath } from '../../../../format/base/tree-path.js';
import type { ImportTarget, ProjectFiles } from '../../language.js';
import { nearestOf } from '../nearest-of.js';

/** Each file directly in one of these is a crate of its own. */
const TARGET_FOLDER = /(?:^|\/)(?:bin|tests|examples|benches)$/;

/** Takes what `specifierOf` gives. */
export function resolveImport(
  specifier: string,
  fromPath: string,
  project: ProjectFiles,
): ImportTarget | undefined {
  if (specifier.startsWith('mod ')) return submoduleOf(fromPath, specifier.slice('mod '.length), project);
  if (specifier.startsWith('path '))
    return firstFile(folderOf(fromPath), [specifier.slice('path '.length)], project);
  const [first = '', ...members] = specifier.split('::');
  let path: string | undefined;
  if (first === 'crate') path = crateRootOf(fromPath, project);
  else if (first === 'self') {
    path = fromPath;
    for (; path && members[0] === 'super'; members.shift()) path = parentOf(path, project);
  } else {
    path = (submoduleOf(fromPath, first, project) ?? rootModule(first, fromPath, project))?.path;
    if (!path) return { members: [first, ...members] };
  }
  return path ? { path, members } : undefined;
}

export function submoduleOf(
  modulePath: string,
  name: string,
  project: ProjectFiles,
): ImportTarget | undefined {
  const files = [`${name}.rs`, `${name}/mod.rs`];
  const beside = isCrateRoot(modulePath, project) || baseName(modulePath) === 'mod.rs';
  const target = firstFile(beside ? folderOf(modulePath) : modulePath.replace(/\.rs$/, ''), files, project);
  return target?.path === modulePath ? undefined : target;
}

function isCrateRoot(path: string, project: ProjectFiles): boolean {
  if (/^(?:lib|main|build)\.rs$/.test(baseName(path))) return true;
  const folder = folderOf(path);
  const isModuleFolder = project.has(`${folder}/mod.rs`) || project.has(`${folder}.rs`);
  return TARGET_FOLDER.test(folder) && baseName(path) !== 'mod.rs' && !isModuleFolder;
}

function crateRootOf(path: string, project: ProjectFiles): string | undefined {
  let module: string | undefined = path;
  while (module && !isCrateRoot(module, project)) module = parentOf(module, project);
  return module;
}

function parentOf(path: string, project: ProjectFiles): string | undefined {
  const own = baseName(path) === 'mod.rs' ? folderOf(path) : path.replace(/\.rs$/, '');
  const declaration = new RegExp(`\\bmod ${baseName(own).replace(/\W/g, '.')}\\b`);
  for (const folder of ['', ...foldersAbove(own)].reverse()) {
    const files = [`${folder}/mod.rs`, `${folder}.rs`, `${folder}/lib.rs`, `${folder}/main.rs`]
      .map((file) => file.replace(/^\//, ''))
      .filter((file) => file !== path && project.has(file));
    // A package may have both a library and a program.
    if (files.length > 1) return files.find((file) => declaration.test(project.text(file) ?? '')) ?? files[0];
    if (files.length === 1) return files[0];
  }
  return undefined;
}

/** A library of the snapshot, by the name in its Cargo.toml. */
export function rootModule(name: string, fromPath: string, project: ProjectFiles): ImportTarget | undefined {
  const libraries = project.cached('rust libraries', () =>
    project.named('Cargo.toml').flatMap((manifest) => readLibrary(manifest, project) ?? []),
  );
  const paths = libraries.filter((library) => library.name === name).map(({ path }) => path);
  const path = nearestOf(paths, fromPath);
  return path ? { path } : undefined;
}

function readLibrary(manifest: string, project: ProjectFiles): { name: string; path: string } | undefined {
  const tables = (project.text(manifest) ?? '').split(/^(?=\[)/m);
  const valueOf = (table: string, key: string): string | undefined =>
    new RegExp(`^${key} *= *["']([^"']+)`, 'm').exec(
      tables.find((each) => each.startsWith(`[${table}]`)) ?? '',
    )?.[1];
  const name = (valueOf('lib', 'name') ?? valueOf('package', 'name'))?.replaceAll('-', '_');
  const path = firstFile(folderOf(manifest), [valueOf('lib', 'path') ?? 'src/lib.rs'], project)?.path;
  return name && path ? { name, path } : undefined;
}

function firstFile(folder: string, names: string[], project: ProjectFiles): ImportTarget | undefined {
  const path = names.map((name) => resolvePath(folder, name)).find((each) => each && project.has(each));
  return path ? { path } : undefined;
}
