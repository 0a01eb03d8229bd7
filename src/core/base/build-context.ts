import { setImmediate } from 'node:timers/promises';
import { throwIfAborted } from './abort.js';
import type { Memo } from './memo.js';
import { PluginDigest } from './plugin-digest.js';
import type { Advice, Notice, Progress, Skipped, Warning } from './report.js';

/** Under `--watch`, a build tells this of everything on disk that it depends on. */
export interface DependencyTracker {
  /**
   * @param diskPath Absolute, with links followed.
   * @param isIrrelevant Says whether a change to the entry of that name can be ignored.
   */
  addFolder(diskPath: string, isIrrelevant: (name: string) => boolean): void;
  /** The file need not exist. */
  addFile(path: string): void;
  /** Changes to the output are the build's own doing. */
  setOutput(diskPath: string | undefined): void;
}

/** The longest that work holds the thread before timers, signals and workers' messages get a turn. */
const SLICE_MILLISECONDS = 15;

/** What the steps of one build share: where they report, and how they are stopped. */
export class BuildContext {
  readonly skipped: Skipped[] = [];
  readonly pluginDigest = new PluginDigest();
  readonly advice: Advice[] = [];
  readonly #warnings = new Map<string, Warning>();
  readonly #notices = new Map<Notice['code'], Set<string>>();
  #isIgnored: (warning: Warning) => boolean = () => false;
  #sliceEnd = 0;

  constructor(
    readonly memo: Memo,
    readonly signal: AbortSignal | undefined,
    readonly progress: (event: Progress) => void,
    readonly dependencies?: DependencyTracker,
  ) {}

  /** A file that several stages share is warned of once. */
  readonly warn = (warning: Warning): void => {
    this.#warnings.set(warning.message, warning);
  };

  get warnings(): Warning[] {
    return [...this.#warnings.values()].filter((warning) => !this.#isIgnored(warning));
  }

  /** Holds for earlier warnings and later ones. */
  ignoreWarnings(isIgnored: (warning: Warning) => boolean): void {
    this.#isIgnored = isIgnored;
  }

  /** For work of the same build that is not to be reported. */
  silent(): BuildContext {
    return new BuildContext(this.memo, this.signal, () => {}, this.dependencies);
  }

  notice(code: Notice['code'], path: string): void {
    this.#notices.set(code, (this.#notices.get(code) ?? new Set<string>()).add(path));
  }

  readonly advise = (advice: Advice): void => {
    if (!this.advice.some(({ message }) => message === advice.message)) this.advice.push(advice);
  };

  noticed(code: Notice['code']): string[] {
    return [...(this.#notices.get(code) ?? [])];
  }

  /** Await this between pieces of synchronous work. It lets other events in, and throws after an abort. */
  async yieldToEventLoop(): Promise<void> {
    if (performance.now() >= this.#sliceEnd) {
      await setImmediate();
      this.#sliceEnd = performance.now() + SLICE_MILLISECONDS;
    }
    throwIfAborted(this.signal);
  }
}
