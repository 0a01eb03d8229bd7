import { parentPort, threadId } from 'node:worker_threads';
import { createTools } from './node-host.js';
import { runJob } from './run-job.js';
import { takeClaim, type Offer } from './worker-pool.js';

const tools = createTools();
let queue = Promise.resolve();

// One job at a time, so that the replies come in order, and a thread that dies holds the claim on just one.
parentPort?.on('message', ({ job, claim }: Offer) => {
  queue = queue.then(async () => {
    parentPort?.postMessage(takeClaim(claim, threadId) ? await runJob(job, tools) : undefined);
  });
});
