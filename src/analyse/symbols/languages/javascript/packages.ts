import { folderOf } from '../../../../format/base/tree-path.js';
import type { ProjectFiles } from '../../language.js';
import { nearness } from '../../link/nearness.js';
import { findFirst, upwards } from './find-module.js';
import { asObject, mapSpecifier, readJson, stringsIn } from './read-json.js';

/** The folder of the snapshot's own package that a specifier names, and the rest of it, such as `./x`. */
export function findPackage(
  specifier: string,
  from: string,
  project: ProjectFiles,
): { folder: string; subpath: string } | undefined {
  const [, name, rest] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
  const manifests = project.cached(`package ${name}`, () =>
    project.named('package.json').filter((path) => readJson(path, project).name === name),
  );
  const [nearest] = manifests.toSorted((a, b) => nearness(b, `${from}/`) - nearness(a, `${from}/`));
  return nearest === undefined ? undefined : { folder: folderOf(nearest), subpath: `.${rest}` };
}

/** The file that a package gives for `.` or `./x`. */
export function packageEntry(folder: string, subpath: string, project: ProjectFiles): string | undefined {
  const manifest = readJson(folder ? `${folder}/package.json` : 'package.json', project);
  const { exports, source, types, module, main } = manifest;
  const hasSubpaths = Object.keys(asObject(exports)).some((key) => key.startsWith('.'));
  const exported = mapSpecifier(hasSubpaths ? asObject(exports) : { '.': exports }, subpath);
  const named = subpath === '.' ? stringsIn([source, exported, module, main, types]) : exported;
  const [sources, built] = [named.flatMap(sourcesOf), named.filter((path) => !path.includes('.d.'))];
  return findFirst(folder, [...sources, ...built, ...named, `src/${subpath}`, subpath], project);
}

/** Follows a `#` specifier through the `imports` of the nearest package.json. */
export function packageImport(specifier: string, from: string, project: ProjectFiles): string | undefined {
  const path = upwards(from, 'package.json').find((candidate) => project.has(candidate));
  if (path === undefined) return undefined;
  const targets = mapSpecifier(asObject(readJson(path, project).imports), specifier);
  return findFirst(folderOf(path), [...targets, ...targets.flatMap(sourcesOf)], project);
}

/** A manifest names built files, which a snapshot seldom holds. These are where their sources tend to be. */
function sourcesOf(built: string): string[] {
  const inside =
    /^(?:\.\/)?(?:dist|build|lib|out|esm|cjs)\/(?:(?:esm?|cjs|types|dts|src)\/)?(.*?)(?:\.d)?(?:\.\w+)?$/.exec(
      built,
    );
  return inside ? [`src/${inside[1]}`] : [];
}
