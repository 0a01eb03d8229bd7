import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { snapshot } from '../../dist/index.js';
import { isSameDigest } from '../../src/core/pack/settings-digest.ts';
import { makeFolder, run } from '../support/cli.js';

const newOutput = () => join(makeFolder(), 'out.html');

describe('--strict gives the verdict of the build', () => {
  test.each([
    ['--dry-run', { files: [{ path: 'a.js', marks: '{9}' }] }, 'past the end'],
    ['--check', { tour: [{ file: 'a.js', pattern: 'gone' }] }, 'Step 1'],
  ])('with %s', async (flag, manifest, expected) => {
    const source = makeFolder({ 'a.js': 'let a;\n', 'embedacode.json': JSON.stringify(manifest) });
    const output = newOutput();
    await snapshot({ source, output });
    const { code, stderr } = await run(['snapshot', source, '-o', output, flag, '--strict']);
    expect(code, stderr).toBe(1);
    expect(stderr).toContain('--strict allows no warnings');
    expect(stderr).toContain(expected);
  });

  test('and still writes nothing when that is good', async () => {
    const output = newOutput();
    const report = await snapshot({ source: makeFolder({ 'a.js': '' }), output, dryRun: true, strict: true });
    expect([report.bytes, existsSync(output)]).toEqual([0, false]);
  });
});

describe('--check notices a change in', () => {
  const source = makeFolder({ 'a.js': 'let a;\n' });
  const reviewedBy = (name) => ({ annotateFile: () => ({ metadata: { Reviewer: name } }) });
  const withKeyword = (keyword) => {
    const grammar = { keyword, group: { pattern: /\(.*\)/ } };
    grammar.group.inside = grammar;
    return { languages: [{ id: 'javascript', grammar }] };
  };

  test.each([
    ['the result of annotateFile', reviewedBy('Ada'), reviewedBy('Grace')],
    ['whether annotateFile has a result', { annotateFile() {} }, reviewedBy('Ada')],
    ['a grammar', withKeyword(/let/), withKeyword(/var/)],
    ['tokenClasses', { tokenClasses: () => ['one'] }, { tokenClasses: () => ['two'] }],
    ['transformHtml', { transformHtml: (html) => html }, { transformHtml: (html) => `${html}\n` }],
  ])('%s', async (_, before, after) => {
    const output = newOutput();
    const options = (hooks) => ({ source, output, plugins: [{ name: 'mine', ...hooks }] });
    await snapshot(options(before));
    const written = readFileSync(output);
    const statusWith = async (hooks) => (await snapshot({ ...options(hooks), check: true })).check.status;
    expect([await statusWith(before), await statusWith(after)]).toEqual(['current', 'stale']);
    expect(readFileSync(output).equals(written)).toBe(true);
  });

  test('nothing, for a snapshot that holds no hash of its plugins', () => {
    expect(isSameDigest('options', 'options plugins')).toBe(true);
    expect(isSameDigest('options plugins', 'options')).toBe(false);
  });
});

test("a patch takes a plugin's grammar on every thread", async () => {
  const patch = (number) =>
    `--- a/a.js\n+++ b/a.js\n@@ -0,0 +1,400 @@\n${`+let a = f(${number}, "text");\n`.repeat(400)}`;
  const source = makeFolder(
    Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`${n}.patch`, patch(n)])),
  );
  const plugins = [{ name: 'mine', languages: [{ id: 'javascript', grammar: { string: /let/ } }] }];
  const hashWith = async (jobs) => (await snapshot({ source, output: '-', plugins, jobs })).sha256;
  expect(await hashWith(2)).toBe(await hashWith(1));
});
