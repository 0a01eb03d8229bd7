import { baseName, folderOf, foldersAbove, resolvePath } from '../../../../format/base/tree-path.js';
import type { ImportTarget, ProjectFiles } from '../../language.js';
import { nearness } from '../../link/nearness.js';
import { STANDARD_MODULES } from './standard-modules.js';

export function resolveImport(
  specifier: string,
  fromPath: string,
  project: ProjectFiles,
): ImportTarget | undefined {
  const from = folderOf(fromPath);
  // A file with a relative import cannot be run as a script.
  const mayBeScript = project.cached(
    `python-script ${fromPath}`,
    () => !/^[ \t]*from[ \t]+\./m.test(project.text(fromPath) ?? ''),
  );
  const target = project.cached(`python ${from} ${mayBeScript} ${specifier}`, () => {
    const [, dots = '', dotted = ''] = /^(\.*)(.*)$/s.exec(specifier.replace(/[\s\\]/g, '')) ?? [];
    const relative = dotted.replaceAll('.', '/');
    if (dots) return findModule(resolvePath(from, '../'.repeat(dots.length - 1) + relative), project, true);
    return findAbsolute(relative, from, mayBeScript, project);
  });
  // In `celery.py`, `import celery` means the library.
  return target?.path === fromPath && /^\w+$/.test(specifier) && !isInit(fromPath) ? undefined : target;
}

export function submoduleOf(
  modulePath: string,
  name: string,
  project: ProjectFiles,
): ImportTarget | undefined {
  if (!isInit(modulePath) && project.has(modulePath)) return undefined;
  return findModule(resolvePath(isInit(modulePath) ? folderOf(modulePath) : modulePath, name), project, true);
}

export function isInit(path: string): boolean {
  return /^__init__\.pyi?$/.test(baseName(path));
}

function findAbsolute(
  relative: string,
  from: string,
  mayBeScript: boolean,
  project: ProjectFiles,
): ImportTarget | undefined {
  const isPackage = (folder: string): boolean =>
    project.has(folder ? `${folder}/__init__.py` : '__init__.py');
  const [top = '', ...rest] = relative.split('/');
  // Python searches from the folder of the script that it runs, which is never inside a package.
  const folders = [...new Set([from, ...foldersAbove(from).reverse(), ''])];
  if (STANDARD_MODULES.has(top)) {
    // Only a file beside the script hides a standard module. A bare folder, such as `html`, does not.
    return mayBeScript && !folders.some(isPackage)
      ? findModule(resolvePath(from, relative), project, false)
      : undefined;
  }
  const above = folders.filter((folder) => !isPackage(folder));
  const elsewhere = project
    .cached(`python-roots ${top}`, () =>
      project
        .named('__init__.py')
        .map(folderOf)
        .filter((folder) => baseName(folder) === top),
    )
    .map(folderOf)
    .filter((folder) => !isPackage(folder))
    .sort((a, b) => nearness(`${b}/`, `${from}/`) - nearness(`${a}/`, `${from}/`));
  const roots = [...above.flatMap((folder) => [folder, resolvePath(folder, 'src') ?? '']), ...elsewhere];
  for (const mayBeFolder of [false, true]) {
    for (const root of roots) {
      const found = findModule(resolvePath(root, relative), project, mayBeFolder);
      if (found) return found;
    }
  }
  // A snapshot of a package's own folder: its modules import each other under that folder's name.
  if (top === project.rootName) return findModule(rest.join('/'), project, rest.length > 0);
  // Scripts beside an `__init__.py` import their neighbours all the same.
  return isPackage(from) && mayBeScript ? findModule(resolvePath(from, relative), project, false) : undefined;
}

/** @param mayBeFolder Whether a folder with no `__init__.py` counts, as a namespace package. */
function findModule(
  path: string | undefined,
  project: ProjectFiles,
  mayBeFolder: boolean,
): ImportTarget | undefined {
  if (path === undefined) return undefined;
  const init = path ? `${path}/__init__` : '__init__';
  const file = [`${init}.py`, `${path}.py`, `${init}.pyi`, `${path}.pyi`].find((candidate) =>
    project.has(candidate),
  );
  if (file !== undefined) return { path: file };
  return mayBeFolder && project.hasFolder(path) ? { path } : undefined;
}
