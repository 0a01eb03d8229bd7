import type { MessageKey } from '../../format/base/messages.js';
import type { Span } from '../../format/snapshot/payload.js';
import { findHits } from './find-hits.js';

/** A sane pattern takes a hundredth of this on the largest file that is shown by default. */
const BUDGET = { milliseconds: 2_000, perCharacters: 1_000_000 };

/** Why a search ended early, in words that the reader is shown. */
export class SearchProblem extends Error {
  constructor(readonly key: MessageKey) {
    super(key);
  }
}

/** Runs a reader's regular expression on another thread, since only ending a thread can stop a bad one. */
export class PatternWorker {
  #worker?: Worker;
  #url?: string;

  /** Rejects with a SearchProblem. */
  find(text: string, pattern: RegExp, most: number): Promise<Span[]> {
    return new Promise((resolve, reject) => {
      const fail = (key: MessageKey): void => {
        clearTimeout(timer);
        this.stop();
        reject(new SearchProblem(key));
      };
      const timer = setTimeout(
        fail,
        BUDGET.milliseconds * (1 + text.length / BUDGET.perCharacters),
        'slowPattern',
      );
      try {
        this.#url ??= URL.createObjectURL(
          new Blob([`onmessage=e=>postMessage((${String(findHits)})(...e.data))`], {
            type: 'text/javascript',
          }),
        );
        this.#worker ??= new Worker(this.#url);
      } catch {
        return fail('noWorker');
      }
      this.#worker.onerror = () => fail('noWorker');
      this.#worker.onmessage = ({ data }: MessageEvent<Span[]>) => {
        clearTimeout(timer);
        resolve(data);
      };
      this.#worker.postMessage([text, pattern, most]);
    });
  }

  stop(): void {
    this.#worker?.terminate();
    if (this.#url) URL.revokeObjectURL(this.#url);
    this.#worker = this.#url = undefined;
  }
}
