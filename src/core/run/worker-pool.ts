import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { lostContent, type ContentResult } from '../../analyse/analyse-content.js';
import { unlessAborted } from '../base/abort.js';
import { assetUrl } from '../base/assets.js';
import type { BuildContext } from '../base/build-context.js';
import { causeOf } from '../base/system-errors.js';
import type { Job } from './run-job.js';

/** A job sent to a worker. Whichever thread first writes its id into `claims[position]` does it. */
export interface Offer {
  job: Job;
  position: number;
  claims: Int32Array;
  threadId: number;
}

export interface Reply {
  position: number;
  /** Absent when another thread claimed the job. */
  result?: ContentResult;
}

export interface Task {
  job: Job;
  /** Grammars from plugins exist only on the main thread. */
  needsMainThread: boolean;
  runHere(): Promise<ContentResult>;
}

/** A worker takes about as long to start and warm up as this much text takes to highlight. */
const BYTES_PER_WORKER = 700_000;
/** Enough waiting work that a worker stays busy while the main thread is deep in a large file. */
const BYTES_IN_FLIGHT = 600_000;
/** Each worker has this much waiting on top of its share, however many workers there are. */
const EXTRA_BYTES_IN_FLIGHT = 100_000;
/** A quarter of the default. It saves each worker about 35 MB, and costs no time that we could measure. */
const WORKER_LIMITS = { maxYoungGenerationSizeMb: 12 };

/** What `claims` holds for a job, when it is not the id of a worker's thread. */
export const UNCLAIMED = 0;
const MAIN_THREAD = -1;

/** Shares jobs between the main thread and workers. The results do not depend on who did what. */
export class WorkerPool {
  readonly #workers = new Set<Worker>();
  #started = 0;

  /** @param threads How many to use, the main one included. Default: by the cores and the size of the work. */
  constructor(
    private readonly threads?: number,
    private readonly script = assetUrl('dist/worker.cjs'),
  ) {}

  /** Starts the workers that files of these sizes are worth. */
  prepare(sizes: readonly number[]): void {
    const bytes = sizes.reduce((sum, size) => sum + size, 0);
    const worthwhile = Math.min(availableParallelism(), 1 + Math.floor(bytes / BYTES_PER_WORKER));
    const workerCount = Math.min(this.threads ?? worthwhile, sizes.length) - 1;
    for (; this.#started < workerCount; this.#started++) {
      // The host's own flags, such as --input-type or a loader, would break or slow the worker.
      const worker = new Worker(this.script, { execArgv: [], resourceLimits: WORKER_LIMITS });
      // Without a listener, a worker's error would end the process. `run` reports the file that it cost.
      worker.on('error', () => {});
      worker.on('exit', () => this.#workers.delete(worker));
      this.#workers.add(worker);
    }
  }

  async run(tasks: readonly Task[], build: BuildContext): Promise<ContentResult[]> {
    const sizeOf = (position: number): number => {
      const { bytes, caps } = (tasks[position] as Task).job;
      return Math.min(bytes.length, caps.maxHighlightChars ?? Infinity);
    };
    const largestFirst = [...tasks.keys()].sort((a, b) => sizeOf(b) - sizeOf(a));
    this.prepare(largestFirst.map(sizeOf));

    const claims = new Int32Array(new SharedArrayBuffer(4 * tasks.length));
    const results = new Array<ContentResult>(tasks.length);
    let done = 0;
    let onAllDone = (): void => {};
    const finish = (position: number, result: ContentResult): void => {
      results[position] = result;
      build.progress({ phase: 'highlight', done: ++done, total: tasks.length });
      if (done === tasks.length) onAllDone();
    };

    // Workers take the largest files and the main thread the smallest, so it soon gets back to their messages.
    const unoffered = largestFirst.filter((position) => !tasks[position]?.needsMainThread).reverse();
    for (const worker of this.#workers) {
      const { threadId } = worker;
      let bytesInFlight = 0;
      let failure: unknown = 'it stopped';
      const offerMore = (): void => {
        while (bytesInFlight < BYTES_IN_FLIGHT / this.#workers.size + EXTRA_BYTES_IN_FLIGHT) {
          const position = unoffered.pop();
          if (position === undefined || claims[position] !== UNCLAIMED) return;
          const { job } = tasks[position] as Task;
          bytesInFlight += sizeOf(position);
          // A small Buffer is a window on a larger pool, all of which would be copied.
          const bytes = new Uint8Array(job.bytes);
          worker.postMessage({ job: { ...job, bytes }, position, claims, threadId } satisfies Offer, [
            bytes.buffer,
          ]);
        }
      };
      worker.on('message', ({ position, result }: Reply) => {
        bytesInFlight -= sizeOf(position);
        if (result) finish(position, result);
        offerMore();
      });
      worker.on('error', (error) => (failure = error));
      worker.on('exit', () => {
        const cause = `its worker thread died (${causeOf(failure)})`;
        for (const position of tasks.keys()) {
          if (claims[position] !== threadId || results[position]) continue;
          finish(position, lostContent((tasks[position] as Task).job, cause));
        }
      });
      offerMore();
    }

    for (const position of largestFirst.reverse()) {
      await build.yieldToEventLoop();
      if (Atomics.compareExchange(claims, position, UNCLAIMED, MAIN_THREAD) !== UNCLAIMED) continue;
      finish(position, await (tasks[position] as Task).runHere());
    }
    if (done < tasks.length)
      await unlessAborted(new Promise<void>((resolve) => (onAllDone = resolve)), build.signal);
    return results;
  }

  close(): void {
    for (const worker of this.#workers) void worker.terminate();
  }
}
