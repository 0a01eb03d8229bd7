import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { inspect, passphrases } from '../../dist/index.js';
import { BIN, cleanEnvironment, commit, makeFolder, run, writeFiles, zipOf } from '../support/cli.js';
import { pathToFileURL } from 'node:url';

const children = [];
afterEach(async () => {
  for (const child of children.splice(0)) if (child.kill('SIGKILL')) await once(child, 'exit');
});

/** A plugin that logs each build, and each text that its language for `*.log-me` is run on. */
const SPY = `
  import { appendFileSync } from 'node:fs';
  const log = (line) => appendFileSync(new URL('calls', import.meta.url), line + '\\n');
  const pattern = { exec: (text) => (log('highlight ' + text.trim()), null) };
  export default {
    name: 'spy',
    languages: [{ id: 'spied', files: ['*.log-me'], grammar: { word: { pattern } } }],
    transformHtml: () => void log('build'),
  };`;

/** Starts `--watch` in a new folder, and waits for its first build or error. */
async function watch(files, { args = [], output = 'out.html', log, env } = {}) {
  const folder = makeFolder(files);
  const aside = makeFolder({ 'spy.mjs': SPY, calls: '' });
  const logPath = log ? join(folder, log) : join(aside, 'log');
  const descriptor = openSync(logPath, 'w');
  const outputPath = output ? join(folder, output) : join(aside, 'out.html');
  const child = spawn(
    process.execPath,
    [BIN, 'snapshot', folder, '--watch', '-o', outputPath, '--plugin', join(aside, 'spy.mjs'), ...args],
    {
      cwd: aside,
      env: cleanEnvironment(env),
      stdio: ['ignore', descriptor, descriptor],
    },
  );
  closeSync(descriptor);
  children.push(child);
  const messages = () => readFileSync(logPath, 'utf8');
  const contents = async () =>
    Object.fromEntries(Object.entries(await zipOf(outputPath)).map(([path, bytes]) => [path, String(bytes)]));
  await expect.poll(messages).toContain('Watching for changes');
  return {
    ...{ folder, child, outputPath, messages, contents },
    paths: async () => Object.keys(await contents()).sort(),
    calls: (kind) =>
      readFileSync(join(aside, 'calls'), 'utf8')
        .split('\n')
        .filter((call) => call.startsWith(kind)),
    /** Saves as an editor does, so that no build sees a file half written. */
    save(path, content) {
      writeFiles(aside, { draft: content });
      renameSync(join(aside, 'draft'), join(folder, path));
    },
  };
}

test('follows edits, and new, renamed and removed files and folders', async () => {
  const { folder, contents, paths, save, messages } = await watch({ 'a.js': 'one', 'lib/b.js': 'b' });
  writeFiles(folder, { 'a.js': 'two' });
  await expect.poll(contents).toEqual({ 'a.js': 'two', 'lib/b.js': 'b' });
  writeFiles(folder, { 'new/deep/c.js': 'c' });
  await expect.poll(paths).toEqual(['a.js', 'lib/b.js', 'new/deep/c.js']);
  save('new/deep/c.js', 'saved');
  await expect.poll(contents).toMatchObject({ 'new/deep/c.js': 'saved' });
  rmSync(join(folder, 'new'), { recursive: true });
  renameSync(join(folder, 'lib'), join(folder, 'src'));
  await expect.poll(paths).toEqual(['a.js', 'src/b.js']);
  rmSync(join(folder, 'a.js'));
  writeFiles(folder, { 'src/b.js': 'moved' });
  await expect.poll(contents).toEqual({ 'src/b.js': 'moved' });
  expect(messages()).toMatch(/Rebuilt .*out\.html in \d+ ms\./);
});

test('follows ignore rules and the manifest', async () => {
  const { folder, paths, contents, outputPath, save } = await watch({
    'a.js': 'a',
    'gen/b.js': 'b',
    '.gitignore': 'gen\n',
  });
  expect(await paths()).toEqual(['.gitignore', 'a.js']);
  save('.gitignore', 'a.js\n');
  await expect.poll(paths).toEqual(['.gitignore', 'gen/b.js']);
  save('embedacode.json', '{ "title": "New", "include": ["gen/**"] }');
  await expect.poll(paths).toEqual(['gen/b.js']);
  expect((await inspect(outputPath)).title).toBe('New');
  writeFiles(folder, { 'gen/b.js': 'now watched' });
  await expect.poll(contents).toEqual({ 'gen/b.js': 'now watched' });
  rmSync(join(folder, 'embedacode.json'));
  await expect.poll(paths).toEqual(['.gitignore', 'gen/b.js']);
});

test('follows a manifest outside the source', async () => {
  const elsewhere = makeFolder({ 'list.txt': 'a.js\n' });
  const { paths } = await watch({ 'a.js': 'a', 'b.js': 'b' }, { args: ['-m', join(elsewhere, 'list.txt')] });
  writeFiles(elsewhere, { 'list.txt': 'b.js\n' });
  await expect.poll(paths).toEqual(['b.js']);
});

test('highlights only what changed', async () => {
  const { save, contents, calls } = await watch({ 'a.log-me': 'a1', 'b.log-me': 'b1' });
  save('b.log-me', 'b2');
  await expect.poll(contents).toMatchObject({ 'b.log-me': 'b2' });
  expect(calls('highlight').sort()).toEqual(['highlight a1', 'highlight b1', 'highlight b2']);
});

// dependencies.test.js checks each kind of change by itself.
test('builds once for each save, with its output, its log and ignored files in the source', async () => {
  const files = { 'a.js': '0', '.gitignore': '*.tmp\nbuild/\n', 'build/x': '', 'site/keep': '' };
  const { folder, save, contents, calls } = await watch(files, { output: 'site/out.html', log: 'watch.log' });
  for (const round of ['1', '2', '3']) {
    writeFiles(folder, { 'x.tmp': round, 'build/x': round });

    expect(calls('build')).toHaveLength(Number(round));
    save('a.js', round);
    await expect.poll(contents).toMatchObject({ 'a.js': round });
  }
  expect(calls('build')).toHaveLength(4);
});

test('an error keeps the last good file, and mending it goes on', async () => {
  const { save, messages, contents, outputPath } = await watch({ 'lib/a.js': 'one' });
  const good = readFileSync(outputPath);
  save('embedacode.json', '{ "title": ');
  await expect.poll(messages).toMatch(/error: .*embedacode\.json[^]*The last good file is kept/);
  save('lib/a.js', 'two');
  // An error is printed only when it is new, so another one shows that a build has run since that save.
  save('embedacode.json', '{ "title": 3 }');
  await expect.poll(messages).toMatch(/expected a string, but found 3[^]*The last good file is kept/);
  expect(readFileSync(outputPath).equals(good)).toBe(true);
  save('embedacode.json', '{}');
  await expect.poll(contents).toMatchObject({ 'lib/a.js': 'two' });
});

test('waits for a first build that fails to be mended', async () => {
  const { folder, outputPath, messages, paths } = await watch({
    'embedacode.json': '{ "files": ["docs/a.md"] }',
  });
  expect(existsSync(outputPath)).toBe(false);
  expect(messages()).not.toContain('last good file');
  writeFiles(folder, { 'docs/a.md': 'a' });
  await expect.poll(paths).toEqual(['docs/a.md']);
});

test('goes on when the source folder is removed and made anew', async () => {
  const { folder, messages, contents } = await watch({ 'a.js': 'one' }, { output: null });
  rmSync(folder, { recursive: true });
  await expect.poll(messages).toContain('error:');
  mkdirSync(folder);
  writeFiles(folder, { 'b.js': 'two' });
  await expect.poll(contents).toEqual({ 'b.js': 'two' });
});

test('ends on Ctrl+C', async () => {
  const { child } = await watch({ 'a.js': 'a' });
  child.kill('SIGINT');
  // Windows has no signals to send: it ends the process outright.
  expect(await once(child, 'exit')).toEqual(process.platform === 'win32' ? [null, 'SIGINT'] : [0, null]);
});

test.each([
  [['-o', '-'], 2, 'need a file'],
  [['--check'], 2, 'write nothing'],
  [['./missing'], 1, 'Cannot read the source'],
  [['-o', 'a.js'], 1, 'is not a snapshot'],
])('does not start with %j', async (args, code, message) => {
  const result = await run(['snapshot', '--watch', ...args], { cwd: makeFolder({ 'a.js': 'a' }) });
  expect(result).toMatchObject({ code, stderr: expect.stringContaining(message) });
});

test('says that a remote source has nothing to watch', async () => {
  const repository = makeFolder();
  commit(repository, { 'a.js': 'a' });
  const result = await run(['snapshot', pathToFileURL(repository).href, '--watch'], { cwd: makeFolder() });
  expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining('nothing on disk to watch') });
});

test('follows the chapters of a guide outside the source', async () => {
  const guide = makeFolder({ '1.md': '# One\n' });
  const { outputPath } = await watch({ 'a.js': 'one' }, { args: ['--guide', guide] });
  const titles = async () => (await inspect(outputPath)).chapters.map(({ title }) => title);
  writeFiles(guide, { '1.md': '# First\n' });
  await expect.poll(titles).toEqual(['First']);
  writeFiles(guide, { '2.md': '# Second\n' });
  await expect.poll(titles).toEqual(['First', 'Second']);
});

test('keeps the words of several locks, and their solutions locked', async () => {
  const solved = (value) =>
    ['a', 'b'].map((name) => `# BEGIN SOLUTION ${name}\n${name} = 1\n# END SOLUTION\n`).join('') + value;
  const passphrase = 'otter lantern gravel mirror';
  const { outputPath, contents, save } = await watch(
    { 'a.py': solved('') },
    { args: ['--exercises', '--lock', 'Solution*'], env: { EMBEDACODE_PASSPHRASE: passphrase } },
  );
  const words = await passphrases(outputPath, { passphrase });
  save('a.py', solved('c = 3\n'));
  await expect.poll(contents).toEqual({ 'a.py': '# TODO: a\n# TODO: b\nc = 3\n' });
  expect([words.length, await passphrases(outputPath, { passphrase })]).toEqual([2, words]);
});
