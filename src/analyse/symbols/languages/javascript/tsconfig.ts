import { folderOf, resolvePath } from '../../../../format/base/tree-path.js';
import type { ProjectFiles } from '../../language.js';
import { findFirst, findModule, upwards } from './find-module.js';
import { findPackage } from './packages.js';
import { asObject, mapSpecifier, readJson, stringsIn, type Json } from './read-json.js';

interface Options {
  baseUrl?: string;
  /** With the folder of the file that sets them. */
  paths?: { table: Json; folder: string };
  /** Each pattern or file as a path from the root, up to its first wildcard. */
  include?: string[];
  files?: string[];
}

/** Follows a specifier through `paths` and `baseUrl` of the tsconfig.json or jsconfig.json that a folder is under. */
export function throughConfig(specifier: string, from: string, project: ProjectFiles): string | undefined {
  for (const { baseUrl, paths } of project.cached(`tsconfig ${from}`, () => optionsFor(from, project))) {
    const mapped = paths && findFirst(baseUrl ?? paths.folder, mapSpecifier(paths.table, specifier), project);
    const path = mapped ?? (baseUrl === undefined ? undefined : findModule(baseUrl, specifier, project));
    if (path !== undefined) return path;
  }
  return undefined;
}

/** Those of the nearest projects that include a folder. If none does, those of the nearest config. */
function optionsFor(from: string, project: ProjectFiles): Options[] {
  const read = (path: string): Options => readOptions(path, folderOf(path), project, new Set());
  let nearest: string | undefined;
  for (const tsconfig of upwards(from, 'tsconfig.json')) {
    const configs = [tsconfig, tsconfig.replace(/tsconfig\.json$/, 'jsconfig.json')].filter((path) =>
      project.has(path),
    );
    nearest ??= configs[0];
    // Vite's templates keep the options in a tsconfig.app.json that the main file only refers to.
    const owners = configs
      .flatMap((path) => [path, ...otherConfigs(path, 'references', project)])
      .flatMap((path) => {
        const options = read(path);
        const { files = [], include = options.files ? [] : [folderOf(path)] } = options;
        return [...files, ...include].some((start) => covers(start, from, project)) ? options : [];
      });
    if (owners.length > 0) return owners;
  }
  return nearest === undefined ? [] : [read(nearest)];
}

function covers(start: string, folder: string, project: ProjectFiles): boolean {
  if (project.has(start)) return folderOf(start) === folder;
  return start === '' || `${folder}/`.startsWith(`${start}/`);
}

/** @param configDir The folder of the file that extends all the others. */
function readOptions(path: string, configDir: string, project: ProjectFiles, seen: Set<string>): Options {
  if (seen.has(path)) return {};
  seen.add(path);
  const options: Options = {};
  for (const base of otherConfigs(path, 'extends', project))
    Object.assign(options, readOptions(base, configDir, project, seen));
  const { baseUrl, paths } = asObject(readJson(path, project).compilerOptions);
  const expand = (text: string): string => text.replace('${configDir}', `/${configDir}`);
  if (typeof baseUrl === 'string') options.baseUrl = resolvePath(folderOf(path), expand(baseUrl));
  const rows = Object.entries(asObject(paths)).map(([pattern, to]) => [pattern, stringsIn(to).map(expand)]);
  if (paths) options.paths = { table: Object.fromEntries(rows), folder: folderOf(path) };
  for (const key of ['include', 'files'] as const) {
    const patterns = readJson(path, project)[key];
    if (!patterns) continue;
    options[key] = stringsIn(patterns).flatMap((pattern) => {
      const parts = expand(pattern).split('/');
      const wildcard = parts.findIndex((part) => /[*?]/.test(part));
      return resolvePath(folderOf(path), parts.slice(0, wildcard < 0 ? undefined : wildcard).join('/')) ?? [];
    });
  }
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
