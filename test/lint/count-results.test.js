import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cleanEnvironment, makeFolder, ROOT } from '../support/cli.js';

const TESTS = `
  test('steady', () => {});
  test('broken', () => expect('ebb').toBe('flood'));
`;

test('the end of a CI run names each failure, and counts a lost file or report', () => {
  const cwd = makeFolder({ 'a.test.js': TESTS, 'b.test.js': 'throw new Error("cannot load");' });
  const node = (script, ...args) =>
    spawnSync(process.execPath, [join(ROOT, script), ...args], {
      cwd,
      env: cleanEnvironment(),
      encoding: 'utf8',
    });
  node('node_modules/vitest/vitest.mjs', 'run', '--globals', '--reporter=json', '--outputFile=quick.json');
  const { stdout, status } = node('scripts/count-results.js', 'quick.json', 'lost.json');

  expect(stdout).toMatch(/^FAILED in quick: a\.test\.js: broken\n.*flood/m);
  expect(stdout).toMatch(/^FAILED in quick: b\.test\.js\n.*cannot load/m);
  expect(stdout).toMatch(/^FAILED in lost: the suite\n.*\n1 passed, 3 failed\n$/m);
  expect(status).toBe(1);
});
