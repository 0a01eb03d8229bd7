import { parentPort } from 'node:worker_threads';
import { createTools } from './node-host.js';
import { runJob } from './run-job.js';
import { UNCLAIMED, type Offer, type Reply } from './worker-pool.js';

const tools = createTools();
let queue = Promise.resolve();

// One job at a time, so that if this thread dies it holds the claim on just one.
parentPort?.on('message', ({ job, position, claims, threadId }: Offer) => {
  queue = queue.then(async () => {
    const isOurs = Atomics.compareExchange(claims, position, UNCLAIMED, threadId) === UNCLAIMED;
    const reply: Reply = { position, result: isOurs ? await runJob(job, tools) : undefined };
    parentPort?.postMessage(reply);
  });
});
