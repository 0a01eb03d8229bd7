import { EmbedacodeError } from '../../../format/base/errors.js';
import { describeRepository } from '../../config/remote/parse-remote.js';
import type { GitHubRemote } from '../../../analyse/remote/remote.js';
import { apiOf, tokenFor, type Token } from '../../config/remote/servers.js';
import { readText, request, type Answer } from '../http/request.js';
import { explainRefusal, unusableAnswer } from './api-faults.js';

/** The longest answer is a list of refs, at some 400 bytes each. */
const MAX_ANSWER_BYTES = 32 * 1024 * 1024;

export interface AskOptions {
  accept?: string;
  /** Statuses that mean "there is no such thing", and give undefined rather than an error. */
  absent?: number[] | 'any';
}

/** The REST API of one repository. No API version is pinned, since GitHub retires each in time. */
export class RepositoryApi {
  /** For messages. */
  readonly repository: string;
  /** How many requests have gone to the API's host. */
  requestCount = 0;
  readonly #server: string;
  readonly #token: Token | undefined;
  readonly #signal: AbortSignal | undefined;
  #base: string;

  constructor(remote: GitHubRemote, signal?: AbortSignal) {
    this.repository = describeRepository(remote);
    this.#server = remote.server;
    this.#token = remote.token ? { value: remote.token(), source: 'the URL' } : tokenFor(remote.server);
    this.#signal = signal;
    this.#base = `${apiOf(remote.server)}/repos/${remote.name}`;
  }

  /** `path` follows the repository's own URL, and is percent-encoded already. */
  ask<T>(
    path: string,
    consume: (answer: Answer) => Promise<T>,
    options: AskOptions = {},
  ): Promise<T | undefined> {
    const url = new URL(this.#base + path);
    const sent = {
      url,
      what: this.repository,
      headers: { accept: options.accept ?? 'application/vnd.github+json' },
      authorization: this.#authorization(),
      signal: this.#signal,
      onSend: (target: URL) => {
        if (target.origin === url.origin) this.requestCount++;
      },
    };
    return request(sent, async (answer) => {
      const isFromApi = answer.url.origin === url.origin;
      // A renamed repository redirects to its number. Going there directly saves a request each time.
      if (isFromApi)
        this.#base = /^[^?]*?\/repositories\/\d+(?=\/|$)/.exec(answer.url.href)?.[0] ?? this.#base;
      if (answer.status === 200) return consume(answer);
      if (options.absent === 'any' || options.absent?.includes(answer.status)) return undefined;
      const text = await readText(answer, 64 * 1024);
      throw explainRefusal({
        ...answer,
        text,
        isFromApi,
        repository: this.repository,
        server: this.#server,
        token: this.#token,
      });
    });
  }

  askText(path: string, options?: AskOptions): Promise<string | undefined> {
    return this.ask(path, (answer) => readText(answer, MAX_ANSWER_BYTES), options);
  }

  /** The shape is the caller's to check. */
  async askJson<T>(path: string, options?: AskOptions): Promise<T | null | undefined> {
    const text = await this.askText(path, options);
    try {
      return text === undefined ? undefined : (JSON.parse(text) as T);
    } catch {
      throw unusableAnswer(this.repository);
    }
  }

  #authorization(): string | undefined {
    if (!this.#token) return undefined;
    if (/^[!-~]+$/.test(this.#token.value)) return `Bearer ${this.#token.value}`;
    throw new EmbedacodeError(
      'bad-token',
      `The token in ${this.#token.source} holds a character that no token has.`,
      {
        remedy: 'Copy it again, without spaces or line breaks.',
      },
    );
  }
}
