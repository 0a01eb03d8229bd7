import type { JobInput, JobName, JobOutput } from '../analysis/jobs.js';
import type { Outcome, Request } from '../analysis/protocol.js';
import { ConfigError } from '../config/config-error.js';
import { warn } from '../warn.js';
import { AnalysisThread } from './analysis-thread.js';
import { loadPart, parts } from './load-part.js';

/** A worker that has had no job for this long gives its memory back. */
const IDLE_MILLISECONDS = 30_000;

/** All elements of a page share one worker. */
const thread = new AnalysisThread();
let queue: Promise<unknown> = Promise.resolve();
let idleTimer: number | undefined;
let partsInThread = 0;
const warned = new Set<string>();

/** Runs a job off the page's thread. It runs again whenever it overran a budget or found that it needs a part. */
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
    const untried = outcome.missing.filter((part) => !tried.has(part));
    for (const part of untried) tried.add(part);
    if ((await Promise.all(untried.map(loadPart))).includes(true)) continue;

    const lacks = outcome.missing.map((part) => `live/${part}.js cannot be loaded from beside the script.`);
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
    const partCount = Object.keys(parts).length;
    if (partCount > partsInThread) thread.end();
    partsInThread = partCount;
    try {
      return await thread.run(request);
    } finally {
      idleTimer = setTimeout(() => thread.end(), IDLE_MILLISECONDS);
    }
  });
  queue = turn.catch(() => {});
  return turn;
}
