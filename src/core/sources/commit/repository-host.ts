import { EmbedacodeError } from '../../../format/base/errors.js';
import { formatBytes } from '../../../format/base/format-bytes.js';
import type { CommitListing } from './commit-listing.js';

/** One repository, and one way to get at it. Only `openCached` keeps off the network. */
export interface RepositoryHost {
  /** Names the repository in cache keys. Absent for one on this machine, which is never cached. */
  cacheKey?: string;
  /** The ref that `names` start with. */
  findRef(names: string[]): Promise<string>;
  /** The commit that a ref points at now. */
  resolve(ref: string): Promise<string>;
  /** The last commit that two commits share. Undefined when there is none. */
  mergeBase(commits: [string, string]): Promise<string | undefined>;
  /** Gets a commit and caches it. The listing need hold only what is under `path`. */
  download(commit: string, path: string): Promise<CommitListing>;
  openCached(commit: string, path: string): Promise<CommitListing | undefined>;
  close?(): Promise<void>;
}

/**
 * A whole commit is fetched even for one folder of it, so these are well above the limits of a job.
 * They stop a host that sends without end, and an archive made to fill the memory.
 */
export const TRANSFER_LIMITS = {
  downloadBytes: 1024 ** 3,
  unpackedBytes: 4 * 1024 ** 3,
  entries: 500_000,
} as const;

export function tooLargeToFetch(
  repository: string,
  excess = `its download is past the limit of ${formatBytes(TRANSFER_LIMITS.downloadBytes)}`,
): EmbedacodeError {
  return new EmbedacodeError('limit-exceeded', `${repository} is too large to fetch: ${excess}.`, {
    remedy: 'Clone it with git, and snapshot a folder of the clone.',
  });
}
