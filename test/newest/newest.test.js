// scripts/with-newest-node.js runs this with the newest Node, and names the Node that started it in OLDER_NODE.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { build, run } from '../support/cli.js';
import { comparableWith, hashOf, makeVariedProject } from '../support/same-bytes.js';

const { OLDER_NODE } = process.env;
const outputOf = (program, ...args) => execFileSync(program, args, { encoding: 'utf8' }).trim();
const project = makeVariedProject();

test('this run has Node 26 and npm 12, or later ones', () => {
  expect(parseInt(process.versions.node)).toBeGreaterThanOrEqual(26);
  expect(outputOf('node', '--version')).toBe(process.version);
  expect(parseInt(outputOf('npm', '--version'))).toBeGreaterThanOrEqual(12);
});

test('it writes the bytes that the older Node writes, and Node has nothing to warn of', async () => {
  const env = comparableWith(outputOf(OLDER_NODE, '--print', 'process.versions.zlib'));
  const newest = await build(project, ['--jobs', '2', '--strict'], { env });
  const older = await build(project, [], { env, node: OLDER_NODE });
  expect(newest.stderr).not.toMatch(/\(node:\d+\)/);
  expect(hashOf(newest.output)).toBe(hashOf(older.output));
});

test("--check and inspect accept the older Node's snapshot", async () => {
  const { output } = await build(project, [], { node: OLDER_NODE });
  expect(await run(['snapshot', project, '-o', output, '--check'])).toMatchObject({ code: 0 });
  expect(await run(['inspect', output])).toMatchObject({ code: 0 });
});
