import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commit, makeFolder, ROOT, run } from '../support/cli.js';

const manual = ['teaching.md', 'review.md']
  .map((name) => readFileSync(join(ROOT, 'docs', name), 'utf8'))
  .join('');
// review.test.js runs those that need GitHub, against its stand-in.
const commands = [...manual.matchAll(/^embedacode (?!.*github\.com)(snapshot .+)/gm)].map(
  ([, command]) => command,
);

const cwd = makeFolder();
commit(cwd, { 'start/a.js': '1\n', 'steps/1/a.js': '1\n' }, 'v1');
commit(cwd, { 'final/a.js': '2\n', 'steps/2/a.js': '2\n' }, 'step-1');
commit(cwd, { 'final/a.js': '3\n' });

test('the commands of the pages on stages and reviews are accepted', async () => {
  expect(commands).toHaveLength(5);
  for (const command of commands) {
    const { code, stderr } = await run([...command.replaceAll("'", '').split(' '), '--dry-run'], {
      cwd,
    });
    expect(code, `${command}\n${stderr}`).toBe(0);
  }
});
