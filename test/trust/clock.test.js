// A process that is paused or starved writes the same bytes as one on an idle machine.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, expect, test } from 'vitest';
import { budgetMilliseconds } from '../../src/analyse/base/time-budget.ts';
import { BIN, cleanEnvironment, IS_WINDOWS, makeFolder, ROOT } from '../support/cli.js';
import { hashOf } from '../support/same-bytes.js';

const PAST_THE_BUDGET = 1.2 * budgetMilliseconds(0);

const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\`\n`;
const diagramOutput = { output_type: 'display_data', data: { 'text/vnd.mermaid': 'graph LR\nx --> y' } };
const project = makeFolder({
  'README.md': [
    '# Tides :wave:\n\n<b>High</b> at $a^2$.\n',
    fence('mermaid', 'graph TD\na --> b\nb --> c\na --> c'),
    fence('js', 'let a = 1;\n'.repeat(300)),
    fence('tide', 'high'),
  ].join('\n'),
  'plot.ipynb': JSON.stringify({
    nbformat: 4,
    cells: [{ cell_type: 'code', source: 'draw()', outputs: [diagramOutput] }],
  }),
  'main.py': 'def high():\n    return high()\n',
});

// The grammar is made within the time budget of the README. It says when, and then waits for the test's answer.
const plugin = join(
  makeFolder({
    'tide.mjs': `
      import { existsSync, writeSync } from 'node:fs';
      function grammar() {
        writeSync(1, 'at work');
        const cell = new Int32Array(new SharedArrayBuffer(4));
        while (process.env.GO_ON && !existsSync(process.env.GO_ON)) Atomics.wait(cell, 0, 0, 10);
        return { keyword: /high/ };
      }
      export default { name: 'tide', languages: [{ id: 'tide', files: ['*.tide'], grammar }] };`,
  }),
  'tide.mjs',
);

/** Builds with `--strict`, and gives the output's hash. `disturb` gets the process in the middle of budgeted work. */
async function hashOfBuild(source, { disturb, nodeFlags = [], args = [] } = {}) {
  const folder = makeFolder();
  const [output, goOn] = [join(folder, 'out.html'), join(folder, 'go-on')];
  const command = [BIN, 'snapshot', source, '-o', output, '--strict', '--quiet', '--plugin', plugin, ...args];
  const child = spawn(process.execPath, [...nodeFlags, ...command], {
    env: cleanEnvironment(disturb && { GO_ON: goOn }),
  });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const closing = once(child, 'close');
  await Promise.race([once(child.stdout, 'data'), closing]);
  await disturb?.(child);
  cpSync(plugin, goOn);
  const [code] = await closing;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return hashOf(output);
}

let idle;
beforeAll(async () => void (idle = await hashOfBuild(project)));

// Windows has no signal that pauses a process.
if (!IS_WINDOWS) {
  test.concurrent('a pause in the middle of a preview changes nothing', async () => {
    const disturb = async (child) => {
      child.kill('SIGSTOP');
      await sleep(PAST_THE_BUDGET);
      child.kill('SIGCONT');
    };
    expect(await hashOfBuild(project, { disturb })).toBe(idle);
  });
}

test.concurrent('a machine that is busy with other work changes nothing', async () => {
  // The rivals outlast the budget, and the work is held up for as long as they run.
  const disturb = async () => {
    const spin = `for (const end = Date.now() + ${PAST_THE_BUDGET}; Date.now() < end; );`;
    const rivals = Array.from({ length: availableParallelism() }, () =>
      spawn(process.execPath, ['-e', spin]),
    );
    await Promise.all(rivals.map((rival) => once(rival, 'exit')));
  };
  expect(await hashOfBuild(project, { disturb })).toBe(idle);
});

test('work that is interrupted again and again, wherever it happens to be, leaves no trace', async () => {
  const varied = makeFolder();
  cpSync(project, varied, { recursive: true });
  cpSync(join(ROOT, 'fixtures', 'languages'), join(varied, 'languages'), { recursive: true });
  const args = ['--jobs', '1', '--no-symbols'];
  const nodeFlags = ['--require', join(ROOT, 'test', 'support', 'fast-clock.cjs')];
  const [interrupted, whole] = await Promise.all([
    hashOfBuild(varied, { args, nodeFlags }),
    hashOfBuild(varied, { args }),
  ]);
  expect(interrupted).toBe(whole);
});
