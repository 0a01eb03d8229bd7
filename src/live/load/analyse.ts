import type { JobInput, JobName, JobOutput } from '../analysis/jobs.js';
import type { Outcome, Request } from '../analysis/protocol.js';
import { ConfigError } from '../config/config-error.js';
import { warn } from '../warn.js';
import { AnalysisThread } from './analysis-thread.js';
import { loadChunk, chunks } from './load-chunk.js';

/** A worker that has had no job for this long gives its memory back. */
const IDLE_MILLISECONDS = 30_000;

/** All elements of a page share one worker. */
const thread = new AnalysisThread();
let queue: Promise<unknown> = Promise.resolve();
let idleTimer: number | undefined;
let chunksInThread = 0;
const warned = new Set<string>();

/** Runs a job off the page's thread. It runs again whenever it overran a budget or found that it needs a chunk. */
export async function analyse<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  signal?: AbortSignal,
): Promise<JobOutput<Name>> {
  const request: Request = { name, input, stopped: [] };
  const tried = new Set<string>();
  for (;;) {
    const outcome = await inTurn(request, signal);
    if (typeof outcome === 'number') {
      request.stopped.push(outcome);
      continue;
    }
    const untried = outcome.missing.filter((chunk) => !tried.has(chunk));
    for (const chunk of untried) tried.add(chunk);
    if ((await Promise.all(untried.map(loadChunk))).includes(true)) continue;

    const lacks = outcome.missing.map((chunk) => `live/${chunk}.js cannot be loaded from beside the script.`);
    for (const text of [...lacks, ...outcome.warnings]) {
      if (!warned.has(text)) warn(text);
      warned.add(text);
    }
    const { error, output } = outcome;
    if (error) throw new (error.isConfigError ? ConfigError : Error)(error.message);
    return output as JobOutput<Name>;
  }
}

function inTurn(request: Request, signal?: AbortSignal): Promise<Outcome | number> {
  const turn = queue.then(async () => {
    signal?.throwIfAborted();
    clearTimeout(idleTimer);
    const chunkCount = Object.keys(chunks).length;
    if (chunkCount > chunksInThread) thread.end();
    chunksInThread = chunkCount;
    try {
      return await thread.run(request);
    } finally {
      idleTimer = setTimeout(() => thread.end(), IDLE_MILLISECONDS);
    }
  });
  queue = turn.catch(() => {});
  return turn;
}
