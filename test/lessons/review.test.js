import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { serveGit } from '../remote/helpers.js';
import { indexOf } from '../restore/payloads.js';
import { named, plan, refusal } from '../select/support.js';
import { build, commit, git, makeFolder, writeFiles, zipOf } from '../support/cli.js';
import { startGitHub } from '../support/github-server.js';
import { changesOf, linesOf } from './support.js';

/** The branch `topic` is checked out, and is also pull request 7. `main` has moved on since it began. */
const shop = makeFolder({}, 'shop');
const base = commit(shop, named('app.js'), 'v6.5.0');
commit(shop, named('colleague.js'));
git(shop, 'checkout', '-q', '-b', 'topic', base);
commit(shop, { 'app.js': 'changed\n', ...named('mine.js') });
git(shop, 'update-ref', 'refs/pull/7/head', 'topic');

const OWN = ['changed app.js', 'added mine.js'];
const WITH_UNDONE = ['changed app.js', 'removed colleague.js', 'added mine.js'];
const outcome = ({ stages, notices }) => [changesOf(stages[1]), notices.map(({ code }) => code)];

describe.concurrent('--diff', () => {
  test.for([
    ['main...', OWN, []],
    ['main...topic', OWN, []],
    ['v6.5.0', OWN, []],
    ['main..topic', WITH_UNDONE, ['diverged']],
    ['...main', ['added colleague.js'], []],
    ['topic..v6.5.0', ['changed app.js', 'removed mine.js'], []],
  ])('%s compares what git diff does', async ([range, changes, notices]) => {
    expect(outcome(await plan(shop, ['--diff', range]))).toEqual([changes, notices]);
  });

  test('with a ref that has moved on, advises three dots and still passes --strict', async () => {
    const { report, stderr } = await build(shop, ['--diff', 'main', '--strict']);
    expect(outcome(report)).toEqual([WITH_UNDONE, ['diverged']]);
    expect(stderr).toContain('--diff main...\n');
    expect(stderr).toContain('Changes: 1 file added, 1 changed, 1 removed; 2 lines added, 2 removed.');
  });

  test('may stand in a manifest, where a flag wins over it and it takes no rival', async () => {
    const input = '{ "diff": "main..." }';
    expect(outcome(await plan(shop, ['-m', '-'], { input }))).toEqual([OWN, []]);
    expect((await plan(shop, ['-m', '-', '--ref', 'main'], { input })).stages).toBeUndefined();
    const both = { input: '{ "diff": "main", "commits": "main" }' };
    expect(await refusal(shop, ['snapshot', '-m', '-'], both)).toContain('"diff" and "commits" both set');
  });

  test('says so when two refs share no commit', async () => {
    const folder = makeFolder();
    commit(folder, named('a'));
    git(folder, 'checkout', '-q', '--orphan', 'pages');
    commit(folder, named('b'));
    expect(await refusal(folder, ['snapshot', '--diff', 'main...pages'])).toMatch(
      /no commit in common[^]*main\.\.pages/,
    );
  });

  test('finds a rename between folders, and counts only its changed lines', async () => {
    const text = linesOf('line', 192);
    const folder = makeFolder({
      'one/src/old.js': text,
      'two/lib/new.js': text.replace(/'line (\d|1[01])'/g, "'$1'"),
    });
    const { report, output } = await build(folder, ['--stage', 'one', '--stage', 'two']);
    expect(report.stages[1].changes).toEqual([{ path: 'lib/new.js', status: 'renamed', from: 'src/old.js' }]);
    expect(indexOf(output).stages[1].changes[0].lines).toEqual([11, 11]);
  });
});

describe.concurrent('what a checkout does to a file is no change', () => {
  function checkedOut(files, ...setting) {
    const folder = makeFolder();
    commit(folder, files);
    if (setting.length > 0) git(folder, 'config', ...setting);
    for (const path of Object.keys(files)) if (path !== '.gitattributes') rmSync(join(folder, path));
    git(folder, 'checkout', '--', '.');
    return folder;
  }

  test('eol=crlf, and the summary says that the diff is empty', async () => {
    const folder = checkedOut({ '.gitattributes': '*.bat eol=crlf\n', 'run.bat': 'a\nb\n', 'a.txt': 'a\n' });
    const { report, stderr, output } = await build(folder, ['--diff', 'HEAD']);
    expect(report.stages[1].changes).toEqual([]);
    expect(stderr).toContain('the diff is empty');
    expect(String((await zipOf(output))['run.bat'])).toBe('a\r\nb\r\n');

    // Without an attribute, git too takes new line ends for a change.
    writeFiles(folder, { 'a.txt': 'a\r\n', 'run.bat': 'a\r\nc\r\n' });
    const { stages } = await plan(folder, ['--diff', 'HEAD']);
    expect([changesOf(stages[1]), stages[1].lines]).toEqual([
      ['changed a.txt', 'changed run.bat'],
      { added: 1, removed: 1 },
    ]);
  });

  test('core.autocrlf, unless an attribute turns it off', async () => {
    const folder = checkedOut(
      { '.gitattributes': 'raw -text\n', 'src/a.txt': 'a\n', raw: 'a\n' },
      'core.autocrlf',
      'true',
    );
    expect(readFileSync(join(folder, 'src/a.txt'), 'utf8')).toBe('a\r\n');
    writeFiles(folder, { raw: 'a\r\n' });
    expect(changesOf((await plan(folder, ['--diff', 'HEAD'])).stages[1])).toEqual(['changed raw']);
    expect((await plan(join(folder, 'src'), ['--diff', 'HEAD'])).stages[1].changes).toEqual([]);
  });

  test('core.fileMode, working-tree-encoding, and the content of an LFS pointer', async () => {
    const oid = createHash('sha256').update('content').digest('hex');
    const folder = checkedOut(
      {
        '.gitattributes': 'wide.txt working-tree-encoding=UTF-16\n',
        'wide.txt': Buffer.from('\ufeffwide\n', 'utf16le'),
        'large.bin': `version https://git-lfs.github.com/spec/v1\noid sha256:${oid}\nsize 7\n`,
        'run.sh': 'true\n',
      },
      'core.fileMode',
      'false',
    );
    chmodSync(join(writeFiles(folder, { 'large.bin': 'content' }), 'run.sh'), 0o755);
    expect((await plan(folder, ['--diff', 'HEAD'])).stages[1].changes).toEqual([]);
  });
});

describe('a review of a remote source', () => {
  test('comes from a pull request or a compare page on GitHub, and again offline', async () => {
    const fork = join(makeFolder(), 'fork');
    git(shop, 'clone', '-q', shop, fork);
    git(fork, 'branch', 'patch-1');
    const github = await startGitHub({ 'team/shop': shop, 'ada/shop': fork });
    const review = async (page, ...args) =>
      (await build(`https://github.com/team/shop/${page}`, args, github)).report;

    const pull = await review('pull/7', '--diff', 'main...');
    expect(outcome(pull)).toEqual([OWN, []]);
    expect(pull.stages).toMatchObject([{ title: 'main', commit: base }, { title: 'pull/7' }]);
    expect(outcome(await review('pull/7', '--diff', 'main'))).toEqual([WITH_UNDONE, ['diverged']]);
    expect(outcome(await review('compare/main...topic?expand=1'))).toEqual([OWN, []]);
    expect(outcome(await review('compare/main...ada:shop:patch-1'))).toEqual([OWN, []]);
    expect(outcome(await review('compare/main..topic'))[0]).toEqual(WITH_UNDONE);

    await github.close();
    expect((await review('pull/7', '--diff', 'main...', '--offline')).sha256).toBe(pull.sha256);
  });

  test('comes from any git URL', async () => {
    const { repository } = await serveGit(shop);
    const env = { EMBEDACODE_CACHE_DIR: makeFolder() };
    expect(outcome((await build(`${repository}#topic`, ['--diff', 'main...'], { env })).report)).toEqual([
      OWN,
      [],
    ]);
    expect(outcome((await build(pathToFileURL(shop).href, ['--diff', 'topic~1..topic'])).report)).toEqual([
      OWN,
      [],
    ]);
  });
});

test('a ref is named in the report, the summary and the name of the ZIP', async () => {
  const { report, stderr, output } = await build(shop, ['--ref', 'refs/tags/v6.5.0']);
  expect(report.source).toEqual({ name: 'shop', commit: base, ref: 'v6.5.0' });
  expect(stderr).toContain(`from shop at v6.5.0 (${base.slice(0, 12)})`);
  expect(/download="(.*?)"/.exec(readFileSync(output, 'latin1'))[1]).toBe('shop-v6.5.0.zip');
});

test('a folder or a file that is new since the old side is all added', async () => {
  const folder = makeFolder();
  commit(folder, named('app.js'), 'v1');
  commit(folder, named('lib/tax.js'));
  for (const source of ['lib', 'lib/tax.js']) {
    const { stages } = (await build(join(folder, source), ['--diff', 'v1'])).report;
    expect(changesOf(stages[1])).toEqual(['added tax.js']);
  }
});
