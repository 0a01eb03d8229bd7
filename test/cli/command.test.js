import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { takeApart } from '../restore/payloads.js';
import { named, refusal } from '../select/support.js';
import {
  BIN,
  build,
  cleanEnvironment,
  commit,
  IS_WINDOWS,
  makeFolder,
  ROOT,
  run,
  writeFiles,
  zipOf,
} from '../support/cli.js';

const FILES = { '.gitignore': '*.log\n', ...named('README.md', 'src/a.ts', 'diary-of-ada.log') };
const WITH_WARNING = { ...FILES, 'embedacode.json': '{ "titel": "x" }' };
const read = (...path) => readFileSync(join(...path), 'utf8');

describe.concurrent('output', () => {
  test('it writes <folder name>.html, and a summary to stderr', async () => {
    const cwd = dirname(makeFolder(FILES, 'lesson 3'));
    const { code, stdout, stderr } = await run(['snapshot', 'lesson 3/'], { cwd });
    expect([code, stdout]).toEqual([0, '']);
    expect(stderr).toMatch(
      /^Packed 3 files .*\n {2}Left out, ignored: diary-of-ada\.log \(\.gitignore:1\)\nWrote lesson 3\.html \(/,
    );
    expect(readdirSync(cwd).sort()).toEqual(['lesson 3', 'lesson 3.html']);
  });

  test('--json describes the file, and -o - prints the same bytes', async () => {
    const cwd = makeFolder(FILES);
    const { stdout } = await run(['snapshot', '-o', '-'], { cwd });
    const report = JSON.parse((await run(['snapshot', '-o', 'new/folder/a.html', '--json'], { cwd })).stdout);
    expect(read(cwd, 'new/folder/a.html')).toBe(stdout);
    expect(report).toMatchObject({
      ...{
        output: 'new/folder/a.html',
        bytes: Buffer.byteLength(stdout),
        source: { name: 'project' },
        warnings: [],
      },
      sha256: createHash('sha256').update(stdout).digest('hex'),
      skipped: [{ path: 'diary-of-ada.log', reason: 'ignored', rule: '.gitignore:1' }],
    });
    expect(report.files[2]).toEqual({
      path: 'src/a.ts',
      bytes: 9,
      language: 'typescript',
      encoding: 'utf-8',
      view: 'full',
    });
  });

  test('--quiet prints only warnings', async () => {
    const result = await run(['snapshot', '-q'], { cwd: makeFolder(WITH_WARNING) });
    expect(result).toEqual({
      code: 0,
      stdout: '',
      stderr: expect.stringMatching(/^warning: .*"titel".*\n$/),
    });
  });

  test('--dry-run prints the tree with sizes and omissions, and writes nothing', async () => {
    const cwd = makeFolder(FILES);
    const { stdout } = await run(['snapshot', '--dry-run'], { cwd });
    expect(stdout).toMatch(/src[^]*a\.ts +9 B[^]*diary-of-ada\.log +\[left out, ignored: \.gitignore:1\]/);
    expect(existsSync(join(cwd, 'project.html'))).toBe(false);
  });

  test('--strict makes a warning a failure that writes nothing', async () => {
    const cwd = makeFolder(WITH_WARNING);
    expect(await refusal(cwd, ['snapshot', '--strict', '-o', 'new/a.html'])).toContain('"titel"');
    expect(existsSync(join(cwd, 'new'))).toBe(false);
  });

  test.skipIf(IS_WINDOWS)('--open hands the file to the system', async () => {
    const script = '#!/bin/sh\nprintf %s "$1" > "$1.opened"\n';
    const tools = makeFolder({ 'xdg-open': script, open: script });
    for (const name of readdirSync(tools)) chmodSync(join(tools, name), 0o755);
    const { output } = await build(makeFolder(FILES), ['--open'], { env: { PATH: tools } });
    await expect.poll(() => read(`${output}.opened`)).toBe(output);
    const without = await build(makeFolder(FILES), ['--open'], { env: { PATH: makeFolder() } });
    expect(without.stderr).toContain('warning: Cannot start');
  });

  test.skipIf(IS_WINDOWS)('NO_COLOR wins over FORCE_COLOR, and names cannot send escapes', async () => {
    const cwd = makeFolder({ ...FILES, '\x1b[31m.log': '' });
    const said = async (env) => (await run(['snapshot', '-o', '-'], { cwd, env })).stderr;
    expect(await said({ FORCE_COLOR: '1' })).toContain('\x1b[32mWrote');
    expect(await said({ FORCE_COLOR: '1', NO_COLOR: '1' })).not.toContain('\x1b');
  });

  test('--version and --help go to stdout', async () => {
    const { version } = JSON.parse(read(ROOT, 'package.json'));
    expect(await run(['--version'])).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
    expect(await run(['--help'])).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/extract[^]*Examples:/),
    });
    expect(await run([])).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining('Usage:') });
  });
});

describe.concurrent('bad input', () => {
  const cwd = makeFolder(FILES);
  test.for([
    ['snapshot scr', 1, 'Cannot read the source scr: it does not exist. Did you mean "src"?'],
    ['snapshot --exclude *', 1, 'Nothing to pack'],
    ['snapshot --default-file diary-of-ada.log', 1, 'is not in the snapshot: ignored (.gitignore:1)'],
    ['snapshot -m none.json', 1, 'Cannot read none.json'],
    ['snapshot -o src', 1, 'Cannot write src: it is a folder'],
    ['snapshot -o README.md/a.html', 1, 'a file stands where a folder is needed'],
    ['snapshot -o /proc/none/a.html', 1, 'Cannot write /proc/none/a.html'],
    ['inspect none.html', 1, 'Cannot read none.html'],
    ['snapshot --theme blue', 2, 'auto, light, dark'],
    ['snapshot --max-lines 1.5', 2, 'Give a whole number from 1'],
    ['snapshot --palette papr', 2, 'Did you mean "paper"?'],
    ['snapshot --titel x', 2, 'Did you mean --title?'],
    ['snapshot --lock 2', 2, 'there is no stage "2"'],
    ['snapshot --passphrase=tide', 2, "unknown option '--passphrase'\nA flag would stay"],
    ['extract a.html -o b --password tide', 2, 'Set EMBEDACODE_PASSPHRASE'],
    ['snapshot --commits 3', 2, 'write --commits HEAD~3..HEAD'],
    ['snapshot --commits=', 2, 'It is empty'],
    ['snapshot -o - --json', 2, 'both write to standard output'],
    ['snapshot --diff a --stage b', 2, 'both set the stages'],
    ['snapshot src README.md', 2, 'too many arguments'],
    ['extract a.html', 2, '--output'],
  ])('%s', async ([line, code, expected]) => {
    expect(await refusal(cwd, line.split(' '), { code })).toContain(expected);
    expect(existsSync(join(cwd, 'project.html'))).toBe(false);
  });

  test('an empty folder', async () => {
    expect(await refusal(makeFolder(), ['snapshot'])).toContain('project holds no files');
  });
});

describe.concurrent('the write', () => {
  test('the author’s own page is overwritten only with --force', async () => {
    const cwd = makeFolder({ ...FILES, 'index.html': '<!doctype html><p>Mine' });
    expect(await refusal(cwd, ['snapshot', '-o', 'index.html'])).toContain('--force');
    expect(read(cwd, 'index.html')).toBe('<!doctype html><p>Mine');
    await run(['snapshot', '-o', 'index.html', '--force'], { cwd });
    expect(Object.keys(await zipOf(join(cwd, 'index.html')))).toEqual([
      '.gitignore',
      'README.md',
      'src/a.ts',
    ]);
  });

  test.skipIf(IS_WINDOWS)('one that fails halfway leaves the earlier file, and nothing else', async () => {
    const folder = makeFolder(FILES);
    const { output } = await build(folder);
    const before = read(output);
    const command = [process.execPath, BIN, 'snapshot', folder, '-o', output, '--title', 'Other'];
    const withSmallFiles = () =>
      execFileSync('sh', ['-c', 'ulimit -f 8; exec "$@"', 'sh', ...command], {
        env: cleanEnvironment(),
        stdio: 'pipe',
      });
    expect(withSmallFiles).toThrow(/error: Cannot write .*: the file is larger than the system allows/);
    expect([read(output), readdirSync(dirname(output))]).toEqual([before, ['out.html']]);
  });
});

describe.concurrent('the bytes', () => {
  test('depend on no time zone, locale, file time, location or output name', async () => {
    const files = { ...FILES, ...named('Zebra.js', 'äpfel.js', 'I.js', 'ı.js', 'a10.js', 'a9.js') };
    const first = await build(makeFolder(files), [], { env: { TZ: 'UTC', LC_ALL: 'C' } });
    const cwd = makeFolder(Object.fromEntries(Object.entries(files).reverse()));
    for (const path of Object.keys(files)) utimesSync(join(cwd, path), 1e9, 1e9);
    const env = { TZ: 'Asia/Kathmandu', LC_ALL: 'tr_TR.UTF-8' };
    await run(['snapshot', '-o', 'other name.html', '--jobs', '2'], { cwd, env });
    expect(read(cwd, 'other name.html')).toBe(read(first.output));
  });

  test('hold no path of the machine, and no name of an ignored file', async () => {
    const folder = makeFolder();
    commit(folder, { ...FILES, 'p.json': '{}' });
    writeFiles(folder, { 'list.txt': `${join(folder, 'README.md')}\n**\n!list.txt\n` });
    const [list, palette] = [join(folder, 'list.txt'), join(folder, 'p.json')];
    const { output } = await build(folder, [
      '-m',
      list,
      '--palette',
      palette,
      '--stage',
      'HEAD',
      '--stage',
      folder,
    ]);
    const { index, zip } = takeApart(read(output));
    const everything = read(output) + JSON.stringify(index) + zip.toString('latin1');
    expect(index.tabs).toEqual(['README.md']);
    for (const text of ['embedacode-test-', 'diary-of-ada']) expect(everything).not.toContain(text);
  });
});
