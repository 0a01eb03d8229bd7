import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { indexOf } from '../restore/payloads.js';
import { contentsOf } from '../restore/support.js';
import { GITHUB_TOKEN } from '../secrets/fake-secrets.js';
import { named, plan, refusal } from '../select/support.js';
import { build, commit, git, makeFolder, ROOT, run, writeFiles, zipOf } from '../support/cli.js';

async function textsOfStage(snapshot, stage) {
  const folder = makeFolder();
  await run(['extract', snapshot, '-o', folder, '--stage', String(stage)]);
  return Object.fromEntries(Object.entries(contentsOf(folder)).map(([path, { bytes }]) => [path, bytes]));
}

const lesson = makeFolder();
const start = commit(lesson, { 'a.js': 'one\n', 'old.js': 'old\n', '.gitignore': '*.log\n' }, 'step-1');
git(lesson, 'rm', '-q', 'old.js');
commit(lesson, { 'a.js': 'two\n' }, 'both');
writeFiles(lesson, { 'a.js': 'edited\n', 'final/a.js': 'three\n', ...named('final/run.log', 'both/b.js') });

describe.concurrent('stages', () => {
  test('come from refs and folders, each under the selection', async () => {
    const { report, output } = await build(lesson, [
      '--stage',
      'Start=step-1',
      '--stage',
      'final',
      '--exclude',
      '.*',
    ]);
    expect(report.stages).toEqual([
      { title: 'Start', files: 2, commit: start, changes: [], lines: { added: 0, removed: 0 } },
      {
        title: 'final',
        files: 1,
        changes: [
          { path: 'a.js', status: 'changed' },
          { path: 'old.js', status: 'removed' },
        ],
        lines: { added: 1, removed: 2 },
      },
    ]);
    expect(report.skipped).toContainEqual({
      path: 'run.log',
      reason: 'ignored',
      rule: '../.gitignore:1',
      stage: 2,
    });
    expect(await textsOfStage(output, 1)).toEqual({ 'a.js': 'one\n', 'old.js': 'old\n' });
    expect(await zipOf(output)).toEqual({ 'a.js': Buffer.from('three\n') });
  });

  test('a manifest can list them, with a file that only one has', async () => {
    const input = JSON.stringify({
      files: ['a.js', 'old.js'],
      stages: [{ ref: 'step-1' }, { title: 'Done', folder: 'final' }],
    });
    const { stages, codes } = await plan(lesson, ['-m', '-'], { input });
    expect([stages.map(({ title, files }) => `${title} ${files}`), codes]).toEqual([
      ['step-1 2', 'Done 1'],
      [],
    ]);
  });

  test('--diff compares a ref with the work tree, and opens on the changes', async () => {
    const { output } = await build(lesson, ['--diff', 'HEAD', '--include', './a.js']);
    expect(indexOf(output).start).toEqual({ stage: 1, changesOnly: true, file: 'a.js' });
    expect([await textsOfStage(output, 1), await textsOfStage(output, 2)]).toEqual([
      { 'a.js': 'two\n' },
      { 'a.js': 'edited\n' },
    ]);
  });

  test('a name that is both a folder and a ref is refused, with both ways out', async () => {
    expect(await refusal(lesson, ['snapshot', '--stage', 'both'])).toMatch(/\.\/both .* refs\/tags\/both/);
    const { stages } = await plan(lesson, ['--stage', 'refs/tags/both', '--stage', './both']);
    expect(stages.map(({ files }) => files)).toEqual([2, 1]);
  });

  test('a mistyped ref or folder gets a suggestion', async () => {
    const plain = makeFolder(named('final/a.js'));
    expect(await refusal(plain, ['snapshot', '--stage', 'Done=fnial'])).toContain('Did you mean "final"?');
    expect(await refusal(lesson, ['snapshot', '--stage', 'step1'])).toContain('step-1');
  });

  test('a secret in an early stage is withheld there', async () => {
    const folder = makeFolder();
    commit(folder, { 'config.js': `const token = '${GITHUB_TOKEN}';\n`, ...named('a.js') });
    const { report, output, paths } = await build(writeFiles(folder, { 'config.js': 'let token;\n' }), [
      '--diff',
      'HEAD',
    ]);
    expect(paths).toEqual(['a.js', 'config.js']);
    expect(report.skipped).toContainEqual({ path: 'config.js', reason: 'secret', rule: 'github', stage: 1 });
    expect(await textsOfStage(output, 1)).toEqual(named('a.js'));
    expect(Object.values(indexOf(output).contents)).toEqual([]);
  });

  test('ten that each change a few files cost under 1.5 times one', async () => {
    const grammars = join(ROOT, 'node_modules/prismjs/components');
    const names = readdirSync(grammars)
      .filter((name) => !name.includes('.min.'))
      .slice(0, 100);
    const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(grammars, name), 'utf8')]));
    const folder = makeFolder(files);
    const stages = Array.from({ length: 10 }, (_, at) => {
      const changed = names.slice(at * 3, at * 3 + 3).map((name) => [name, `// Step ${at}\n${files[name]}`]);
      return ['--stage', commit(folder, Object.fromEntries(changed))];
    });
    // Without the viewer, whose fixed size would flatter the ratio.
    const bare = ['--format', 'embed', '--no-viewer'];
    const [one, ten] = await Promise.all([build(folder, bare), build(folder, [...bare, ...stages.flat()])]);
    expect(ten.report.stages).toHaveLength(10);
    expect(ten.report.bytes / one.report.bytes).toBeLessThan(1.5);
  });
});
