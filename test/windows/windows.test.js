import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { indexOf } from '../restore/payloads.js';
import { named } from '../select/support.js';
import { build, commit, makeFolder, ROOT, writeFiles, zipOf } from '../support/cli.js';
import { startGitHub } from '../support/github-server.js';
import { comparableWith, hashOf, makeVariedProject } from '../support/same-bytes.js';
import { DRIVE_C, onWindows, runOnWindows, startOnWindows, zlibOnWindows } from './wine.js';

async function buildOnWindows(source, args = [], options = {}) {
  const output = join(makeFolder(), 'out.html');
  const result = await runOnWindows(
    ['snapshot', source, '-o', onWindows(output), '--json', ...args],
    options,
  );
  expect(result.code, result.stderr).toBe(0);
  const report = JSON.parse(result.stdout);
  return { ...result, output, report, paths: report.files.map(({ path }) => path) };
}

async function refusalOnWindows(args, options) {
  const { code, stderr } = await runOnWindows(args, options);
  expect(stderr).toMatch(/^error: /m);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(code).toBe(1);
  return stderr;
}

describe('gives the same bytes as Linux', () => {
  const project = makeVariedProject();
  let env;
  beforeAll(async () => {
    env = comparableWith(await zlibOnWindows());
  });

  async function expectSameBytes(cwd, source, args) {
    const NODE_OPTIONS = env.NODE_OPTIONS?.replace('file:///', 'file:///Z:/');
    const windows = await buildOnWindows(source, [...args, '--jobs', '2'], { cwd, env: { NODE_OPTIONS } });
    const linux = await build(source, [...args, '--jobs', '1'], { cwd, env });
    expect(windows.stderr).not.toMatch(/\(node:\d+\)/);
    expect(windows.report.files).toEqual(linux.report.files);
    expect(hashOf(windows.output)).toBe(hashOf(linux.output));
  }

  test.each(['page', 'embed', 'static'])('for the %s format, with worker threads', async (format) => {
    await expectSameBytes(project, '.', ['--format', format, '--strict']);
  });

  test('for a checkout with an executable file', async () => {
    const folder = makeFolder(named('run.sh', 'a.txt', 'out/b.txt'));
    chmodSync(join(folder, 'run.sh'), 0o755);
    commit(folder, { '.gitignore': 'out/\n' });
    await expectSameBytes(folder, '.', []);
  });

  test('for the example lesson with a plugin, and Node has nothing to warn of', async () => {
    const examples = makeFolder();
    for (const name of ['lesson', 'plugins'])
      cpSync(join(ROOT, 'examples', name), join(examples, name), { recursive: true });
    commit(examples, { 'package.json': '{ "type": "module" }' });
    await expectSameBytes(examples, 'lesson', ['--plugin', './plugins/review.js']);
  });

  test('so --check accepts a snapshot from Linux, until a file changes', async () => {
    const folder = makeFolder(named('src/a.js'));
    const check = ['snapshot', onWindows(folder), '-o', onWindows((await build(folder)).output), '--check'];
    expect(await runOnWindows(check)).toMatchObject({ code: 0 });
    writeFiles(folder, { 'src/a.js': 'changed' });
    expect(await runOnWindows(check)).toMatchObject({ code: 1, stderr: expect.stringContaining('src/a.js') });
  });
});

// The main thread does the work of a worker that cannot start, so equal bytes do not show that one did.
test('a worker thread starts and takes files', async () => {
  const spy = `process.on('worker', (worker) => worker.on('message', (message) => message?.analysis && console.error('Answered')));`;
  const env = { NODE_OPTIONS: `--require=Z:${makeFolder({ 'spy.cjs': spy })}/spy.cjs` };
  const { stderr } = await buildOnWindows(onWindows(makeVariedProject()), ['--jobs', '2'], { env });
  expect(stderr).toContain('Answered');
});

describe('paths', () => {
  const cwd = makeFolder(named('Kurs (neu)/a.js', 'Kurs (neu)/Übung/b.js', 'Kurs (neu)/Übung/notes/c.md'));
  const source = onWindows(join(cwd, 'Kurs (neu)'));
  const ALL = ['a.js', 'Übung/b.js', 'Übung/notes/c.md'];

  test.each([
    ['a relative path, as PowerShell completes it', '.\\Kurs (neu)\\'],
    ['a drive letter in lower case, and slashes', source.replace('D:', 'd:').replaceAll('\\', '/')],
    ['no drive letter', source.slice(2)],
    ['the prefix for long paths', `\\\\?\\${source}`],
  ])('a source may have %s', async (_, spelling) => {
    const { paths, output } = await buildOnWindows(spelling, ['--strict'], { cwd });
    expect([indexOf(output).title, paths]).toEqual(['Kurs (neu)', ALL]);
  });

  test('lists and the default file may have backslashes', async () => {
    const list = join(makeFolder({ 'list.txt': '\ufeffÜbung\\b.js\r\nÜbung\\notes\\\r\n' }), 'list.txt');
    const args = ['-m', onWindows(list), '--default-file', '.\\Übung\\b.js', '--strict'];
    expect((await buildOnWindows(source, args)).paths).toEqual(['Übung/b.js', 'Übung/notes/c.md']);
  });

  test.each(['Übung\\notes', '.\\Übung\\notes\\', 'Übung\\*\\*.md', `${source}\\Übung\\notes`])(
    'an exclude may have backslashes (%#)',
    async (typed) => {
      expect((await buildOnWindows(source, ['--exclude', typed, '--strict'])).paths).toEqual([
        'a.js',
        'Übung/b.js',
      ]);
    },
  );

  test('an exclude that starts with the source is pointed out', async () => {
    const args = ['snapshot', source, '--exclude', '.\\Kurs (neu)\\a.js', '--dry-run', '--strict'];
    expect(await refusalOnWindows(args, { cwd })).toContain('Did you mean "a.js"?');
  });

  test('a glob of stages may have a drive letter and backslashes', async () => {
    const course = makeFolder(named('steps/1/a.js', 'steps/2/b.js', 'steps/10/c.js'));
    const { report } = await buildOnWindows(onWindows(course), ['--stage', `${onWindows(course)}\\steps\\*`]);
    expect(report.stages.map(({ title }) => title)).toEqual(['1', '2', '10']);
  });

  test('the output may lie on another drive, in a folder that is new', async () => {
    expect(await runOnWindows(['snapshot', source, '-o', 'C:\\hand out\\a.html'])).toMatchObject({ code: 0 });
    expect(Object.keys(await zipOf(join(DRIVE_C, 'hand out', 'a.html')))).toEqual(ALL);
  });

  test('an output inside the source replaces the last one, and is not packed', async () => {
    const folder = makeFolder(named('a.js'));
    for (const output of ['out.html', onWindows(join(folder, 'out.html')).toLowerCase()])
      expect(await runOnWindows(['snapshot', '-o', output], { cwd: folder })).toMatchObject({ code: 0 });
    expect(Object.keys(await zipOf(join(folder, 'out.html')))).toEqual(['a.js']);
  });

  test('a plugin may be named with its drive letter', async () => {
    const plugin = `export default { name: 'mine', transformHtml: (html) => html + '<!-- mine -->' };`;
    const path = onWindows(join(makeFolder({ 'my plugin.mjs': plugin }), 'my plugin.mjs'));
    const { output } = await buildOnWindows(source, ['--plugin', path]);
    expect(readFileSync(output, 'utf8')).toContain('<!-- mine -->');
  });

  test('a missing folder is not taken for a remote whose host is the drive', async () => {
    const said = await refusalOnWindows(['snapshot', 'D:\\missing\\src']);
    expect(said).toContain('D:\\missing\\src');
    expect(said).not.toMatch(/\bgit\b/);
  });
});

describe('reading back', () => {
  test('inspect, show and extract give what was packed', async () => {
    const files = { 'a b/ü.txt': 'one\r\ntwo\r\n', 'deep/er/c.js': 'let c;\n' };
    const snapshot = onWindows((await build(makeFolder(files))).output);
    expect(JSON.parse((await runOnWindows(['inspect', snapshot, '--json'])).stdout).files).toHaveLength(2);
    expect((await runOnWindows(['show', snapshot, 'deep\\er\\c.js'])).stdout).toContain('let c;');
    const target = makeFolder({ 'deep/er/c.js': 'old' });
    await runOnWindows(['extract', snapshot, '-o', onWindows(target), '--force']);
    for (const [path, text] of Object.entries(files))
      expect(readFileSync(join(target, path), 'utf8')).toBe(text);
  });

  test.each([
    [['aux.c']],
    [['COM¹/a.txt']],
    [['CONOUT$']],
    [['nul .txt']],
    [['a:b.txt']],
    [['what?.md']],
    [['dots./a.txt']],
    [['tab\t.txt']],
    [['README', 'readme']],
  ])('extract writes nothing of a snapshot with %j', async (paths) => {
    const { output } = await build(makeFolder(named('0.txt', ...paths)));
    const target = join(makeFolder(), 'new');
    const said = await refusalOnWindows(['extract', onWindows(output), '-o', onWindows(target)]);
    expect(said).toMatch(/is no valid name on Windows|is the same name as another/);
    expect(existsSync(target)).toBe(false);
  });
});

test('--ref says that git is missing', async () => {
  const folder = makeFolder();
  commit(folder, named('a.js'), 'v1');
  expect(await refusalOnWindows(['snapshot', onWindows(folder), '--ref', 'v1'])).toMatch(/install git/i);
});

test('a GitHub repository needs no git, and is cached in LOCALAPPDATA for --offline', async () => {
  const folder = makeFolder();
  commit(folder, named('a.js', 'src/b.js'), 'v1');
  const github = await startGitHub({ 'acme/shop': folder });
  // Wine 8 fails a connection that asks for TCP keep-alive before it is made, as `fetch` does.
  const noKeepAlive = makeFolder({
    'a.cjs': `require('node:net').Socket.prototype.setKeepAlive = () => {};`,
  });
  const NODE_OPTIONS = `--require=Z:${noKeepAlive}/a.cjs`;
  const options = { env: { GITHUB_API_URL: github.env.GITHUB_API_URL, NODE_OPTIONS } };
  const online = await buildOnWindows('github:acme/shop#v1', [], options);
  await github.close();
  const offline = await buildOnWindows('github:acme/shop#v1', ['--offline'], options);
  expect([online.paths, offline.report.sha256]).toEqual([['a.js', 'src/b.js'], online.report.sha256]);
  const inProfile = readdirSync(join(DRIVE_C, 'users')).map((user) => join(DRIVE_C, 'users', user));
  expect(inProfile.some((profile) => existsSync(join(profile, 'AppData/Local/embedacode')))).toBe(true);
});

test('--watch follows changed, new and removed files', async () => {
  const folder = makeFolder({ 'a.js': 'one', 'lib/b.js': 'b' });
  const output = join(makeFolder(), 'out.html');
  const { child, stderr } = startOnWindows([
    'snapshot',
    onWindows(folder),
    '--watch',
    '-o',
    onWindows(output),
  ]);
  onTestFinished(() => void child.kill('SIGKILL'));
  const contents = async () =>
    Object.fromEntries(Object.entries(await zipOf(output)).map(([path, bytes]) => [path, String(bytes)]));
  await expect.poll(stderr).toContain('Watching for changes');
  writeFiles(folder, { 'lib/b.js': 'changed' });
  await expect.poll(contents).toEqual({ 'a.js': 'one', 'lib/b.js': 'changed' });
  writeFiles(folder, { 'new/c.js': 'c' });
  await expect.poll(contents).toEqual({ 'a.js': 'one', 'lib/b.js': 'changed', 'new/c.js': 'c' });
  rmSync(join(folder, 'a.js'));
  await expect.poll(contents).toEqual({ 'lib/b.js': 'changed', 'new/c.js': 'c' });
});
