import { folderOf, foldersAbove, resolvePath } from '../../../../format/base/tree-path.js';
import type { ImportTarget, PackagedFile, ProjectFiles } from '../../language.js';

interface GoModule {
  name: string;
  folder: string;
}

/** A package is a folder. Tests that declare `x_test` are a second package in it. */
export function packageOf({ path, declared }: PackagedFile): string {
  return packageIn(folderOf(path)) + (declared?.endsWith('_test') ? ' test' : '');
}

export function resolveImport(
  specifier: string,
  fromPath: string,
  project: ProjectFiles,
): ImportTarget | undefined {
  const above = ['', ...foldersAbove(fromPath)].reverse();
  const modules = project.cached('go modules', () => readModules(project));
  const inModules = modules
    .filter(({ name }) => `${specifier}/`.startsWith(`${name}/`))
    // The steps of a course are often copies of one module, and each means itself.
    .sort(
      (a, b) =>
        b.name.length - a.name.length || Number(above.includes(b.folder)) - Number(above.includes(a.folder)),
    )
    .map(({ name, folder }) => resolvePath(folder, `.${specifier.slice(name.length)}`));
  const vendored = above.map((folder) => resolvePath(folder, `vendor/${specifier}`));
  // A snapshot of a folder inside a module has no go.mod, but its name is in the import.
  const afterRoot = modules.length === 0 ? `/${specifier}`.split(`/${project.rootName}/`)[1] : undefined;
  const path = [...inModules, ...vendored, afterRoot].find(
    (folder) => folder !== undefined && project.hasFolder(folder),
  );
  return path === undefined ? undefined : { path, package: packageIn(path) };
}

/** A package is known by the name that its files declare, which need not be that of its folder. */
export function importedName(specifier: string, fromPath: string, project: ProjectFiles): string | undefined {
  return project.cached(`go name ${folderOf(fromPath)} ${specifier}`, () => {
    const target = resolveImport(specifier, fromPath, project)?.package;
    // A generator or an example in the folder is a program, which cannot be imported.
    const declared = target && project.declaredNames('go', target).find((name) => name !== 'main');
    return declared ?? specifier.match(/\w+/g)?.findLast((word) => !/^(?:v\d+|go)$/.test(word));
  });
}

/** The slash keeps a plain name from ever being taken for a package. */
function packageIn(folder: string): string {
  return `/${folder}`;
}

function readModules(project: ProjectFiles): GoModule[] {
  return project.named('go.mod').flatMap((path) => {
    const name = /^module[ \t]+"?([^\s"]+)/m.exec(project.text(path) ?? '')?.[1];
    return name ? { name, folder: folderOf(path) } : [];
  });
}
