import { parentPort } from 'node:worker_threads';
import { Highlighter } from '../../analyse/highlight/highlighter.js';
import { runJob } from './run-job.js';
import type { Offer, Reply } from './worker-pool.js';

const highlighter = new Highlighter();
let queue = Promise.resolve();

// One job at a time, so that if this thread dies it holds the claim on just one.
parentPort?.on('message', ({ job, position, claims, threadId }: Offer) => {
  queue = queue.then(async () => {
    const isOurs = Atomics.compareExchange(claims, position, 0, threadId) === 0;
    const reply: Reply = { position, result: isOurs ? await runJob(job, highlighter) : undefined };
    parentPort?.postMessage(reply);
  });
});
