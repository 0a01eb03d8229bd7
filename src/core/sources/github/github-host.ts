import { EmbedacodeError } from '../../../format/base/errors.js';
import { baseName } from '../../../format/base/tree-path.js';
import { throwIfAborted } from '../../base/abort.js';
import type { GitHubRemote } from '../../../analyse/remote/remote.js';
import type { Cache } from '../cache/cache.js';
import type { CommitListing } from '../commit/commit-listing.js';
import { isCommitId } from '../commit/ref-names.js';
import { tooLargeToFetch, TRANSFER_LIMITS, type RepositoryHost } from '../commit/repository-host.js';
import { Outage } from '../http/outage.js';
import type { Answer } from '../http/request.js';
import type { SourceContext } from '../source-tree.js';
import { unusableAnswer } from './api-faults.js';
import { RepositoryApi } from './api.js';
import { findExportRules, findSubmodules } from './archive-gaps.js';
import { readArchive, type Archive } from './read-archive.js';
import { RefResolver } from './ref-resolver.js';

/** The API requests that one snapshot may make. Without a token, GitHub allows 60 an hour. */
const REQUEST_BUDGET = 4;

/** A repository on GitHub, read through its API and one archive a commit. It needs no git. */
export class GitHubHost implements RepositoryHost {
  readonly cacheKey: string;
  readonly #remote: GitHubRemote;
  readonly #page: string;
  readonly #api: RepositoryApi;
  readonly #refs: RefResolver;
  readonly #cache: Cache;
  readonly #context: SourceContext;

  constructor(remote: GitHubRemote, cache: Cache, context: SourceContext) {
    this.#remote = remote;
    this.#page = `${remote.server}/${remote.name}`;
    this.cacheKey = `github ${this.#page.toLowerCase()}`;
    this.#api = new RepositoryApi(remote, context.signal);
    this.#refs = new RefResolver(this.#api);
    this.#cache = cache;
    this.#context = context;
  }

  findRef(names: string[]): Promise<string> {
    return this.#refs.findRef(names);
  }

  /** A page that compares forks writes a ref as `owner:ref` or `owner:repo:ref`. */
  resolve(ref: string): Promise<string> {
    const [, owner, repository, name] = /^(\w[\w-]*):(?:(\w[\w.-]*):)?([^:]+)$/.exec(ref) ?? [];
    if (!name) return this.#refs.resolve(ref);
    // A repository also serves the commits of its forks, so only the ref is asked of the fork.
    const fork = { ...this.#remote, name: `${owner}/${repository ?? baseName(this.#remote.name)}` };
    return new RefResolver(new RepositoryApi(fork, this.#context.signal)).resolve(name);
  }

  async mergeBase(commits: [string, string]): Promise<string | undefined> {
    type Comparison = { merge_base_commit?: { sha?: string } };
    const comparison = await this.#api.askJson<Comparison>(`/compare/${commits.join('...')}`, {
      absent: [404],
    });
    if (comparison === undefined) return undefined;
    const base = comparison?.merge_base_commit?.sha;
    if (typeof base !== 'string' || !isCommitId(base)) throw unusableAnswer(this.#api.repository);
    return base;
  }

  async download(commit: string, path: string): Promise<CommitListing> {
    const archive = await this.#api.ask(`/tarball/${commit}`, (answer) =>
      this.#cache.write(this.#key('archive', commit), (append) =>
        this.#read(this.#receive(answer, append), commit, path),
      ),
    );
    if (!archive) throw unusableAnswer(this.#api.repository);
    const attributes = archive.files.has('.gitattributes') ? undefined : await this.#askForAttributes(commit);
    if (attributes) await this.#cache.writeRecord(this.#key('attributes', commit), attributes);
    return this.#toListing(archive, path, attributes);
  }

  async openCached(commit: string, path: string): Promise<CommitListing | undefined> {
    try {
      const archive = await this.#cache.read(this.#key('archive', commit), (chunks) =>
        this.#read(chunks, commit, path),
      );
      return (
        archive && this.#toListing(archive, path, await this.#cache.readText(this.#key('attributes', commit)))
      );
    } catch (error) {
      // A damaged or unreadable entry counts as none, and the next download replaces it.
      if (error instanceof Outage || (error instanceof Error && 'syscall' in error)) return undefined;
      throw error;
    }
  }

  #read(chunks: AsyncIterable<Uint8Array>, commit: string, path: string): Promise<Archive> {
    return readArchive(chunks, { repository: this.#api.repository, commit, path, context: this.#context });
  }

  async *#receive(answer: Answer, append: (chunk: Uint8Array) => Promise<void>): AsyncGenerator<Uint8Array> {
    const name = this.#api.repository;
    let done = 0;
    for await (const chunk of answer.body) {
      done += chunk.length;
      if (Math.max(done, answer.size ?? 0) > TRANSFER_LIMITS.downloadBytes) throw tooLargeToFetch(name);
      await append(chunk);
      this.#context.progress({ phase: 'download', name, done, total: answer.size });
      yield chunk;
    }
  }

  /**
   * Many repositories mark `.gitattributes` itself export-ignore, which hides that anything is missing.
   * It only serves a warning, so it is asked for when a request is to spare, and a failure is no fault.
   */
  async #askForAttributes(commit: string): Promise<string | undefined> {
    if (this.#api.requestCount >= REQUEST_BUDGET) return undefined;
    const options = { accept: 'application/vnd.github.raw+json', absent: 'any' } as const;
    return this.#api.askText(`/contents/.gitattributes?ref=${commit}`, options).catch((error: unknown) => {
      throwIfAborted(this.#context.signal);
      if (error instanceof EmbedacodeError) return undefined;
      throw error;
    });
  }

  #toListing(archive: Archive, path: string, hiddenAttributes: string | undefined): CommitListing {
    const { files, contents, special, unsafeNames } = archive;
    if (hiddenAttributes) contents.set('.gitattributes', Buffer.from(hiddenAttributes));
    const rules = findExportRules(archive, path);
    const remedy = `To get the commit as it is, fetch it with git: use the source git+${this.#page}.git, or --ref on a clone.`;
    return {
      files,
      special,
      unsafeNames,
      submodules: findSubmodules(archive),
      ...(rules.length > 0 && { gaps: { rules, remedy } }),
      read: async (paths) =>
        paths.map((name) => contents.get(name) ?? new Error('it was not selected for download')),
    };
  }

  #key(kind: string, commit: string): string {
    return `${kind} ${this.cacheKey} ${commit}`;
  }
}
