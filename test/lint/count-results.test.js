import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cleanEnvironment, makeFolder, ROOT } from '../support/cli.js';

const TESTS = `
  let tries = 0;
  test('steady', () => {});
  test('unsteady', () => expect(++tries, 'the first try').toBe(2));
  test('broken', () => expect('ebb').toBe('flood'));
`;

test('the end of a CI run names each failure and second try, and counts a lost file or report', () => {
  const cwd = makeFolder({ 'a.test.js': TESTS, 'b.test.js': 'throw new Error("cannot load");' });
  const node = (script, ...args) =>
    spawnSync(process.execPath, [join(ROOT, script), ...args], {
      cwd,
      env: cleanEnvironment(),
      encoding: 'utf8',
    });
  node(
    'node_modules/vitest/vitest.mjs',
    'run',
    '--globals',
    '--retry=1',
    '--reporter=json',
    '--outputFile=quick.json',
  );
  const { stdout, status } = node('scripts/count-results.js', 'quick.json', 'lost.json');

  expect(stdout).toMatch(/^Passed only on a later try in quick: a\.test\.js: unsteady\n.*the first try/m);
  expect(stdout).toMatch(/^FAILED in quick: a\.test\.js: broken\n.*flood/m);
  expect(stdout).toMatch(/^FAILED in quick: b\.test\.js\n.*cannot load/m);
  expect(stdout).toMatch(/^FAILED in lost: the suite\n.*\n2 passed, 3 failed\n$/m);
  expect(status).toBe(1);
});
