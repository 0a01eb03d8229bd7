import { EmbedacodeError } from '../../../format/base/errors.js';
import { DEFAULT_BRANCH, LATEST_RELEASE } from '../../../analyse/remote/remote.js';
import { isCommitId, possibleRefs, refNotFound } from '../commit/ref-names.js';
import { unusableAnswer } from './api-faults.js';
import type { RepositoryApi } from './api.js';

interface ListedRef {
  ref?: string;
  object?: { type?: string; sha?: string };
}

/** Turns names into commits. Finding and resolving a ref take at most three requests together. */
export class RefResolver {
  readonly #api: RepositoryApi;
  /** What `findRef` learned, by the name that it gave. */
  readonly #found = new Map<string, ListedRef>();
  readonly #similar: string[] = [];

  constructor(api: RepositoryApi) {
    this.#api = api;
  }

  /** The ref that `names` start with. A branch wins over a tag, and a longer tag over a shorter one. */
  async findRef(names: string[]): Promise<string> {
    const space = /^refs\/(heads|tags)\/./.exec(names.join('/'))?.[1];
    const first = names[space ? 2 : 0] ?? '';
    if (first === DEFAULT_BRANCH) return first;
    for (const kind of space ? [space] : ['heads', 'tags']) {
      const listed = await this.#api.askJson<ListedRef[]>(
        `/git/matching-refs/${kind}/${encodeURIComponent(first)}`,
      );
      if (!Array.isArray(listed)) throw unusableAnswer(this.#api.repository);
      for (const name of possibleRefs(names)) {
        const match = listed.find(({ ref }) => ref === (space ? name : `refs/${kind}/${name}`));
        if (!match) continue;
        this.#found.set(name, match);
        return name;
      }
      for (const { ref } of listed) if (ref) this.#similar.push(ref);
    }
    // Perhaps an abbreviated commit.
    return names.slice(0, space ? 3 : 1).join('/');
  }

  async resolve(ref: string): Promise<string> {
    const commit = await this.#lookUp(ref);
    if (commit === undefined) throw refNotFound(ref, this.#api.repository, this.#similar);
    if (!isCommitId(commit)) throw unusableAnswer(this.#api.repository);
    return commit;
  }

  async #lookUp(ref: string): Promise<string | undefined> {
    const { ref: fullName = ref, object } = this.#found.get(ref) ?? {};
    // An annotated tag is listed with the id of the tag, not of its commit.
    if (object?.type === 'commit') return object.sha;
    if (ref === LATEST_RELEASE) return this.#commitOf(await this.#latestReleaseTag());
    return (await this.#commitOf(fullName)) ?? this.#commitByOtherMeans(ref);
  }

  async #commitOf(ref: string): Promise<string | undefined> {
    // In a URL these would name another endpoint.
    if (/^(refs\/(heads|tags)\/)?\.{0,2}$/.test(ref)) return undefined;
    const [, space = '', name = ref] = /^refs\/(heads\/|tags\/)(.+)$/.exec(ref) ?? [];
    const options = { accept: 'application/vnd.github.sha', absent: [422] };
    return (await this.#api.askText(`/commits/${space}${encodeURIComponent(name)}`, options))?.trim();
  }

  /** GitHub does not promise that the endpoint for commits takes `HEAD` or a pull request's ref. */
  async #commitByOtherMeans(ref: string): Promise<string | undefined> {
    const pull = /^refs\/pull\/(\d+)\/head$/.exec(ref)?.[1];
    if (pull)
      return (await this.#api.askJson<{ head?: { sha?: string } }>(`/pulls/${pull}`, { absent: [404] }))?.head
        ?.sha;
    if (ref !== DEFAULT_BRANCH) return undefined;
    const branch = (await this.#api.askJson<{ default_branch?: string }>(''))?.default_branch;
    return branch && this.#commitOf(`refs/heads/${branch}`);
  }

  async #latestReleaseTag(): Promise<string> {
    const release = await this.#api.askJson<{ tag_name?: string }>('/releases/latest', { absent: [404] });
    if (release?.tag_name) return `refs/tags/${release.tag_name}`;
    // A repository that is hidden answers 404 too. If that is the cause, this says so.
    await this.#api.askText('');
    throw new EmbedacodeError('ref-not-found', `${this.#api.repository} has published no release.`, {
      remedy: 'Name a tag or a branch with --ref.',
    });
  }
}
