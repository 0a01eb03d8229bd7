import { baseName, folderOf, foldersAbove } from '../../../format/base/tree-path.js';
import { pathWithin } from '../commit/commit-listing.js';
import type { Archive } from './read-archive.js';

const SHOWN_PATTERNS = 5;

/** A submodule is a folder that `.gitmodules` names and that holds nothing. */
export function findSubmodules({ files, folders, contents }: Archive): string[] {
  const filled = new Set([...files.keys(), ...folders].flatMap(foldersAbove));
  const empty = [...folders].filter((folder) => !filled.has(folder));
  const modules = contents.get('.gitmodules')?.toString();
  if (modules === undefined) return [];
  const declared = new Set(modules.split('\n').map((line) => /^path\s*=\s*"?([^"]*)/.exec(line.trim())?.[1]));
  return empty.filter((folder) => declared.has(folder));
}

/**
 * The export rules that could have touched `root`, each as `export-ignore on a, b in .gitattributes`.
 * The archive shows no trace of what they removed, so a rule counts even if it matched nothing.
 */
export function findExportRules({ files, contents }: Archive, root: string): string[] {
  // A file that is there was not ignored, and only one that held a placeholder can have been altered.
  const attributes = files.has(root) ? ['export-subst'] : ['export-ignore', 'export-subst'];
  const rules: string[] = [];
  for (const [path, content] of contents) {
    if (baseName(path) !== '.gitattributes') continue;
    const lines = content
      .toString()
      .split('\n')
      .map((line) => line.match(/"[^"]*"|\S+/g) ?? []);
    for (const attribute of attributes) {
      const patterns = lines
        .filter(([pattern = '#', ...set]) => !pattern.startsWith('#') && set.includes(attribute))
        .map(([pattern = '']) => pattern.replace(/["\p{Cc}]/gu, ''))
        .filter((pattern) => couldReach(pattern, folderOf(path), root, files.has(root)));
      const more = patterns.length > SHOWN_PATTERNS ? ` and ${patterns.length - SHOWN_PATTERNS} more` : '';
      if (patterns.length > 0)
        rules.push(`${attribute} on ${patterns.slice(0, SHOWN_PATTERNS).join(', ')}${more} in ${path}`);
    }
  }
  return rules;
}

/** Errs towards yes: only the part of a pattern before its first wildcard is compared. */
function couldReach(pattern: string, folder: string, root: string, isFile: boolean): boolean {
  const names = pattern.split('/').filter(Boolean);
  const wildAt = names.findIndex((name) => /[*?[\\]/.test(name));
  // Without a slash before its end, a pattern matches at any depth.
  const isAnchored = pattern.slice(0, -1).includes('/');
  if (isFile && !isAnchored && wildAt < 0 && names[0] !== baseName(root)) return false;
  const fixed = isAnchored ? names.slice(0, wildAt < 0 ? undefined : wildAt) : [];
  const reach = [folder, ...fixed].filter(Boolean).join('/');
  return pathWithin(reach, root) !== undefined || pathWithin(root, reach) !== undefined;
}
