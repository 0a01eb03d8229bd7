import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inspect } from '../../dist/index.js';
import { executablesInIndex } from '../../src/core/sources/folder/read-index.ts';
import { named, plan } from '../select/support.js';
import { build, commit, git, makeFolder, run, writeFiles, zipOf } from '../support/cli.js';

/** Options that make the command see another system. See simulate.js. */
const simulating = (answers, env) => ({
  env: {
    ...env,
    NODE_OPTIONS: `--import=${new URL('simulate.js', import.meta.url)}`,
    SIMULATE: JSON.stringify(answers),
  },
});

test('a folder of OneDrive is packed, though Windows lists it as a link', async () => {
  const folder = makeFolder({
    ...named('a.js', 'Synced/b.js', 'Synced/d/c.js', 'Synced/out/e.js'),
    '.gitignore': 'out/',
  });
  const { paths, left } = await plan(folder, ['--strict'], simulating({ cloudFolder: 'Synced' }));
  expect(paths).toEqual(['.gitignore', 'Synced/b.js', 'Synced/d/c.js', 'a.js']);
  expect(left).toEqual({ 'Synced/out/': 'ignored .gitignore:1' });
});

describe('names that macOS has decomposed', () => {
  const onDisk = (...paths) => named(...paths.map((path) => path.normalize('NFD')));
  const MAC = simulating({ platform: 'darwin' });

  test('are ignored, named and packed in their composed form', async () => {
    const folder = makeFolder({
      ...onDisk('Lösungen/a.py', 'Übung/Lösung.py', 'Übung/größe.py'),
      '.gitignore': 'Lösungen/\n',
      ['Übung/.gitignore'.normalize('NFD')]: '/Lösung.*\n',
      'list.json': JSON.stringify({
        include: ['Übung'],
        files: ['Übung/größe.py'],
        tour: [{ file: 'Übung/größe.py' }],
      }),
    });
    expect((await plan(folder, [], MAC)).left).toEqual({
      'Lösungen/': 'ignored .gitignore:1',
      'Übung/Lösung.py': 'ignored Übung/.gitignore:1',
    });
    const { output } = await build(folder, ['-m', join(folder, 'list.json'), '--strict'], MAC);
    expect(Object.keys(await zipOf(output))).toEqual(['Übung/.gitignore', 'Übung/größe.py']);
  });

  test('match globs on every system', async () => {
    const folder = makeFolder(onDisk('Übung/Lösungen/a.py', 'Übung/b.py', 'c.py'));
    const { paths, codes } = await plan(folder, ['--include', 'Übung/**/*.py', '--exclude', 'Lös*']);
    expect([paths.map((path) => path.normalize()), codes]).toEqual([['Übung/b.py'], []]);
  });
});

describe('a file that a scanner holds', () => {
  const holding = (call, name, code, times = 3) => simulating({ held: { call, name, code, times } });

  test.each([
    ['renameSync', 'EPERM'],
    ['readFileSync', 'EBUSY'],
  ])('is replaced once %s stops giving %s', async (call, code) => {
    const { output } = await build(makeFolder(named('old.js')));
    const args = ['snapshot', makeFolder(named('new.js')), '-o', output];
    expect(await run(args, holding(call, 'out.html', code))).toMatchObject({ code: 0 });
    expect(Object.keys(await zipOf(output))).toEqual(['new.js']);
  });

  test('is overwritten by extract --force', async () => {
    const { output } = await build(makeFolder({ 'a.txt': 'new' }));
    const target = makeFolder({ 'a.txt': 'old' });
    await run(['extract', output, '-o', target, '--force'], holding('rmSync', 'a.txt', 'EBUSY'));
    expect(readFileSync(join(target, 'a.txt'), 'utf8')).toBe('new');
  });

  test('and never lets go is an error that leaves nothing behind', async () => {
    const target = makeFolder();
    const args = ['snapshot', makeFolder(named('a.js')), '-o', join(target, 'out.html')];
    const { code, stderr } = await run(args, holding('renameSync', 'out.html', 'EBUSY', 1_000));
    expect([code, readdirSync(target)]).toEqual([1, []]);
    expect(stderr).toContain('another program is using it');
  });
});

describe('the executable bit, where the disk has none', () => {
  const LONG = `deep/${'long-name-'.repeat(15)}`;

  function makeCheckout(...initFlags) {
    const folder = makeFolder(named('a.txt', 'bin/run.sh', 'bin/über.sh', `${LONG}.txt`, 'z.sh'));
    git(folder, 'init', '-q', ...initFlags);
    commit(folder);
    git(folder, 'update-index', '--chmod=+x', 'bin/run.sh', 'bin/über.sh', 'z.sh');
    return folder;
  }
  const EXECUTABLES = ['bin/run.sh', 'bin/über.sh', 'z.sh'];
  const indexOf = (folder) => readFileSync(join(folder, '.git', 'index'));

  async function executablesOf(source, options) {
    const { files } = await inspect((await build(source, [], options)).output);
    return files.filter(({ executable }) => executable).map(({ path }) => path);
  }

  test('comes from git on Windows, for a folder or one file, and from its index without git', async () => {
    const folder = makeCheckout();
    const windows = (env) => simulating({ platform: 'win32' }, env);
    expect(await executablesOf(folder, windows())).toEqual(EXECUTABLES);
    expect(await executablesOf(join(folder, 'bin', 'run.sh'), windows())).toEqual(['run.sh']);
    expect(await executablesOf(join(folder, 'bin'), windows({ PATH: makeFolder() }))).toEqual([
      'run.sh',
      'über.sh',
    ]);
  });

  test('comes from git where core.fileMode is off', async () => {
    const folder = makeCheckout();
    git(folder, 'config', 'core.fileMode', 'false');
    chmodSync(join(folder, 'a.txt'), 0o777);
    expect(await executablesOf(folder)).toEqual(EXECUTABLES);
  });

  test.each([
    ['sha1', 20],
    ['sha256', 32],
  ])('is read from each version of a %s index', (format, hashBytes) => {
    const folder = makeCheckout(`--object-format=${format}`);
    const read = () => [indexOf(folder)[7], executablesInIndex(indexOf(folder), hashBytes)];
    expect(read()).toEqual([2, EXECUTABLES]);
    git(writeFiles(folder, named('b.txt')), 'add', '--intent-to-add', 'b.txt');
    expect(read()).toEqual([3, EXECUTABLES]);
    git(folder, 'update-index', '--index-version', '4');
    expect(read()).toEqual([4, EXECUTABLES]);

    const whole = indexOf(folder);
    const at = fc.noBias(fc.nat(whole.length - 1));
    const damaged = fc.property(at, at, fc.nat(255), (length, position, byte) => {
      const index = Buffer.from(whole).fill(byte, position, position + 1);
      return Array.isArray(executablesInIndex(index.subarray(0, length), hashBytes));
    });
    fc.assert(damaged, { seed: 1, numRuns: 500 });
  });
});
