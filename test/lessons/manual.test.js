import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commit, makeFolder, ROOT, run } from '../support/cli.js';

const manual = readFileSync(join(ROOT, 'docs', 'teaching.md'), 'utf8');
// review.test.js runs those that need GitHub, against its stand-in.
const commands = [...manual.matchAll(/^embedacode (?!.*github\.com)(.+)/gm)].map(([, command]) => command);

const cwd = makeFolder();
commit(cwd, { 'start/a.js': '1\n', 'steps/1/a.js': '1\n' }, 'v1');
commit(cwd, { 'final/a.js': '2\n', 'steps/2/a.js': '2\n' }, 'step-1');
commit(cwd, { 'final/a.js': '3\n' });

test('the commands of docs/teaching.md are accepted', async () => {
  expect(commands).toHaveLength(7);
  const env = { EMBEDACODE_PASSPHRASE: 'otter lantern gravel mirror' };
  for (const command of commands) {
    const { code, stderr } = await run([...command.replaceAll("'", '').split(' '), '--dry-run'], {
      cwd,
      env,
    });
    expect(code, `${command}\n${stderr}`).toBe(0);
  }
});
