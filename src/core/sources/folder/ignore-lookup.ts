import { join } from 'node:path';
import { folderOf } from '../../../format/base/tree-path.js';
import type { LocalOrigin } from '../../config/resolve-origin.js';
import type { SourceContext } from '../source-tree.js';
import { IgnoreRules } from './ignore-rules.js';
import { NO_REPOSITORY } from './repository.js';
import { inheritedScope, withGitignore, type Scope } from './scope.js';

/** Gives the rule that would ignore a file at a tree path. The file need not exist. */
export type IgnoreLookup = (path: string) => string | undefined;

/** By the rules that are on disk now. */
export async function ignoredOnDisk(
  { root, top = root }: LocalOrigin,
  context: SourceContext,
): Promise<IgnoreLookup> {
  const scope = await inheritedScope(root, top, { usesGitignore: true }, context);
  return lookUpFrom({ ...scope, rules: scope.rules.admitting(scope.path) }, (inner, folder) =>
    withGitignore(inner, join(root, folder), nameIn(folder), context.warn),
  );
}

/** By a commit's own .gitignore files. */
export function ignoredInCommit(readText: (path: string) => string | undefined): IgnoreLookup {
  return lookUpFrom(
    { repository: NO_REPOSITORY, rules: new IgnoreRules(false), path: '' },
    (scope, folder) => {
      const text = readText(nameIn(folder));
      return text ? { ...scope, rules: scope.rules.with(text, folder, nameIn(folder)) } : scope;
    },
  );
}

function lookUpFrom(start: Scope, addOwnRules: (scope: Scope, folder: string) => Scope): IgnoreLookup {
  const fullPathOf = (path: string): string => [start.path, path].filter(Boolean).join('/');
  const scopes = new Map<string, Scope>();
  const scopeOf = (folder: string): Scope => {
    let scope = scopes.get(folder);
    if (!scope) {
      const outer = folder === '' ? start : scopeOf(folderOf(folder));
      scope = addOwnRules({ ...outer, path: fullPathOf(folder) }, folder);
      scopes.set(folder, scope);
    }
    return scope;
  };
  return (path) =>
    start.repository.trackedMode(fullPathOf(path))
      ? undefined
      : scopeOf(folderOf(path)).rules.ruleFor(fullPathOf(path), false);
}

function nameIn(folder: string): string {
  return folder === '' ? '.gitignore' : `${folder}/.gitignore`;
}
