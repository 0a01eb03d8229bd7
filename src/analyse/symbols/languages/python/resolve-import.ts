import { baseName, folderOf, foldersAbove, resolvePath } from '../../../../format/base/tree-path.js';
import type { ImportTarget, ProjectFiles } from '../../language.js';
import { nearness } from '../../link/nearness.js';

export function resolveImport(
  specifier: string,
  fromPath: string,
  project: ProjectFiles,
): ImportTarget | undefined {
  const from = folderOf(fromPath);
  return project.cached(`python ${from} ${specifier}`, () => {
    const [, dots = '', dotted = ''] = /^(\.*)(.*)$/s.exec(specifier.replace(/[\s\\]/g, '')) ?? [];
    const relative = dotted.replaceAll('.', '/');
    if (dots) return findModule(resolvePath(from, '../'.repeat(dots.length - 1) + relative), project, true);
    return findAbsolute(relative, from, project);
  });
}

export function submoduleOf(
  modulePath: string,
  name: string,
  project: ProjectFiles,
): ImportTarget | undefined {
  const isInit = /^__init__\.pyi?$/.test(baseName(modulePath));
  if (!isInit && project.has(modulePath)) return undefined;
  return findModule(resolvePath(isInit ? folderOf(modulePath) : modulePath, name), project, true);
}

function findAbsolute(relative: string, from: string, project: ProjectFiles): ImportTarget | undefined {
  const isPackage = (folder: string): boolean =>
    project.has(folder ? `${folder}/__init__.py` : '__init__.py');
  const [top = '', ...rest] = relative.split('/');
  // Python searches from the folder of the script that it runs, which is never inside a package.
  const above = [from, ...foldersAbove(from).reverse(), ''].filter((folder) => !isPackage(folder));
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
  return isPackage(from) && !STANDARD_MODULES.has(top)
    ? findModule(resolvePath(from, relative), project, false)
    : undefined;
}

/** Those after which packages often name a module of their own. */
// prettier-ignore
const STANDARD_MODULES = new Set([
  'abc', 'array', 'ast', 'asyncio', 'base64', 'calendar', 'code', 'codecs', 'collections', 'copy', 'csv', 'datetime',
  'decimal', 'email', 'enum', 'functools', 'glob', 'html', 'http', 'inspect', 'io', 'itertools', 'json', 'locale',
  'logging', 'math', 'numbers', 'operator', 'os', 'platform', 'queue', 'random', 're', 'select', 'signal', 'socket',
  'ssl', 'string', 'sys', 'time', 'token', 'tokenize', 'traceback', 'types', 'typing', 'uuid', 'warnings', 'xml',
]);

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
