import type { SourceInfo } from '../../../format/snapshot/payload.js';
import { holdsPath, pathWithin, toSourceTree } from '../commit/commit-listing.js';
import type { SourceContext, SourceTree } from '../source-tree.js';
import type { LoggedCommit } from './history.js';
import { listHistory } from './list-history.js';

export interface CommitStage {
  title: string;
  description?: string;
  tree: SourceTree;
}

/** A stage for each commit, with what it holds under `path`. A commit from before that path was made holds nothing. */
export async function commitStages(
  folder: string,
  commits: LoggedCommit[],
  path: string,
  describe: (commit: string, isOneFile: boolean) => SourceInfo,
  context: SourceContext,
): Promise<CommitStage[]> {
  const wants = (fullPath: string): boolean => context.wants(pathWithin(path, fullPath) ?? fullPath);
  const listings = await listHistory(folder, commits, path, { wants, signal: context.signal });
  const isAnywhere = listings.some((listing) => holdsPath(listing, path));
  return listings.map((listing, position) => {
    const { commit, title, description } = commits[position] as LoggedCommit;
    const tree: Omit<SourceTree, 'info'> =
      isAnywhere && !holdsPath(listing, path)
        ? { entries: [], skipped: [], read: () => Promise.resolve([]) }
        : // With the commit in it, a warning of a submodule would come once for every stage.
          toSourceTree(listing, path, 'the history', context);
    return { title, description, tree: { ...tree, info: describe(commit, tree.single !== undefined) } };
  });
}
