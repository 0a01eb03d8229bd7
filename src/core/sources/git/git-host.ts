import { createReadStream } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EmbedacodeError } from '../../../format/base/errors.js';
import { causeOf } from '../../base/system-errors.js';
import type { GitRemote } from '../../../analyse/remote/remote.js';
import type { Cache } from '../cache/cache.js';
import type { CommitListing } from '../commit/commit-listing.js';
import { emptyRepository, isCommitId, possibleRefs, refNotFound } from '../commit/ref-names.js';
import type { RepositoryHost } from '../commit/repository-host.js';
import type { SourceContext } from '../source-tree.js';
import { lastWords } from './git-faults.js';
import { findMergeBase } from './history.js';
import { listCommit } from './list-commit.js';
import { findCommit } from './open-commit.js';
import { listBranchesAndTags, lookUpRef } from './remote-refs.js';
import { runGit, type GitResult } from './run-git.js';
import { talkToRemote, type RemoteCommand } from './talk-to-remote.js';

/** git reports progress in bytes only when it keeps the pack whole. Background maintenance would outlive the temporary repository. */
const FETCH_SETTINGS = ['fetch.unpackLimit=1', 'gc.auto=0', 'maintenance.auto=false'];
const FETCH = [
  ...FETCH_SETTINGS.flatMap((setting) => ['-c', setting]),
  'fetch',
  '--progress',
  '--no-tags',
  '--no-recurse-submodules',
];

const WHOLE_HISTORY = ['+refs/heads/*:refs/fetched/heads/*', '+refs/tags/*:refs/fetched/tags/*'];

/** A ref that is no branch or tag. */
const OTHER_REF = /^(HEAD|(refs\/(?!heads\/|tags\/)|pull\/|merge-requests\/)[\w-]+(\/[\w-]+|\.\w+)*)$/;

/** What a server says when it serves no shallow fetch, or no commit by its id. */
const WANTS_WHOLE_FETCH = /support shallow|unadvertised object|not our ref/;

/** Any repository that the user's git can fetch. Commits go into a temporary repository, never checked out. */
export class GitHost implements RepositoryHost {
  readonly cacheKey: string | undefined;
  readonly #remote: GitRemote;
  readonly #cache: Cache;
  readonly #context: SourceContext;
  #scratch: Promise<string> | undefined;
  /** Object ids by full ref name. `name^{}` is the commit of an annotated tag. */
  #refs: Map<string, string> | undefined;
  #hasHistory = false;

  constructor(remote: GitRemote, cache: Cache, context: SourceContext) {
    this.cacheKey = remote.url.startsWith('file:') ? undefined : remote.url;
    this.#remote = remote;
    this.#cache = cache;
    this.#context = context;
  }

  async findRef(names: string[]): Promise<string> {
    const refs = await this.#listRefs();
    const isKnown = (ref: string): boolean =>
      ref === 'HEAD' || ['', 'refs/heads/', 'refs/tags/'].some((space) => refs.has(space + ref));
    return possibleRefs(names).find(isKnown) ?? names[0] ?? '';
  }

  async resolve(ref: string): Promise<string> {
    const [, tip, steps] = /^([^~^]+)((?:[~^]\d*)+)$/.exec(ref) ?? [];
    if (tip) {
      const commit = await this.resolve(tip);
      const ancestor = await findCommit(
        await this.fetchAncestry([commit]),
        commit + steps,
        this.#context.signal,
      );
      if (!ancestor) throw refNotFound(ref, this.#remote.url, [], 'Its history is not that long.');
      return ancestor;
    }
    if (OTHER_REF.test(ref)) {
      const id = await lookUpRef(ref.replace(/^(?!refs\/|HEAD$)/, 'refs/'), await this.#talker());
      if (id) return id;
    }
    const refs = await this.#listRefs();
    if (refs.size === 0) throw emptyRepository(this.#remote.url);
    // The order in which git itself tries a name.
    const fullName = ['', 'refs/', 'refs/tags/', 'refs/heads/']
      .map((space) => space + ref)
      .find((name) => refs.has(name));
    const id = fullName ? (refs.get(`${fullName}^{}`) ?? refs.get(fullName)) : ref.toLowerCase();
    if (id && isCommitId(id)) return id;

    // A server takes no abbreviated id, so only the history can tell which commit is meant.
    const commit =
      /^[\da-f]{4,}$/i.test(ref) && (await findCommit(await this.#fetchHistory(), ref, this.#context.signal));
    if (commit) return commit;
    const known = [...refs.keys()].filter((name) => !name.endsWith('^{}'));
    throw refNotFound(
      ref,
      this.#remote.url,
      known,
      'Give --ref a branch, tag or commit that has been pushed.',
    );
  }

  async mergeBase(commits: [string, string]): Promise<string | undefined> {
    const folder = await this.fetchAncestry(commits);
    const base = await findMergeBase(folder, commits, this.#context.signal);
    // Their stages are read next, and need not be fetched again.
    for (const commit of base && this.cacheKey ? [base, commits[1]] : []) await this.store(folder, [commit]);
    return base;
  }

  /** Fetches commits with all that came before them, and gives the repository that then holds them. */
  async fetchAncestry(commits: string[]): Promise<string> {
    const { signal } = this.#context;
    const folder = await this.#repositoryFor(commits[0] ?? '');
    for (const commit of commits) {
      if (await findCommit(folder, commit, signal)) continue;
      try {
        // With a ref on what it has, git fetches the next commit without the history that they share.
        await this.#talk(folder, FETCH, [`${this.#advertisedIdOf(commit)}:refs/fetched/${commit}`]);
      } catch (error) {
        if (!(error instanceof EmbedacodeError && WANTS_WHOLE_FETCH.test(error.message))) throw error;
        await this.#fetchHistory(commit);
      }
      if (!(await findCommit(folder, commit, signal))) throw refNotFound(commit, this.#remote.url);
    }
    return folder;
  }

  async download(commit: string, path: string): Promise<CommitListing> {
    const { signal } = this.#context;
    const folder = await this.#repositoryFor(commit);
    try {
      if (!this.#hasHistory && !(await findCommit(folder, commit, signal)))
        await this.#talk(folder, [...FETCH, '--depth=1'], [this.#advertisedIdOf(commit)]);
    } catch (error) {
      if (!(error instanceof EmbedacodeError && WANTS_WHOLE_FETCH.test(error.message))) throw error;
      await this.#fetchHistory(commit);
    }
    if (!(await findCommit(folder, commit, signal))) throw refNotFound(commit, this.#remote.url);
    if (this.cacheKey) await this.store(folder, [commit]);
    return listCommit(folder, commit, path, signal);
  }

  async openCached(commit: string, path: string): Promise<CommitListing | undefined> {
    const folder = await this.unpack([commit]);
    return folder ? listCommit(folder, commit, path, this.#context.signal) : undefined;
  }

  /** Gives a repository with the commits that `store` cached together, if the cache still has them. */
  async unpack(commits: string[]): Promise<string | undefined> {
    if (!this.cacheKey) return undefined;
    return this.#cache.read(this.#packKey(commits), async (chunks) => {
      const folder = await this.#repositoryFor(commits[0] ?? '');
      const pack = join(folder, '.git', 'objects', 'pack', 'pack-cached.pack');
      await writeFile(pack, chunks).catch(cannotUseTemporaryFolder);
      // index-pack checks every object, so a damaged entry counts as none.
      const isWhole = (await this.#git(folder, ['index-pack', pack])).exitCode === 0;
      return isWhole ? folder : undefined;
    });
  }

  async close(): Promise<void> {
    const scratch = await this.#scratch?.catch(() => undefined);
    if (scratch) await rm(scratch, { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
  }

  async #listRefs(): Promise<Map<string, string>> {
    this.#refs ??= await listBranchesAndTags(await this.#talker());
    return this.#refs;
  }

  async #talker(): Promise<(command: RemoteCommand) => Promise<string>> {
    const folder = await this.#repositoryFor('');
    return (command) => talkToRemote(folder, this.#remote, command, this.#context);
  }

  /** Older servers hand out only what they advertise, which for an annotated tag is not the commit. */
  #advertisedIdOf(commit: string): string {
    const name = [...(this.#refs ?? [])].find(([, id]) => id === commit)?.[0];
    return (name && this.#refs?.get(name.replace(/\^\{\}$/, ''))) || commit;
  }

  async #fetchHistory(anyId = this.#refs?.values().next().value ?? ''): Promise<string> {
    const folder = await this.#repositoryFor(anyId);
    await this.#talk(folder, FETCH, WHOLE_HISTORY);
    this.#hasHistory = true;
    return folder;
  }

  /** Caches commits and their files as one pack, without their history. */
  async store(folder: string, commits: string[]): Promise<void> {
    const objects = await this.#git(
      folder,
      ['rev-list', '--objects', '--no-walk', '--stdin'],
      `${commits.join('\n')}\n`,
    );
    const packed = await this.#git(
      folder,
      ['pack-objects', '-q', '--window=0', join(folder, 'commit')],
      objects.stdout.toString(),
    );
    const id = packed.stdout.toString().trim();
    if (objects.exitCode !== 0 || !isCommitId(id)) return;
    await this.#cache.write(this.#packKey(commits), async (append) => {
      for await (const chunk of createReadStream(join(folder, `commit-${id}.pack`)))
        await append(chunk as Buffer);
    });
  }

  /** An empty repository whose hash function is that of `id`, since one cannot hold objects of the other. */
  async #repositoryFor(id: string): Promise<string> {
    this.#scratch ??= mkdtemp(join(tmpdir(), 'embedacode-')).catch(cannotUseTemporaryFolder);
    const scratch = await this.#scratch;
    const format = id.length === 64 ? 'sha256' : 'sha1';
    const options = { signal: this.#context.signal };
    const made = await runGit(
      ['-C', scratch, 'init', '-q', '--template=', format],
      { GIT_DEFAULT_HASH: format },
      options,
    );
    if (made.exitCode !== 0) cannotUseTemporaryFolder(lastWords(made.stderr));
    return join(scratch, format);
  }

  #talk(folder: string, command: string[], refspecs: string[]): Promise<string> {
    return talkToRemote(folder, this.#remote, { command, refspecs }, this.#context);
  }

  #git(folder: string, args: string[], input?: string): Promise<GitResult> {
    return runGit(['-C', folder, ...args], {}, { input, signal: this.#context.signal });
  }

  #packKey(commits: string[]): string {
    return `pack ${this.cacheKey} ${commits.join(' ')}`;
  }
}

function cannotUseTemporaryFolder(cause: unknown): never {
  throw new EmbedacodeError('git-failed', `Cannot make a repository in ${tmpdir()}: ${causeOf(cause)}.`, {
    remedy: 'Free some space there, or set TMPDIR (TEMP on Windows) to another folder.',
    cause,
  });
}
