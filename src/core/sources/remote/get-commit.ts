import type { Target } from '../../../analyse/remote/remote.js';
import type { Cache } from '../cache/cache.js';
import type { CommitListing } from '../commit/commit-listing.js';
import { isCommitId, possibleRefs } from '../commit/ref-names.js';
import type { RepositoryHost } from '../commit/repository-host.js';
import { notCached } from '../http/network-faults.js';
import { Outage } from '../http/outage.js';
import type { SourceContext } from '../source-tree.js';

export interface CommitRequest {
  host: RepositoryHost;
  cache: Cache;
  target: Target;
  /** Wins over the target's ref. */
  ref: string | undefined;
  /** Names it all in messages. */
  name: string;
  context: SourceContext;
}

export interface FoundCommit {
  commit: string;
  ref: string;
  /** The folder or file asked for; `''` for the root. */
  path: string;
  listing: CommitListing;
}

/** Gets a commit from the host, or from the cache where that is allowed or all there is. */
export async function getCommit(request: CommitRequest): Promise<FoundCommit> {
  const { host, target, name, context } = request;
  const isCacheable = host.cacheKey !== undefined;
  // What a commit holds never changes, so there is nothing to ask about one.
  const isPinned = isCommitId(request.ref ?? ('ref' in target ? target.ref : (target.refAndPath[0] ?? '')));
  if (isCacheable && (context.isOffline || isPinned)) {
    const cached = await fromCache(request);
    if (cached) return cached;
    if (context.isOffline) throw notCached(name);
  }

  context.progress({ phase: 'fetch', name });
  try {
    return await fromHost(request);
  } catch (error) {
    const cached = isCacheable && error instanceof Outage && (await fromCache(request));
    if (!cached) throw error;
    context.warn({
      code: 'stale-cache',
      message: `${error.message} The cached copy of ${name}, at commit ${cached.commit.slice(0, 7)}, was used and may be out of date.`,
    });
    return cached;
  }
}

async function fromHost({ host, cache, target, ref: override }: CommitRequest): Promise<FoundCommit> {
  const ownRef =
    'ref' in target
      ? target.ref
      : (commitAtStart(target.refAndPath) ?? (await host.findRef(target.refAndPath)));
  const path = pathAfter(ownRef, target);
  const ref = override ?? ownRef;
  const commit = await host.resolve(ref);
  const listing = (await host.openCached(commit, path)) ?? (await host.download(commit, path));

  // Noted last, so that a failed download leaves the ref on the commit that the cache does hold.
  const note = async (key: string, value: string): Promise<void> => {
    if (host.cacheKey && (await cache.readText(key)) !== value) await cache.writeRecord(key, value);
  };
  if (ref !== commit) await note(refKey(host, ref), commit);
  if ('refAndPath' in target) await note(splitKey(host, target.refAndPath), ownRef);
  return { commit, ref, path, listing };
}

async function fromCache(request: CommitRequest): Promise<FoundCommit | undefined> {
  const { host, cache, target } = request;
  const ownRef = 'ref' in target ? target.ref : await recallRef(target.refAndPath, request);
  if (ownRef === undefined) return undefined;
  const ref = request.ref ?? ownRef;
  const commit = (await cache.readText(refKey(host, ref))) ?? ref;
  const path = pathAfter(ownRef, target);
  const listing = isCommitId(commit) ? await host.openCached(commit, path) : undefined;
  return listing && { commit, ref, path, listing };
}

async function recallRef(names: string[], { host, cache }: CommitRequest): Promise<string | undefined> {
  const known = commitAtStart(names) ?? (await cache.readText(splitKey(host, names)));
  if (known) return known;
  for (const ref of possibleRefs(names)) if (await cache.readText(refKey(host, ref))) return ref;
  return undefined;
}

function commitAtStart([first = '']: string[]): string | undefined {
  return isCommitId(first) ? first : undefined;
}

function pathAfter(ref: string, target: Target): string {
  return 'ref' in target ? '' : target.refAndPath.join('/').slice(ref.length + 1);
}

const refKey = (host: RepositoryHost, ref: string): string => `ref ${host.cacheKey} ${ref}`;
const splitKey = (host: RepositoryHost, names: string[]): string =>
  `split ${host.cacheKey} ${names.join('/')}`;
