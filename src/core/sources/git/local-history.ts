import { parseRange } from '../../config/parse-range.js';
import { noMergeBase } from '../commit/ref-names.js';
import type { SourceContext } from '../source-tree.js';
import { commitStages, type CommitStage } from './commit-stages.js';
import { findMergeBase, logCommits } from './history.js';
import { isShallow, pathInRepository, requireCommit, UNSHALLOW } from './open-commit.js';

/** The ways to write a range without dots: `A^!`, `A^@` and `A^-`. */
const PARENT_SUFFIX = /\^(?:[!@]|-\d*)$/;

/**
 * What `folder` held at each commit of a range.
 *
 * @param head Where a range with an open end stops.
 */
export async function openLocalCommits(
  { root, name, file = '', ref: head = 'HEAD' }: { root: string; name: string; file?: string; ref?: string },
  typed: string,
  context: SourceContext,
): Promise<CommitStage[]> {
  const { signal } = context;
  const path = await pathInRepository(root, typed, signal);
  const resolve = (ref: string): Promise<string> => requireCommit(root, ref, signal);
  const range = parseRange(typed);
  const revisions = range
    ? (await resolve(range.from)) + range.dots + (await resolve(range.to ?? head))
    : (await resolve(typed.replace(PARENT_SUFFIX, ''))) + (PARENT_SUFFIX.exec(typed)?.[0] ?? '');
  const commits = await logCommits(
    root,
    { range: revisions, typed, path: [path, file].filter(Boolean).join('/') },
    context,
  );
  return commitStages(root, commits, path, (commit) => ({ name, commit }), context);
}

/** The commit that `ref` names, and the last one that it shares with `head`, if there is one. */
export async function compareLocalRefs(
  folder: string,
  [ref, head]: [string, string],
  signal?: AbortSignal,
): Promise<{ commits: [string, string]; base?: string }> {
  await pathInRepository(folder, ref, signal);
  const commits: [string, string] = [
    await requireCommit(folder, ref, signal),
    await requireCommit(folder, head, signal),
  ];
  return { commits, base: await findMergeBase(folder, commits, signal) };
}

export async function localMergeBase(
  folder: string,
  refs: [string, string],
  signal?: AbortSignal,
): Promise<string> {
  const { base } = await compareLocalRefs(folder, refs, signal);
  if (base) return base;
  throw noMergeBase(refs, (await isShallow(folder, signal)) ? UNSHALLOW : undefined);
}
