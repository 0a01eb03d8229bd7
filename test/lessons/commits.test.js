import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { serveGit, textsOf } from '../remote/helpers.js';
import { indexOf } from '../restore/payloads.js';
import { GITHUB_TOKEN } from '../secrets/fake-secrets.js';
import { named, plan, refusal } from '../select/support.js';
import { build, commit, git, makeFolder, run } from '../support/cli.js';
import { changesOf, importHistory, linesOf, plainText } from './support.js';

const BODY = [
  'A `Map<string, number>` holds them, not a Vec<T>. Ask ada@example.com.',
  'Signed-off-by: Ada <ada@example.com>\nCo-authored-by: Bob <bob@example.org>',
].join('\n\n');

const history = importHistory([
  { message: 'Start', files: { 'README.md': '# Words\n' } },
  { message: 'Read the poem', files: { 'src/main.js': linesOf('main', 20), 'notes.txt': 'x\n' } },
  { message: `Count words\n\n${BODY}`, files: { 'src/count.js': linesOf('count', 3), 'notes.txt': null } },
  { message: 'Rename it', files: { 'src/main.js': null, 'src/app.js': linesOf('main', 21) } },
]);
const titlesOf = ({ stages }) => stages.map(({ title }) => title);

describe.concurrent('--commits', () => {
  test('makes a stage of each commit, with its message and without addresses', async () => {
    const { report, output, stderr } = await build(history, ['--commits', 'c1..main']);
    expect(titlesOf(report)).toEqual(['Read the poem', 'Count words', 'Rename it']);
    expect(report.stages.map((stage) => stage.commit)).toEqual(
      git(history, 'rev-parse', 'c2', 'c3', 'c4').split('\n'),
    );
    expect(report.stages.map(changesOf)).toEqual([
      [],
      ['removed notes.txt', 'added src/count.js'],
      ['renamed src/app.js < src/main.js'],
    ]);
    expect(stderr).toContain(
      'Changes over all stages: 1 file added, 1 renamed, 1 removed; 4 lines added, 1 removed.',
    );
    const { stages } = indexOf(output);
    expect(plainText(stages[1].description)).toBe('A Map<string, number> holds them, not a Vec<T>. Ask ….');
    expect(JSON.stringify(stages) + readFileSync(output, 'latin1')).not.toContain('@example');
    expect(stages.map(({ zipName }) => zipName)).toEqual([
      'project-Read-the-poem.zip',
      'project-Count-words.zip',
      'project-Rename-it.zip',
    ]);
  });

  test('follows first parents, and reads a range as git does', async () => {
    const folder = makeFolder();
    commit(folder, named('a'), 'one');
    git(folder, 'checkout', '-q', '-b', 'side');
    commit(folder, named('b'), 'aside');
    git(folder, 'checkout', '-q', 'main');
    commit(folder, named('c'), 'two');
    git(folder, 'merge', '-q', '-m', 'Merge', 'side');
    const { stages } = await plan(folder, ['--commits', 'one..']);
    expect(stages.map((stage) => [stage.title, ...changesOf(stage)])).toEqual([
      ['two'],
      ['Merge', 'added b'],
    ]);
    expect((await plan(folder, ['--commits', 'two^!'])).paths).toEqual(['a', 'c']);
  });

  test('from a manifest, skips the commits that change nothing in the source’s folder', async () => {
    const clone = join(makeFolder(), 'clone');
    git(history, 'clone', '-q', history, clone);
    const { stages } = await plan(join(clone, 'src'), ['-m', '-'], { input: '{ "commits": "main" }' });
    expect(stages.map(({ files }) => files)).toEqual([1, 2, 2]);
    expect(stages.map(changesOf).slice(1)).toEqual([['added count.js'], ['renamed app.js < main.js']]);
  });

  test('keeps the message of a commit to a sibling folder out', async () => {
    const folder = makeFolder();
    commit(folder, named('lesson/a', 'exam/q'), 'one');
    commit(folder, named('exam/answer'), 'zebra');
    commit(folder, named('lesson/b', 'lesson/c'), 'three');
    commit(folder, { 'lesson/a': 'new' }, 'four');
    const titles = async (source, range) => titlesOf(await plan(folder, [source, '--commits', range]));
    expect(await titles('lesson', 'main')).toEqual(['one', 'three', 'four']);
    expect(await titles('lesson', 'one..')).toEqual(['three', 'four']);
    expect(await titles('lesson/a', 'main')).toEqual(['one', 'four']);
    const { notices } = await plan(folder, ['--commits', 'main', '--exclude', 'exam/', '--strict']);
    expect(notices).toMatchObject([{ code: 'empty-stage', message: expect.stringContaining('"zebra"') }]);
  });

  test('warns when the range runs into the edge of a shallow clone', async () => {
    const clone = join(makeFolder(), 'clone');
    git(history, 'clone', '-q', '--depth=3', pathToFileURL(history).href, clone);
    const { codes, messages } = await plan(clone, ['--commits', 'HEAD']);
    expect(codes).toEqual(['shallow-clone']);
    expect(messages).toContain('fetch-depth: 0');
    expect((await plan(clone, ['--commits', 'HEAD~2..'])).codes).toEqual([]);
  });

  test('follows a graft, as git rev-list does', async () => {
    const folder = importHistory(['a', 'b', 'c', 'd'].map((name) => ({ message: name, files: named(name) })));
    git(folder, 'replace', '--graft', 'c4', 'c1');
    const { stages } = await plan(folder, ['--commits', 'main']);
    expect(stages.map((stage) => stage.commit)).toEqual(
      git(folder, 'rev-list', '--reverse', 'main').split('\n'),
    );
    expect(changesOf(stages[1])).toEqual(['added b', 'added c', 'added d']);
  });

  test('withholds a message that holds a credential', async () => {
    const folder = importHistory([
      { files: named('a') },
      { message: `Log in\n\nUse ${GITHUB_TOKEN}`, files: named('b') },
    ]);
    const { output, report } = await build(folder, ['--commits', 'main']);
    expect(report.warnings.map(({ code }) => code)).toEqual(['secret']);
    const { title, description } = indexOf(output).stages[1];
    expect([title, description]).toEqual([report.source.commit.slice(0, 7), undefined]);
  });

  test.for([
    [['--commits', 'main..c1'], 1, 'give the older end first'],
    [['--commits', 'c1..mian'], 1, 'Did you mean "main"?'],
    [['--commits=--all'], 1, 'has no branch, tag or commit "--all"'],
    [['--commits', 'main', '--diff', 'c1'], 2, 'Use one of them'],
    [['--stage', 'HEAD~2..HEAD'], 1, '--commits HEAD~2..HEAD'],
  ])('%j is refused, with a way out', async ([args, code, remedy]) => {
    expect(await refusal(history, ['snapshot', ...args], { code })).toContain(remedy);
  });

  test('takes 500 stages, counts what they share once, and refuses more', async () => {
    // Counted for each stage, these would be past both the limit on files and that on bytes.
    const shared = {
      ...named(...Array.from({ length: 110 }, (_, at) => `f${at}`)),
      'big.bin': '\0'.repeat(600_000),
    };
    const folder = importHistory([
      { files: shared },
      ...Array.from({ length: 500 }, (_, at) => ({ message: `Step ${at}`, files: { f0: `${at}\n` } })),
    ]);
    const { report, output } = await build(folder, ['--commits', 'c1..main']);
    expect(report.stages).toHaveLength(500);
    expect(await run(['show', output, 'f0', '--stage', '250'])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('249'),
    });
    expect(await refusal(folder, ['snapshot', '--commits', 'main'])).toContain('up to 500 stages');
    const flags = Array.from({ length: 501 }, () => ['--stage', 'c1']).flat();
    expect(await refusal(folder, ['snapshot', ...flags])).toContain('up to 500 stages, and 501 were given');
  });
});

describe('--commits on a remote source', () => {
  test('reads a file:// URL, with steps back from a ref', async () => {
    const { report } = await build(pathToFileURL(history).href, ['--commits', 'HEAD~2..HEAD']);
    expect(titlesOf(report)).toEqual(['Count words', 'Rename it']);
  });

  test('fetches from GitHub with git and the token, and then works offline', async () => {
    const server = await serveGit(history, { login: 'x-access-token:sesame' });
    const env = { GITHUB_SERVER_URL: server.url, GITHUB_TOKEN: 'sesame', EMBEDACODE_CACHE_DIR: makeFolder() };
    const source = `${server.url}/team/shop/tree/main/src`;
    const online = await build(source, ['--commits', 'c1..'], { env });
    expect(titlesOf(online.report)).toEqual(['Read the poem', 'Count words', 'Rename it']);
    expect(Object.keys(await textsOf(online))).toEqual(['app.js', 'count.js']);
    expect(online.report.source.fileUrl).toBe(
      `${server.url}/team/shop/blob/${online.report.source.commit}/src/`,
    );

    server.requests.length = 0;
    const offline = await build(source, ['--commits', 'c1..', '--offline'], { env });
    expect([offline.report.sha256, server.requests]).toEqual([online.report.sha256, []]);
  });
});

describe.concurrent('a glob of folders', () => {
  const course = makeFolder(
    named(
      'steps/10-end/src/a',
      'steps/2-more/src/a',
      'steps/1-start/src/a',
      'steps/.draft/src/a',
      'steps/README.md',
    ),
  );

  test('gives a stage for each, in natural order', async () => {
    const titles = ['1-start', '2-more', '10-end'];
    expect(titlesOf(await plan(course, ['--stage', 'steps/*']))).toEqual(titles);
    expect(titlesOf(await plan(course, ['--stage', 'Part=steps\\*\\src']))).toEqual(
      titles.map((title) => `Part ${title}`),
    );
    expect(await refusal(course, ['snapshot', '--stage', 'stpes/*'])).toContain(
      'no folder matches "stpes/*"',
    );
  });

  test('works in a manifest, beside a described stage, and stays inside the source', async () => {
    const stages = [
      { folder: 'steps/[12]-*' },
      { title: 'End', folder: 'steps/10-end', description: 'All **done**.' },
    ];
    const { report, output } = await build(course, ['-m', '-'], { input: JSON.stringify({ stages }) });
    expect(titlesOf(report)).toEqual(['1-start', '2-more', 'End']);
    expect(plainText(indexOf(output).stages[2].description)).toBe('All done.');
    const input = JSON.stringify({ stages: [{ folder: '{..,steps}/*' }] });
    expect(await refusal(course, ['snapshot', '-m', '-'], { input })).toContain('the source has no folder');
  });
});
