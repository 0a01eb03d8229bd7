import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { lostContent, type ContentResult } from '../../analyse/analyse-content.js';
import { unlessAborted } from '../base/abort.js';
import { assetUrl } from '../base/assets.js';
import type { BuildContext } from '../base/build-context.js';
import { causeOf } from '../base/system-errors.js';
import { analysersOf, type Job } from './run-job.js';

/** A job sent to a worker, which replies with the result, or with nothing if another thread claimed the job. */
export interface Offer {
  job: Job;
  /** One number in shared memory: the id of the thread that does the job. */
  claim: Int32Array;
}

export interface Task {
  job: Job;
  /** Grammars from plugins exist only on the main thread. */
  needsMainThread: boolean;
  runHere(): Promise<ContentResult>;
  onDone(result: ContentResult): void;
}

interface QueuedTask extends Task, Offer {
  size: number;
}

/** A worker takes about as long to start and warm up as this much text takes to highlight. */
const BYTES_PER_WORKER = 700_000;
/** Enough waiting work that a worker stays busy while the main thread is deep in a large file. */
const BYTES_IN_FLIGHT = 600_000;
/** Each worker has this much waiting on top of its share, however many workers there are. */
const EXTRA_BYTES_IN_FLIGHT = 100_000;
/** Of tiny files, this many are enough. */
const MOST_IN_FLIGHT = 500;
/**
 * Smaller than the defaults, and far above what a file needs. Under a limit of 2 GB or more, V8 lets garbage grow
 * to three times what is alive before it collects.
 */
const WORKER_LIMITS = { maxYoungGenerationSizeMb: 12, maxOldGenerationSizeMb: 1_024 };

/** What a claim holds, when it is not the id of a worker's thread. */
const UNCLAIMED = 0;
const MAIN_THREAD = -1;

/** Shares jobs between the main thread and workers. The results do not depend on who did what. */
export class WorkerPool {
  /** Each living worker, with the tasks that it has been offered and has not answered yet. */
  readonly #workers = new Map<Worker, QueuedTask[]>();
  /** The next to be offered is the last. */
  #unoffered: QueuedTask[] = [];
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
    for (; this.#started < workerCount; this.#started++) this.#startWorker();
  }

  /**
   * Gives tasks to the workers, after those that they have already. The main thread is free until it calls the
   * function that this returns, which takes on what is left of these tasks and waits for the rest.
   */
  start(tasks: readonly Task[], build: BuildContext): () => Promise<void> {
    const claims = new Int32Array(new SharedArrayBuffer(4 * tasks.length));
    let left = tasks.length;
    let onAllDone = (): void => {};
    const queued = tasks.map((task, position): QueuedTask => ({
      ...task,
      claim: claims.subarray(position, position + 1),
      size: Math.min(task.job.bytes.length, task.job.caps.maxHighlightChars ?? Infinity),
      onDone(result) {
        task.onDone(result);
        if (--left === 0) onAllDone();
      },
    }));
    this.prepare(queued.map(({ size }) => size));
    // Workers take the largest files and the main thread the smallest, so it soon gets back to their messages.
    queued.sort((a, b) => a.size - b.size);
    this.#unoffered = [...queued.filter(({ needsMainThread }) => !needsMainThread), ...this.#unoffered];
    for (const [worker, offered] of this.#workers) this.#offerMore(worker, offered);

    return async () => {
      for (const { claim, runHere, onDone } of queued) {
        await build.yieldToEventLoop();
        if (takeClaim(claim, MAIN_THREAD)) onDone(await runHere());
      }
      if (left > 0) await unlessAborted(new Promise<void>((resolve) => (onAllDone = resolve)), build.signal);
    };
  }

  close(): void {
    for (const worker of this.#workers.keys()) void worker.terminate();
  }

  #startWorker(): void {
    // The host's own flags, such as --input-type or a loader, would break or slow the worker.
    const worker = new Worker(this.script, { execArgv: [], resourceLimits: WORKER_LIMITS });
    const { threadId } = worker;
    const offered: QueuedTask[] = [];
    let failure: unknown = 'it stopped';
    this.#workers.set(worker, offered);
    worker.on('message', (result?: ContentResult) => {
      const task = offered.shift();
      if (result) task?.onDone(result);
      this.#offerMore(worker, offered);
    });
    worker.on('error', (error) => (failure = error));
    worker.on('exit', () => {
      this.#workers.delete(worker);
      const cause = `its worker thread died (${causeOf(failure)})`;
      for (const { job, claim, onDone } of offered)
        if (claim[0] === threadId) onDone(lostContent(job, cause, analysersOf(job.kind)));
    });
  }

  #offerMore(worker: Worker, offered: QueuedTask[]): void {
    const mostBytes = BYTES_IN_FLIGHT / this.#workers.size + EXTRA_BYTES_IN_FLIGHT;
    let bytesInFlight = offered.reduce((sum, { size }) => sum + size, 0);
    while (bytesInFlight < mostBytes && offered.length < MOST_IN_FLIGHT) {
      const task = this.#unoffered.pop();
      if (!task) return;
      const { job, claim, size } = task;
      if (claim[0] !== UNCLAIMED) continue;
      offered.push(task);
      bytesInFlight += size;
      // A small Buffer is a window on a larger pool, all of which would be copied.
      const bytes = new Uint8Array(job.bytes);
      worker.postMessage({ job: { ...job, bytes }, claim } satisfies Offer, [bytes.buffer]);
    }
  }
}

/** Whether this thread is the first to ask for a job, and so is the one to do it. */
export function takeClaim(claim: Int32Array, threadId: number): boolean {
  return Atomics.compareExchange(claim, 0, UNCLAIMED, threadId) === UNCLAIMED;
}
