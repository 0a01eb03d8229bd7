import { expect, test } from 'vitest';
import { build, commit, makeFolder, run, writeFiles } from '../support/cli.js';

const cwd = makeFolder();
commit(cwd, { 'a.js': 'start(a, b);\n' }, 'start');
commit(cwd, { 'answer.js': '42\n' }, 'done');

test.each([
  [['.'], 'embedacode snapshot <source>'],
  [['snapshto'], 'Did you mean "snapshot"?'],
  [['snapshot', '--diff', 'start..done', '--ref', 'done'], 'Leave out --ref'],
  [['snapshot', '--stage', 'start', '--ref', 'done'], 'as a --stage too'],
  [['snapshot', '--palette', 'dark'], '--theme dark'],
])('%j is wrong usage, with a way out', async (args, remedy) => {
  expect(await run(args, { cwd })).toMatchObject({ code: 2, stderr: expect.stringContaining(remedy) });
});

test.each([
  [{ stages: ['start'] }, '"stages": [{ "title"'],
  [{ files: [{ path: 'a.js', marks: [1] }] }, '"marks": "{1,3-4}'],
  [{ files: ['a.js'] }, "include '**'"],
  [{ tour: [{ text: 'Hi' }] }, 'The keys here are title, description'],
  [{ tour: [{ file: 'a.js', pattern: 'start(a, b)' }] }, 'escape its brackets'],
  [{ tour: [{ description: '[gone](gone.js)' }] }, 'a link leads to gone.js'],
  [{ tour: [{ description: '[far](a.js#L9)' }] }, 'a link leads to line 9 of a.js'],
])('the manifest %j gets a hint', async (manifest, hint) => {
  const { stderr } = await run(['snapshot', '-m', '-', '-o', '-'], { cwd, input: JSON.stringify(manifest) });
  expect(stderr).toContain(hint);
});

test("--ref wins over a manifest's stages, so a starter does not bring the answer", async () => {
  writeFiles(cwd, { 'embedacode.json': JSON.stringify({ stages: [{ ref: 'start' }, { ref: 'done' }] }) });
  const { paths, report } = await build(cwd, ['--ref', 'start']);
  expect([paths, report.stages]).toEqual([['a.js'], undefined]);
});
