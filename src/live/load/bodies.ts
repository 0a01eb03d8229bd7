import { folderOf, resolvePath } from '../../format/base/tree-path.js';
import type { ConfigFile } from '../config/read-config.js';
import { secondsToWait, sleep } from './back-off.js';
import type { ListedFile } from './list-repository.js';
import { fetchBytes } from './request.js';

/** As many as browsers open to one host over HTTP/1.1, and few enough not to look like abuse to GitHub. */
const REQUESTS_AT_ONCE = 6;
const MOST_LINKS = 8;

/** The bytes of each file: in the config, in the cache, or still to be fetched. */
export class Bodies {
  readonly #texts = new Map<string, string>();
  readonly #remotes: Map<string, Pick<ListedFile, 'url' | 'isLink'>>;
  readonly #cacheSize: number;
  /** The least recently opened comes first. */
  readonly #cache = new Map<string, Uint8Array>();
  /** What `loadAll` fetched. The reader asked for it, so the cache's bound does not apply. */
  readonly #held = new Map<string, Uint8Array>();

  constructor(listed: ListedFile[], given: Iterable<ConfigFile>, cacheSize: number) {
    this.#remotes = new Map(listed.map((file) => [file.path, file]));
    this.#cacheSize = cacheSize;
    for (const { path, content, url } of given) {
      if (url) this.#remotes.set(path, { url });
      else if (content !== undefined) this.#texts.set(path, content);
    }
  }

  /** Absent for a file whose text is in the config. */
  urlOf(path: string): string | undefined {
    return this.#texts.has(path) ? undefined : this.#remotes.get(path)?.url;
  }

  /** Says whether a file can be read with no request. */
  has(path: string): boolean {
    return this.#texts.has(path) || this.#cache.has(path) || this.#held.has(path);
  }

  #atHand(path: string): Uint8Array | undefined {
    const text = this.#texts.get(path);
    return text === undefined
      ? (this.#cache.get(path) ?? this.#held.get(path))
      : new TextEncoder().encode(text);
  }

  /** Leaves the cache alone, so that a document's images do not push the document out. */
  async get(path: string, signal?: AbortSignal): Promise<Uint8Array> {
    return this.#atHand(path) ?? this.#fetch(path, signal, MOST_LINKS);
  }

  /** For a file that the reader opens. */
  async open(path: string, signal: AbortSignal): Promise<Uint8Array> {
    const bytes = await this.get(path, signal);
    signal.throwIfAborted();
    if (this.#texts.has(path)) return bytes;
    this.#cache.delete(path);
    this.#cache.set(path, bytes);
    for (const oldest of [...this.#cache.keys()].slice(0, -this.#cacheSize)) this.#cache.delete(oldest);
    return bytes;
  }

  /**
   * Fetches these files and holds them. At a rate limit it waits, which `onProgress` is told, and goes on with
   * fewer requests at once. After a failure, a second call fetches only the rest.
   */
  async loadAll(
    paths: string[],
    signal: AbortSignal,
    onProgress: (count: number, isWaiting?: boolean) => void,
  ): Promise<void> {
    for (const [path, bytes] of this.#cache) this.#held.set(path, bytes);
    const waiting = paths.filter((path) => this.urlOf(path) && !this.#held.has(path)).reverse();
    let count = paths.length - waiting.length;
    let waitsInARow = 0;
    let failure: FileFailure | undefined;
    const work = async (): Promise<void> => {
      for (let path; !failure && (path = waiting.pop()) !== undefined;) {
        try {
          this.#held.set(path, await this.get(path, signal));
          waitsInARow = 0;
          if (!signal.aborted) onProgress(++count);
        } catch (cause) {
          waiting.push(path);
          failure ??= new FileFailure(path, { cause });
        }
      }
    };
    for (let atOnce = REQUESTS_AT_ONCE; waiting.length > 0; atOnce = Math.ceil(atOnce / 2)) {
      onProgress(count);
      await Promise.all(Array.from({ length: atOnce }, work));
      signal.throwIfAborted();
      if (!failure) return;
      const seconds = secondsToWait(failure.cause, waitsInARow++);
      if (seconds === undefined) throw failure;
      onProgress(count, true);
      await sleep(seconds, signal);
      signal.throwIfAborted();
      failure = undefined;
    }
  }

  /** Lets go of what `loadAll` fetched. */
  release(): void {
    this.#held.clear();
  }

  /** A link gives the file that it points at, as in a snapshot, or else that path, as on GitHub. */
  async #fetch(path: string, signal: AbortSignal | undefined, linksLeft: number): Promise<Uint8Array> {
    const { url = '', isLink } = this.#remotes.get(path) ?? {};
    const bytes = await fetchBytes(url, signal);
    const target = isLink && linksLeft > 0 && resolvePath(folderOf(path), new TextDecoder().decode(bytes));
    if (!target || !this.#remotes.has(target)) return bytes;
    return this.#atHand(target) ?? this.#fetch(target, signal, linksLeft - 1);
  }
}

/** One of many files failed. Its message is the path. */
export class FileFailure extends Error {}
