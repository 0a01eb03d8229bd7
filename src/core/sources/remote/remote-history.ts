import { folderOf } from '../../../format/base/tree-path.js';
import { parseRange } from '../../config/parse-range.js';
import { describeRemote, describeRepository } from '../../config/remote/parse-remote.js';
import type { GitRemote, Remote, Target } from '../../../analyse/remote/remote.js';
import { tokenFor } from '../../config/remote/servers.js';
import { Cache } from '../cache/cache.js';
import { isCommitId, noMergeBase } from '../commit/ref-names.js';
import type { RepositoryHost } from '../commit/repository-host.js';
import { commitStages, type CommitStage } from '../git/commit-stages.js';
import { GitHost } from '../git/git-host.js';
import { logCommits, type LoggedCommit } from '../git/history.js';
import { notCached } from '../http/network-faults.js';
import { Outage } from '../http/outage.js';
import type { SourceContext } from '../source-tree.js';
import { describeSource, hostOf } from './open-remote.js';

interface RemoteOrigin {
  remote: Remote;
  /** Wins over the ref in the URL. */
  ref?: string;
}

interface FetchedRange {
  /** The repository that holds the commits. */
  folder: string;
  commits: LoggedCommit[];
  path: string;
}

/** What a remote repository held at each commit of a range. git fetches it, also from GitHub. */
export async function openRemoteCommits(
  { remote, ref }: RemoteOrigin,
  typed: string,
  context: SourceContext,
): Promise<CommitStage[]> {
  const cache = new Cache(context.warn);
  const host = new GitHost(overGit(remote), cache, context);
  const key = `commits ${host.cacheKey} ${JSON.stringify([typed, ref, remote.target])}`;

  const fetchRange = async (): Promise<FetchedRange> => {
    const own = await splitTarget(remote.target, host);
    const range = parseRange(typed);
    const ends = range ? [range.from, range.to ?? ref ?? own.ref] : [typed];
    const tips: string[] = [];
    for (const end of ends) tips.push(await host.resolve(end));
    const folder = await host.fetchAncestry(tips);
    const commits = await logCommits(
      folder,
      { range: tips.join(range?.dots), typed, path: own.path },
      context,
    );
    const ids = commits.map(({ commit }) => commit);
    if (host.cacheKey) {
      await host.store(folder, ids);
      await cache.writeRecord(key, JSON.stringify({ commits, path: own.path }));
    }
    return { folder, commits, path: own.path };
  };
  const recallRange = async (): Promise<FetchedRange | undefined> => {
    const record = await cache.readText(key);
    if (!record) return undefined;
    const { commits, path } = JSON.parse(record) as Omit<FetchedRange, 'folder'>;
    const folder = await host.unpack(commits.map(({ commit }) => commit));
    return folder ? { folder, commits, path } : undefined;
  };

  try {
    const name = `${typed} of ${describeRepository(remote)}`;
    const { folder, commits, path } = await askOrRecall(host, name, fetchRange, recallRange, context);
    const stages = await commitStages(
      folder,
      commits,
      path,
      (commit, isOneFile) => describeSource(remote, commit, isOneFile ? folderOf(path) : path),
      context,
    );
    return stages.map((stage) => ({ ...stage, tree: { ...stage.tree, close: () => host.close() } }));
  } catch (error) {
    await host.close();
    throw error;
  } finally {
    await cache.prune();
  }
}

/** The commit that `ref` names, and the last one that it shares with the origin's. */
export async function remoteMergeBase(
  { remote, ref: head }: RemoteOrigin,
  ref: string,
  context: SourceContext,
): Promise<{ commits: [string, string]; base: string }> {
  type Answer = Awaited<ReturnType<typeof remoteMergeBase>>;
  const cache = new Cache(context.warn);
  const host = hostOf(remote, cache, context);
  const key = `merge-base ${host.cacheKey} ${JSON.stringify([ref, head, remote.target])}`;

  const ask = async (): Promise<Answer> => {
    const headRef = head ?? (await splitTarget(remote.target, host)).ref;
    const commits: [string, string] = [await host.resolve(ref), await host.resolve(headRef)];
    const base = await host.mergeBase(commits);
    if (!base) throw noMergeBase([ref, headRef]);
    if (host.cacheKey) await cache.writeRecord(key, JSON.stringify({ commits, base }));
    return { commits, base };
  };
  const recall = async (): Promise<Answer | undefined> => {
    const record = await cache.readText(key);
    return record ? (JSON.parse(record) as Answer) : undefined;
  };
  try {
    const name = describeRemote({ ...remote, target: { ref: `${ref}...${head ?? ''}` } });
    return await askOrRecall(host, name, ask, recall, context);
  } finally {
    await host.close?.();
    await cache.prune();
  }
}

/** Asks the host, or the cache where that is all there is. */
async function askOrRecall<Answer>(
  { cacheKey }: RepositoryHost,
  name: string,
  ask: () => Promise<Answer>,
  recall: () => Promise<Answer | undefined>,
  context: SourceContext,
): Promise<Answer> {
  if (cacheKey && context.isOffline) {
    const cached = await recall();
    if (!cached) throw notCached(name);
    return cached;
  }
  context.progress({ phase: 'fetch', name });
  try {
    return await ask();
  } catch (error) {
    const cached = cacheKey && error instanceof Outage && (await recall());
    if (!cached) throw error;
    const message = `${error.message} The cached copy of ${name} was used and may be out of date.`;
    context.warn({ code: 'stale-cache', message });
    return cached;
  }
}

async function splitTarget(target: Target, host: RepositoryHost): Promise<{ ref: string; path: string }> {
  if ('ref' in target) return { ref: target.ref, path: '' };
  const names = target.refAndPath;
  const ref = names[0] && isCommitId(names[0]) ? names[0] : await host.findRef(names);
  return { ref, path: names.join('/').slice(ref.length + 1) };
}

function overGit(remote: Remote): GitRemote {
  if (remote.kind === 'git') return remote;
  const { server, name, target } = remote;
  const token = remote.token?.() ?? tokenFor(server)?.value;
  const authorization = (): string => `Basic ${Buffer.from(`x-access-token:${token}`).toString('base64')}`;
  return { kind: 'git', url: `${server}/${name}.git`, name, target, ...(token && { authorization }) };
}
