import { folderOf, resolvePath } from '../../../../format/base/tree-path.js';
import type { ProjectFiles } from '../../language.js';
import { findFirst, findModule, upwards } from './find-module.js';
import { findPackage } from './packages.js';
import { asObject, mapSpecifier, readJson, stringsIn, type Json } from './read-json.js';

interface PathOptions {
  baseUrl?: string;
  /** With the folder of the file that sets them. */
  paths?: { table: Json; folder: string };
}

/** Follows a specifier through `paths` and `baseUrl` of the tsconfig.json or jsconfig.json files above it. */
export function throughConfig(specifier: string, from: string, project: ProjectFiles): string | undefined {
  for (const { baseUrl, paths } of optionsFor(from, project)) {
    const mapped = paths && findFirst(baseUrl ?? paths.folder, mapSpecifier(paths.table, specifier), project);
    const path = mapped ?? (baseUrl === undefined ? undefined : findModule(baseUrl, specifier, project));
    if (path !== undefined) return path;
  }
  return undefined;
}

function optionsFor(from: string, project: ProjectFiles): PathOptions[] {
  return project.cached(`tsconfig ${from}`, () => {
    const configs = upwards(from, 'tsconfig.json')
      .flatMap((path) => [path, path.replace(/tsconfig\.json$/, 'jsconfig.json')])
      .filter((path) => project.has(path));
    // Vite's templates keep the options in a tsconfig.app.json that the main file only refers to.
    return configs
      .flatMap((path) => [path, ...otherConfigs(path, 'references', project)])
      .map((path) => readOptions(path, folderOf(path), project, new Set()));
  });
}

/** @param configDir The folder of the file that extends all the others. */
function readOptions(path: string, configDir: string, project: ProjectFiles, seen: Set<string>): PathOptions {
  if (seen.has(path)) return {};
  seen.add(path);
  const options: PathOptions = {};
  for (const base of otherConfigs(path, 'extends', project))
    Object.assign(options, readOptions(base, configDir, project, seen));
  const { baseUrl, paths } = asObject(readJson(path, project).compilerOptions);
  const expand = (text: string): string => text.replace('${configDir}', `/${configDir}`);
  if (typeof baseUrl === 'string') options.baseUrl = resolvePath(folderOf(path), expand(baseUrl));
  const rows = Object.entries(asObject(paths)).map(([pattern, to]) => [pattern, stringsIn(to).map(expand)]);
  if (paths) options.paths = { table: Object.fromEntries(rows), folder: folderOf(path) };
  return options;
}

function otherConfigs(path: string, key: 'extends' | 'references', project: ProjectFiles): string[] {
  return stringsIn(readJson(path, project)[key]).flatMap((specifier) => {
    const inPackage = specifier.startsWith('.') ? undefined : findPackage(specifier, folderOf(path), project);
    const other = resolvePath(inPackage?.folder ?? folderOf(path), inPackage?.subpath ?? specifier);
    if (other === undefined) return [];
    return (
      [other, `${other}.json`, `${other && `${other}/`}tsconfig.json`].find((each) => project.has(each)) ?? []
    );
  });
}
