import type { SourceInfo } from '../../../format/snapshot/payload.js';
import { encodePath, folderOf } from '../../../format/base/tree-path.js';
import { throwIfAborted } from '../../base/abort.js';
import { describeRemote, describeRepository } from '../../config/remote/parse-remote.js';
import { GITHUB_COM, nameOfRef, type Remote } from '../../../analyse/remote/remote.js';
import { Cache } from '../cache/cache.js';
import { toSourceTree } from '../commit/commit-listing.js';
import { refInfo } from '../commit/ref-names.js';
import type { RepositoryHost } from '../commit/repository-host.js';
import { GitHost } from '../git/git-host.js';
import { GitHubHost } from '../github/github-host.js';
import type { SourceContext, SourceTree } from '../source-tree.js';
import { getCommit } from './get-commit.js';

/** The files of one commit of a remote repository. `ref` wins over a ref in the URL. */
export async function openRemote(
  remote: Remote,
  ref: string | undefined,
  context: SourceContext,
): Promise<SourceTree> {
  throwIfAborted(context.signal);
  const { target } = remote;
  const cache = new Cache(context.warn);
  const host = hostOf(remote, cache, context);
  const close = async (): Promise<void> => host.close?.();
  try {
    const name = describeRemote(ref ? { ...remote, target: { ref } } : remote);
    const {
      commit,
      ref: found,
      path,
      listing,
    } = await getCommit({
      host,
      cache,
      target,
      ref: ref || undefined,
      name,
      context,
    });
    const tree = toSourceTree(
      listing,
      path,
      `${describeRepository(remote)} at ${commit.slice(0, 7)}`,
      context,
    );
    if (tree.single && 'lines' in target) tree.single.lines = target.lines;
    const info = describeSource(remote, commit, tree.single ? folderOf(path) : path);
    return { ...tree, info: { ...info, ...refInfo(nameOfRef(found), commit) }, close };
  } catch (error) {
    await close();
    throw error;
  } finally {
    await cache.prune();
  }
}

export function hostOf(remote: Remote, cache: Cache, context: SourceContext): RepositoryHost {
  return remote.kind === 'github'
    ? new GitHubHost(remote, cache, context)
    : new GitHost(remote, cache, context);
}

export function describeSource(remote: Remote, commit: string, folder: string): SourceInfo {
  const { name, server } = remote;
  if (!server) return { name, commit, ...(remote.kind === 'git' && remote.page && { url: remote.page }) };
  const url = `${server}/${name}`;
  const place = `${commit}/${folder && `${encodePath(folder)}/`}`;
  const rawBase = server === GITHUB_COM ? `https://raw.githubusercontent.com/${name}` : `${url}/raw`;
  return { name, commit, url, fileUrl: `${url}/blob/${place}`, rawUrl: `${rawBase}/${place}` };
}
