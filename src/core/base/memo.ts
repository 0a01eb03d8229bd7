/**
 * A cache of results, keyed by the hash of their input. Within a build, identical files are handled once;
 * between the builds of `--watch`, only what changed is handled again.
 */
export class Memo {
  #current = new Map<string, unknown>();
  #previous = new Map<string, unknown>();

  get isFresh(): boolean {
    return this.#previous.size === 0;
  }

  peek<T>(key: string): T | undefined {
    const value = this.#current.get(key) ?? this.#previous.get(key);
    if (value !== undefined) this.#current.set(key, value);
    return value as T | undefined;
  }

  keep<T>(key: string, value: T): T {
    this.#current.set(key, value);
    return value;
  }

  get<T>(key: string, compute: () => T): T {
    return this.peek<T>(key) ?? this.keep(key, compute());
  }

  /** Forgets what the finished build had no use for. */
  sweep(): void {
    this.#previous = this.#current;
    this.#current = new Map();
  }
}
