import { mkdirSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { snapshot } from '../../dist/index.js';
import { everythingReadable } from '../lock/lesson.js';
import { GITHUB_TOKEN } from '../secrets/fake-secrets.js';
import { named, plan } from '../select/support.js';
import { build, commit, git, IS_WINDOWS, makeFolder, writeFiles } from '../support/cli.js';
import { changesOf, importHistory, linesOf } from './support.js';

const ANSWERS = linesOf('zebra', 12);
const leftOut = ({ skipped }) =>
  skipped
    .filter(({ reason }) => reason !== 'version-control')
    .map(({ stage, path, rule }) => `${stage} ${path} (${rule})`);

describe.concurrent('a file that is held back is in no stage', () => {
  test.for([
    ['--diff', 'HEAD~1'],
    ['--diff', 'HEAD~1..HEAD'],
    ['--commits', 'HEAD'],
  ])('when it was committed and then ignored, with %s %s', async (args) => {
    const folder = makeFolder();
    commit(folder, { 'local.json': ANSWERS, ...named('app.py') });
    git(folder, 'rm', '-q', '--cached', 'local.json');
    commit(folder, { '.gitignore': 'local.json\n' });
    const { output, report } = await build(folder, [...args, '--strict']);
    expect(await everythingReadable(output)).not.toContain('zebra');
    expect(report.stages[1].changes).toContainEqual({
      path: 'local.json',
      status: 'removed',
      withheld: 'all',
    });
    expect(leftOut(report)).toContain('1 local.json (.gitignore:1)');
    expect((await plan(folder, [...args, '--no-gitignore'])).stages[0].files).toBe(2);
  });

  test('when it moved into an ignored folder, but not when that has a stale copy of a renamed file', async () => {
    const folder = makeFolder();
    const code = linesOf('code', 12);
    commit(folder, { 'key.txt': ANSWERS, 'old.js': code, '.gitignore': 'private/\n' });
    mkdirSync(join(folder, 'private'));
    renameSync(join(folder, 'key.txt'), join(folder, 'private/answers.txt'));
    renameSync(join(folder, 'old.js'), join(folder, 'private/old.js'));
    const { output, report } = await build(writeFiles(folder, { 'new.js': `${code}more\n` }), [
      '--diff',
      'HEAD',
    ]);
    expect(await everythingReadable(output)).not.toContain('zebra');
    expect(changesOf(report.stages[1])).toEqual(['removed key.txt', 'renamed new.js < old.js']);
  });

  test('a template that is made of a file as it becomes ignored goes in', async () => {
    const settings = linesOf('setting', 12);
    const folder = importHistory([
      { files: { 'config.js': `${settings}zebra\n` } },
      { files: { 'config.js': null, 'config.example.js': settings, '.gitignore': 'config.js\n' } },
    ]);
    const { output, paths } = await build(folder, ['--commits', 'main']);
    expect(paths).toEqual(['.gitignore', 'config.example.js']);
    expect(await everythingReadable(output)).not.toContain('zebra');
  });

  const renamed = () =>
    importHistory([
      { files: { 'key.txt': ANSWERS, ...named('a') } },
      { files: { 'key.txt': null, 'answers.txt': `${ANSWERS}more\n`, ...named('b') } },
      { files: { 'answers.txt': null, 'final.txt': `${ANSWERS}more\n`, ...named('c') } },
    ]);

  test('under each of its names, and the report says why', async () => {
    const { output, report } = await build(renamed(), ['--commits', 'main', '--exclude', 'answers.txt']);
    expect(await everythingReadable(output)).not.toMatch(/zebra|key\.txt|answers\.txt|final\.txt/);
    expect(leftOut(report)).toEqual([
      '1 key.txt (--exclude answers.txt, as answers.txt)',
      '2 answers.txt (--exclude answers.txt)',
      '3 final.txt (--exclude answers.txt, as answers.txt)',
    ]);
  });

  test('also when its excluded name comes after --up-to, but not when the author names it', async () => {
    const args = ['--commits', 'main', '--exclude', 'answers.txt'];
    expect((await plan(renamed(), [...args, '--up-to', '1'])).paths).toEqual(['a']);
    expect((await plan(renamed(), [...args, '--include', '**', '--include', 'final.txt'])).paths).toContain(
      'final.txt',
    );
  });

  test('a file that only resembles an excluded one beside it goes in', async () => {
    const folder = importHistory([
      { files: { 'task.js': ANSWERS, 'solution.js': `${ANSWERS}done\n`, 'gone.js': 'let a;\n' } },
      { files: { 'task.js': `${ANSWERS}hint\n`, 'gone.js': null } },
    ]);
    expect(leftOut(await plan(folder, ['--commits', 'main', '--exclude', 'solution.js']))).toHaveLength(2);
  });

  test.skipIf(IS_WINDOWS)('nor is a link to it', async () => {
    const folder = makeFolder({ 'key.txt': ANSWERS, ...named('a') });
    symlinkSync('key.txt', join(folder, 'link.txt'));
    commit(folder);
    rmSync(join(folder, 'link.txt'));
    renameSync(join(folder, 'key.txt'), join(folder, 'answers.txt'));
    const { output } = await build(folder, ['--diff', 'HEAD', '--exclude', 'answers.txt']);
    expect(await everythingReadable(output)).not.toContain('zebra');
  });

  test('a credential takes the earlier versions with it, and a review lists each change once', async () => {
    const values = 'DB_PASSWORD=zebra\nPORT=3000\n';
    const leak = `const token = '${GITHUB_TOKEN}';\n`;
    const folder = importHistory([
      {
        files: {
          'settings.txt': values,
          'added.js': ANSWERS,
          'fixed.js': leak,
          'both.js': leak,
          ...named('a'),
        },
      },
      {
        files: {
          'settings.txt': null,
          '.env': values,
          'added.js': ANSWERS + leak,
          'fixed.js': 'let token;\n',
          'both.js': `${leak}\n`,
        },
      },
    ]);
    const { output, report, stderr } = await build(folder, ['--diff', 'c1..c2']);
    expect(await everythingReadable(output)).not.toMatch(/zebra|ghp_/);
    expect(report.stages[1].changes).toEqual([
      { path: '.env', status: 'added', withheld: 'all' },
      { path: 'added.js', status: 'changed', withheld: 'all' },
      { path: 'both.js', status: 'changed', withheld: 'all' },
      { path: 'fixed.js', status: 'changed', withheld: 'before' },
      { path: 'settings.txt', status: 'removed', withheld: 'all' },
    ]);
    expect(stderr).toContain('the version of fixed.js up to stage 1 (github)');
    const paper = await build(folder, ['--diff', 'c1..c2', '--format', 'static']);
    expect(readFileSync(paper.output, 'utf8')).toContain(
      '<td>both.js</td><td>changed, content withheld</td>',
    );
  });
});

const STAGES = 5;
const story = fc.record({
  fate: fc.constantFrom('open', 'excluded', 'ignored', 'env', 'token'),
  born: fc.nat(2),
  /** The stage at which it meets its fate, counted from its birth. */
  delay: fc.nat(2),
  moves: fc.array(fc.constantFrom('stay', 'edit', 'rename', 'both'), {
    minLength: STAGES,
    maxLength: STAGES,
  }),
});

/** The path and text of one file in each stage. Every line of it holds its marker. */
function versionsOf({ fate, born, delay, moves }, id) {
  const fateful = born + delay + (fate === 'ignored' && delay === 0 ? 1 : 0);
  let path = `src/f${id}.txt`;
  let text = Array.from({ length: 10 }, (_, line) => `K${line}=marker${id}x${line}\n`).join('');
  return moves.map((move, stage) => {
    if (stage < born) return undefined;
    if (stage > born && move !== 'stay' && move !== 'rename') text += `E${stage}=marker${id}x\n`;
    if (stage > born && move !== 'stay' && move !== 'edit' && !(fate === 'ignored' && stage >= fateful))
      path = `moved${stage}/f${id}-${stage}.txt`;
    if (stage === fateful && fate === 'excluded') path = `answers/f${id}.txt`;
    if (stage === fateful && fate === 'env') path = `f${id}/.env`;
    if (stage === fateful && fate === 'token') text += `${GITHUB_TOKEN}\n`;
    return { path, text, isIgnored: fate === 'ignored' && stage >= fateful };
  });
}

test('in random histories, the markers in the output are those of the open files', async () => {
  const way = fc.constantFrom({}, { format: 'embed' }, { format: 'static' });
  const property = fc.asyncProperty(
    fc.array(story, { minLength: 3, maxLength: 7 }),
    way,
    fc.boolean(),
    async (stories, options, endsInWorkTree) => {
      const files = stories.map(versionsOf);
      const treeAt = (stage) => {
        const versions = files.flatMap((each) => each[stage] ?? []);
        const ignored = versions.filter(({ isIgnored }) => isIgnored);
        const tracked = versions.filter(({ isIgnored }) => !isIgnored).map(({ path, text }) => [path, text]);
        return {
          ...Object.fromEntries(tracked),
          '.gitignore': ignored.map(({ path }) => `/${path}\n`).join(''),
          stage: `${stage}`,
        };
      };
      const removalsAt = (stage) =>
        Object.fromEntries(Object.keys(treeAt(stage - 1)).map((path) => [path, null]));
      const numbers = [...Array(STAGES).keys()];
      const source = importHistory(
        numbers.map((stage) => ({ files: { ...removalsAt(stage), ...treeAt(stage) } })),
      );
      if (endsInWorkTree) {
        git(source, 'reset', '-q', '--hard');
        writeFiles(source, Object.fromEntries(files.map((each) => [each.at(-1).path, each.at(-1).text])));
      }
      const stages = endsInWorkTree
        ? { stage: [...numbers.slice(1).map((number) => `c${number}`), './'] }
        : { commits: 'main' };
      const output = join(makeFolder(), 'out.html');
      await snapshot({ source, output, exclude: ['answers/'], symbols: false, ...stages, ...options });
      const found = new Set((await everythingReadable(output)).match(/marker\d+x/g));
      expect([...found].sort()).toEqual(
        stories.flatMap(({ fate }, id) => (fate === 'open' ? `marker${id}x` : [])),
      );
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.PROPERTY_SEED ?? 1),
    numRuns: Number(process.env.PROPERTY_RUNS ?? 30),
  });
});
