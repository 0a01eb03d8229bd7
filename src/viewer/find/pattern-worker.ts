import type { Span } from '../../format/payload.js';
import { findHits, type Query } from './find-hits.js';

/** A sane pattern takes a hundredth of this on the largest file that is shown by default. */
const BUDGET = { milliseconds: 2_000, perCharacters: 1_000_000 };

/** Runs a reader's regular expression on another thread, since only ending a thread can stop a bad one. */
export class PatternWorker {
  #worker?: Worker;
  #url?: string;

  /** Rejects with the key of the message to show. */
  find(text: string, query: Query, most: number): Promise<Span[]> {
    return new Promise((resolve, reject) => {
      const fail = (message: string): void => {
        clearTimeout(timer);
        this.stop();
        reject(message);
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
      this.#worker.postMessage([text, query, most]);
    });
  }

  stop(): void {
    this.#worker?.terminate();
    if (this.#url) URL.revokeObjectURL(this.#url);
    this.#worker = this.#url = undefined;
  }
}
