import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { createTools } from '../../src/core/run/node-host.ts';
import { runJob } from '../../src/core/run/run-job.ts';
import { WorkerPool } from '../../src/core/run/worker-pool.ts';
import { Memo } from '../../src/core/base/memo.ts';
import { BuildContext } from '../../src/core/base/build-context.ts';
import { build, makeFolder, ROOT } from '../support/cli.js';

test('the output is the same for every --jobs', async () => {
  const source = join(ROOT, 'node_modules', 'lit-html');
  const hashes = [];
  for (const jobs of ['1', '2', '5']) hashes.push((await build(source, ['--jobs', jobs])).report.sha256);
  expect(hashes).toEqual([hashes[0], hashes[0], hashes[0]]);
});

/** Runs twelve files on a pool whose worker is `script`. The main thread waits until the worker has had its turn. */
async function runWith(script, kind = 'view') {
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const { setEnvironmentData } = await import('node:worker_threads');
  setEnvironmentData('signal', signal);
  const preamble = `import { getEnvironmentData, parentPort, threadId } from 'node:worker_threads';
    const done = () => Atomics.store(getEnvironmentData('signal'), 0, 1);`;
  const pool = new WorkerPool(
    2,
    pathToFileURL(join(makeFolder({ 'worker.mjs': preamble + script }), 'worker.mjs')),
  );
  const results = [];
  const tasks = Array.from({ length: 12 }, (_, at) => {
    const job = {
      kind,
      path: `${at}.js`,
      bytes: Buffer.from(`let a${'b'.repeat(at)};`),
      encoding: 'utf-8',
      language: 'javascript',
      caps: {},
    };
    const runHere = async () => {
      await expect.poll(() => Atomics.load(signal, 0)).toBe(1);
      return runJob(job, createTools());
    };
    return { job, runHere, needsMainThread: false, onDone: (result) => (results[at] = result) };
  });
  try {
    await pool.start(tasks, new BuildContext(new Memo(), undefined, () => {}))();
    return results;
  } finally {
    pool.close();
  }
}

const DIES = `parentPort.on('message', ({ claim }) => {
  Atomics.store(claim, 0, threadId);
  done();
  throw new Error('out of luck');
});`;

test('a worker that dies costs one file its symbols, and says so', async () => {
  const results = await runWith(DIES, 'symbols');
  expect(results.filter(({ analysis }) => analysis.symbols)).toHaveLength(11);
  expect(results.at(-1).failures).toEqual([
    { code: 'symbols-failed', loss: 'symbols', cause: 'its worker thread died (out of luck)' },
  ]);
});

test('a worker that dies costs one file its colours', async () => {
  const results = await runWith(DIES);
  expect(results.filter(({ analysis }) => analysis.colours.styles.includes('keyword'))).toHaveLength(11);
  expect(results.at(-1)).toMatchObject({
    analysis: { colours: { plain: ['failed'] } },
    failures: [{ code: 'highlight-failed', cause: 'its worker thread died (out of luck)' }],
  });
});

test('a worker that cannot start costs nothing', async () => {
  const results = await runWith(`done(); throw new Error('cannot start');`);
  expect(
    results.filter(
      ({ analysis, failures }) => analysis.colours.styles.includes('keyword') && failures.length === 0,
    ),
  ).toHaveLength(12);
});
