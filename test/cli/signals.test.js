import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BuildContext } from '../../src/core/base/build-context.ts';
import { Memo } from '../../src/core/base/memo.ts';
import { createTools } from '../../src/core/run/node-host.ts';
import { runJob } from '../../src/core/run/run-job.ts';
import { build, IS_WINDOWS, makeFolder, run, writeFiles } from '../support/cli.js';

/** Options that load this CommonJS into each thread of the command. */
const preloading = (code) => ({
  env: {
    NODE_OPTIONS: `--require=${JSON.stringify(join(makeFolder({ 'preload.cjs': code }), 'preload.cjs'))}`,
  },
});

// Windows ends a process at once, whatever the signal.
if (!IS_WINDOWS) {
  describe('a signal', () => {
    test.each(['SIGHUP', 'SIGTERM', 'SIGINT'])(
      '%s during the write leaves only the old output',
      async (signal) => {
        const source = makeFolder({ 'a.txt': 'old\n' });
        const { output } = await build(source);
        const old = readFileSync(output, 'utf8');
        writeFiles(source, { 'a.txt': 'new\n' });
        const options = preloading(
          `require('node:fs').fsyncSync = () => process.kill(process.pid, '${signal}');`,
        );
        const { code } = await run(['snapshot', source, '-o', output], options);
        expect([code, readdirSync(dirname(output))]).toEqual([130, ['out.html']]);
        expect(readFileSync(output, 'utf8')).toBe(old);
      },
    );

    test('ends a run that waits for a worker, however long the worker would take', async () => {
      // Each thread takes a file and loads Prism. There the worker stays, while the main thread goes on to wait for it.
      const options = preloading(`
        const { existsSync, writeFileSync } = require('node:fs');
        const vm = require('node:vm');
        const { compileFunction } = vm;
        const sleep = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
        vm.compileFunction = (...args) => {
          if (!require('node:worker_threads').isMainThread) {
            writeFileSync(__filename + '.busy', '');
            sleep(1_000);
            process.kill(process.pid, 'SIGINT');
            sleep(Infinity);
          }
          while (!existsSync(__filename + '.busy')) sleep(10);
          return compileFunction(...args);
        };`);
      const folder = makeFolder({ 'a.css': 'a {}\n', 'b.css': 'b { top: 0 }\n' });
      const { code } = await run(['snapshot', '.', '--jobs', '2'], { cwd: folder, ...options });
      expect([code, readdirSync(folder)]).toEqual([130, ['a.css', 'b.css']]);
    });
  });
}

test('an abort during a document of 200 diagrams is heeded after the diagram in hand', async () => {
  const interruption = new AbortController();
  const tools = createTools([], new BuildContext(new Memo(), interruption.signal, () => {}));
  let layouts = 0;
  const layOut = () => {
    if (++layouts === 3) interruption.abort();
    return 'not-understood';
  };
  tools.host.documentLibraries = { diagrams: async () => layOut };
  const text = Array.from({ length: 200 }, (_, at) => `\`\`\`mermaid\ngraph TD\na --> b${at}\n\`\`\`\n`).join(
    '',
  );
  const job = { path: 'a.md', language: 'markdown', bytes: Buffer.from(text), encoding: 'utf-8', caps: {} };
  await expect(runJob(job, tools)).rejects.toMatchObject({ code: 'aborted' });
  expect(layouts).toBe(3);
});
