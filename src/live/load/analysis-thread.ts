import { analysisProgram } from 'generated:page';
import type { Outcome, Reply, Request } from '../analysis/protocol.js';
import { besideScript, chunks } from './load-chunk.js';

/** A place where the analysis runs, with the chunks that had been loaded when it started. */
interface Runner {
  send(request: Request): void;
  end(): void;
}

type StartRunner = (onReply: (reply: Reply) => void, onError: () => void) => Runner;

/** Nearly all work ends sooner, and so never starts a second worker. */
const HEAD_START_MILLISECONDS = 500;

/** A Content-Security-Policy may forbid either kind of worker. The first way that works is kept. */
const WAYS: StartRunner[] = [
  (onReply, onError) => {
    const loaded = Object.entries(chunks).map(([name, make]) => `"${name}":${make}`);
    const code = `let take=(${analysisProgram})({${loaded}},r=>postMessage(r));onmessage=e=>take(e.data)`;
    const url = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
    const runner = startWorker(url, onReply, onError);
    return { ...runner, end: () => (runner.end(), URL.revokeObjectURL(url)) };
  },
  (onReply, onError) => {
    const url = besideScript(`live/worker.js?${Object.keys(chunks)}`);
    if (!url) throw new Error('The script does not know where it is.');
    return startWorker(url, onReply, onError);
  },
  (onReply) => {
    const take = analysisProgram(chunks, onReply);
    return { send: (request) => take({ ...request, isInPage: true }), end() {} };
  },
];

/** Runs one request at a time, and ends a worker whose work overruns its time budget. */
export class AnalysisThread {
  #way = 0;
  #runner?: Runner;
  /** A worker that has answered before is allowed, so its error is the job's. */
  #hasAnswered = false;
  #onReply?: (reply: Reply) => void;
  #onError?: () => void;

  /** Gives the outcome, or the number of the piece of work that had to be stopped. */
  run(request: Request): Promise<Outcome | number> {
    return new Promise((resolve, reject) => {
      let stopWatching: (() => void) | undefined;
      this.#onReply = (reply) => {
        this.#hasAnswered = true;
        stopWatching?.();
        if ('warnings' in reply) return resolve(reply);
        const { piece, milliseconds = 0 } = reply;
        if (piece === undefined) return;
        stopWatching = this.#watch(milliseconds, () => {
          this.end();
          resolve(piece);
        });
      };
      const fail = (): void => {
        stopWatching?.();
        this.end();
        if (this.#hasAnswered || this.#way === WAYS.length - 1)
          return reject(new Error('The analysis stopped.'));
        this.#way++;
        resolve(this.run(request));
      };
      this.#onError = fail;
      try {
        this.#runner ??= WAYS[this.#way]?.(
          (reply) => this.#onReply?.(reply),
          () => this.#onError?.(),
        );
        this.#runner?.send(request);
      } catch {
        fail();
      }
    });
  }

  /**
   * A page cannot read a worker's CPU time, and the clock runs on while a tab is paused or starved. So slow work
   * races a second worker, which does the budget's worth of arithmetic, and is held up by just the same things.
   */
  #watch(milliseconds: number, onOverrun: () => void): () => void {
    let pacer: Runner | undefined;
    const stop = (): void => {
      clearTimeout(timer);
      pacer?.end();
    };
    const finish = (): void => {
      stop();
      onOverrun();
    };
    const timer = setTimeout(() => {
      pacer = WAYS[this.#way]?.(finish, finish);
      pacer?.send({ name: 'keepPace', input: milliseconds, stopped: [] });
    }, HEAD_START_MILLISECONDS);
    return stop;
  }

  /** The next request starts a new worker, which has the chunks that were loaded since. */
  end(): void {
    this.#runner?.end();
    this.#runner = undefined;
  }
}

function startWorker(url: string, onReply: (reply: Reply) => void, onError: () => void): Runner {
  const worker = new Worker(url);
  worker.onmessage = ({ data }: MessageEvent<Reply>) => onReply(data);
  worker.onerror = (event) => {
    // Otherwise the host page's error reporting would get it.
    event.preventDefault();
    onError();
  };
  return {
    send: (request) => worker.postMessage(request),
    end() {
      worker.onmessage = worker.onerror = null;
      worker.terminate();
    },
  };
}
