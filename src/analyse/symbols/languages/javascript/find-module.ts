import { resolvePath } from '../../../../format/base/tree-path.js';
import type { ProjectFiles } from '../../language.js';

const EXTENSIONS = [
  '.ts',
  '.tsx',
  '.js',
  '.jsx',
  '.mjs',
  '.cjs',
  '.mts',
  '.cts',
  '.d.ts',
  '.vue',
  '.svelte',
  '.json',
];

/** The file that a path means, with the extensions and index files that bundlers and TypeScript try. */
export function findModule(folder: string, relative: string, project: ProjectFiles): string | undefined {
  const path = resolvePath(folder, relative);
  if (path === undefined) return undefined;
  const [, stem, prefix] = /^(.*)\.([cm]?)jsx?$/.exec(path) ?? [];
  // TypeScript's imports name the file that it will write.
  const sources = stem === undefined ? [] : [`${stem}.${prefix}ts`, `${stem}.tsx`, `${stem}.d.${prefix}ts`];
  const isFolder = /(?:^|\/)\.{0,2}$/.test(relative);
  const files = isFolder
    ? []
    : [...sources.slice(0, 2), path, ...sources.slice(2), ...EXTENSIONS.map((extension) => path + extension)];
  const indexes = EXTENSIONS.map((extension) => `${path && `${path}/`}index${extension}`);
  return [...files, ...indexes].find((candidate) => project.has(candidate));
}

export function findFirst(
  folder: string,
  candidates: readonly string[],
  project: ProjectFiles,
): string | undefined {
  for (const candidate of candidates) {
    const path = findModule(folder, candidate, project);
    if (path !== undefined) return path;
  }
  return undefined;
}

/** The paths of a file's name in a folder and in each above it, the nearest first. */
export function upwards(folder: string, name: string): string[] {
  const parts = folder ? folder.split('/') : [];
  return [...parts.keys(), parts.length].reverse().map((count) => [...parts.slice(0, count), name].join('/'));
}
