import { setImmediate } from 'node:timers/promises';
import type { Dependencies } from '../watch/dependencies.js';
import { throwIfAborted } from './errors.js';
import type { Memo } from './memo.js';
import type { Notice, Progress, Skipped, Warning } from './report.js';

/** What outlives one build under `--watch`. */
export interface WatchHooks {
  memo: Memo;
  dependencies: Dependencies;
}

/** The longest that work holds the thread before timers, signals and workers' messages get a turn. */
const SLICE_MILLISECONDS = 15;

/** What the stages of one build share: where they report, and how they are stopped. */
export class RunContext {
  readonly skipped: Skipped[] = [];
  readonly #warnings = new Map<string, Warning>();
  readonly #notices = new Map<Notice['code'], Set<string>>();
  #sliceEnd = 0;

  constructor(
    readonly memo: Memo,
    readonly signal: AbortSignal | undefined,
    readonly progress: (event: Progress) => void,
  ) {}

  /** A file that several stages share is warned of once. */
  readonly warn = (warning: Warning): void => void this.#warnings.set(warning.message, warning);

  get warnings(): Warning[] {
    return [...this.#warnings.values()];
  }

  notice(code: Notice['code'], path: string): void {
    this.#notices.set(code, (this.#notices.get(code) ?? new Set<string>()).add(path));
  }

  noticed(code: Notice['code']): string[] {
    return [...(this.#notices.get(code) ?? [])];
  }

  /** Await this between pieces of synchronous work. */
  async breathe(): Promise<void> {
    if (performance.now() >= this.#sliceEnd) {
      await setImmediate();
      this.#sliceEnd = performance.now() + SLICE_MILLISECONDS;
    }
    throwIfAborted(this.signal);
  }
}
