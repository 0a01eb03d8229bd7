import type { StageChange } from '../../format/snapshot/payload.js';
import { comparePaths } from '../../format/base/tree-path.js';
import type { BuildContext } from '../base/build-context.js';
import { withoutCheckoutEffects, type Pair } from './checkout-effects.js';
import type { DescribedFile } from './describe-file.js';
import { findRenames } from './find-renames.js';
import { hiddenChanges } from './hidden-changes.js';
import type { StageFiles } from './read-files.js';

/** What a stage does to one file. */
export interface FileChange extends StageChange {
  /** Absent for an added file, and where it is withheld. */
  before?: DescribedFile;
  /** Absent for a removed file, and where it is withheld. */
  after?: DescribedFile;
}

/** How a stage differs from the one before it, sorted by path. */
export async function compareStages(
  earlier: StageFiles,
  later: StageFiles,
  build: BuildContext,
): Promise<FileChange[]> {
  const gone = new Map([...earlier.files, ...earlier.withheld]);
  const added: DescribedFile[] = [];
  const differing: Pair[] = [];
  for (const after of [...later.files.values(), ...later.withheld.values()]) {
    const before = gone.get(after.path);
    gone.delete(after.path);
    if (!before) added.push(after);
    else if (isDifferent(before, after)) differing.push([before, after]);
  }

  const changes: FileChange[] = [];
  for (const [before, after] of await withoutCheckoutEffects(differing, earlier, later, build)) {
    changes.push({ path: after.path, status: 'changed', before, after });
  }
  const byPath = (a: { path: string }, b: { path: string }): number => comparePaths(a.path, b.path);
  const renames = findRenames(
    [...gone.values()].filter(({ path }) => earlier.files.has(path)).sort(byPath),
    added.filter(({ path }) => later.files.has(path)).sort(byPath),
    (message) => build.advise({ code: 'rename-unchecked', message }),
  );
  for (const after of added) {
    const before = renames.get(after);
    if (before) gone.delete(before.path);
    changes.push({
      path: after.path,
      status: before ? 'renamed' : 'added',
      from: before?.path,
      before,
      after,
    });
  }
  for (const before of gone.values()) changes.push({ path: before.path, status: 'removed', before });
  const described = changes
    .map((change) => withoutWithheld(change, earlier, later))
    .map((change) => ({
      ...change,
      hidden: change.before && change.after && hiddenChanges(change.before, change.after),
    }));
  return withSubmodules(described, earlier, later).sort(byPath);
}

/** Of a withheld version, a change keeps only the name. */
function withoutWithheld(change: FileChange, earlier: StageFiles, later: StageFiles): FileChange {
  const { path, status, after } = change;
  if (!earlier.withheld.has(path) && !later.withheld.has(path)) return change;
  return later.files.has(path)
    ? { path, status, after, withheld: 'before' }
    : { path, status, withheld: 'all' };
}

/** A submodule's files are listed only if both sides have them. Otherwise they would all seem to come or go. */
function withSubmodules(changes: FileChange[], earlier: StageFiles, later: StageFiles): FileChange[] {
  const [before, after] = [earlier, later].map(({ source }) => source.tree.submodules);
  if (!before || !after) return changes;
  const lacked = [earlier, later]
    .flatMap(({ source }) => source.tree.skipped)
    .filter(({ reason }) => reason === 'submodule');
  const isInBoth = (folder: string): boolean =>
    before.has(folder.slice(0, -1)) && after.has(folder.slice(0, -1));
  const unknown = lacked.map(({ path }) => path).filter(isInBoth);
  const moved = [...new Set([...before.keys(), ...after.keys()])]
    .filter((path) => before.get(path) !== after.get(path) && !later.source.selector.omission(path, true))
    .map((path): FileChange => ({
      path,
      status: !before.has(path) ? 'added' : after.has(path) ? 'changed' : 'removed',
      hidden: [{ kind: 'submodule', before: before.get(path) ?? '–', after: after.get(path) ?? '–' }],
    }));
  return [...changes.filter(({ path }) => !unknown.some((folder) => path.startsWith(folder))), ...moved];
}

/** A link is packed as a copy of its target, but to git it has changed only if it leads elsewhere. */
function isDifferent(before: DescribedFile, after: DescribedFile): boolean {
  if (before.linkTarget ?? after.linkTarget) return before.linkTarget !== after.linkTarget;
  return before.hash !== after.hash || before.isExecutable !== after.isExecutable;
}
