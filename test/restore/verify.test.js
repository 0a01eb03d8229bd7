import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { verify } from '../../dist/index.js';
import { GITHUB_TOKEN } from '../secrets/fake-secrets.js';
import { refusal } from '../select/support.js';
import { build, commit, git, makeFolder, run, writeFiles } from '../support/cli.js';
import { comparableWith, makeVariedProject } from '../support/same-bytes.js';
import { altered } from './payloads.js';

const FILES = {
  'README.md': '# Mill\n',
  'src/app.py': 'def grind():\n    return 1\n',
  'src/übung.py': 'x = 1\r\n',
  'run.sh': 'echo grind\n',
  'logo.bin': Buffer.from([0, 255, 1]),
};
const NO_DIFFERENCE = { changed: [], missing: [], extra: [] };

function makeRelease(files = {}) {
  const folder = makeFolder({ ...FILES, ...files }, 'mill');
  chmodSync(join(folder, 'run.sh'), 0o755);
  symlinkSync('README.md', join(folder, 'LINK.md'));
  commit(folder, {}, 'v1');
  return folder;
}

describe('verify', () => {
  const folder = makeRelease();
  let output;
  beforeAll(async () => {
    ({ output } = await build(folder, ['--ref', 'v1']));
    rmSync(join(folder, 'logo.bin'));
    chmodSync(join(folder, 'run.sh'), 0o644);
    commit(folder, { 'src/übung.py': 'x = 1\n', 'new.txt': 'new\n' }, 'v2');
  });

  test('passes against the tag, and says what it compared', async () => {
    const { code, stdout, stderr } = await run(['verify', output, '.', '--ref', 'v1'], { cwd: folder });
    expect([code, stdout]).toEqual([0, '']);
    expect(stderr).toContain('Matches . at v1: 6 files the same, 0 changed, 0 missing, 0 extra.');
  });

  test.for([[['--ref', 'v2']], [[]]])('lists what is changed, missing and extra: %j', async ([args]) => {
    const { code, stdout } = await run(['verify', output, '--json', ...args], { cwd: folder });
    expect(code).toBe(1);
    expect(JSON.parse(stdout)).toEqual({
      same: 3,
      changed: ['run.sh', 'src/übung.py'],
      missing: ['new.txt'],
      extra: ['logo.bin'],
    });
  });

  test.for(['zip', 'tar.gz', 'tar'])('reads a release’s .%s, with or without its folder', async (type) => {
    for (const prefix of ['mill-1/', '']) {
      const source = join(makeFolder(), `mill.${type}`);
      git(folder, 'archive', `--prefix=${prefix}`, '-o', source, 'v1');
      expect(await verify(output, { source })).toEqual({ same: 6, ...NO_DIFFERENCE });
      git(folder, 'archive', `--prefix=${prefix}`, '-o', source, 'v2');
      expect(await verify(output, { source })).toMatchObject({ missing: ['new.txt'], extra: ['logo.bin'] });

      writeFileSync(source, readFileSync(source).subarray(0, 300));
      expect(await refusal(folder, ['verify', output, source])).toMatch(/Cannot read the archive[^]*again/);
    }
  });

  test('needs none of the flags of the build, and takes a subset only when told to', async () => {
    const subset = await build(folder, ['--ref', 'v1', '--exclude', 'src/app.py', '--format', 'static']);
    const args = ['verify', subset.output, folder, '--ref', 'v1'];
    expect(await run(args)).toMatchObject({ code: 1, stdout: 'missing: src/app.py\n' });
    expect((await run([...args, '--allow-missing'])).code).toBe(0);
    expect((await run(['verify', subset.output, folder, '--allow-missing'])).code).toBe(1);
  });

  test('runs no filter that the repository names', async () => {
    const trap = makeRelease({ '.gitattributes': '*.py filter=trap\n' });
    const built = await build(trap);
    const sign = join(dirname(trap), 'ran');
    for (const kind of ['clean', 'smudge']) git(trap, 'config', `filter.trap.${kind}`, `tee '${sign}'`);
    writeFiles(trap, { 'src/app.py': 'changed\n' });
    expect((await verify(built.output, { source: trap })).changed).toEqual(['src/app.py']);
    expect((await verify(built.output, { source: trap, ref: 'v1' })).changed).toEqual([]);
    await build(trap, ['--diff', 'v1']);
    expect(() => readFileSync(sign)).toThrow('ENOENT');
  });

  test('a forged ZIP does not pass, though the page’s checksum fits it', async () => {
    const forged = join(makeFolder(), 'forged.html');
    const other = await build(makeRelease({ 'src/app.py': 'def grind():\n    return 2\n' }), ['--ref', 'v1']);
    let zip;
    altered(readFileSync(other.output, 'utf8'), (parts) => ({ zip } = parts));
    writeFileSync(
      forged,
      altered(readFileSync(output, 'utf8'), (parts) => (parts.zip = zip)),
    );
    expect((await run(['verify', forged, folder, '--ref', 'v1'])).code).toBe(1);
    expect((await run(['snapshot', folder, '--ref', 'v1', '-o', forged, '--check'])).code).toBe(1);
  });
});

describe('a snapshot of a commit', () => {
  test('counts what was left out, and names none of it', async () => {
    const folder = makeRelease({ 'zebra-keys.txt': GITHUB_TOKEN });
    const { output } = await build(folder, ['--ref', 'v1', '--exclude', 'src/app.py', '--format', 'static']);
    const sentence = 'Left out of this commit: 2 files (1 excluded, 1 for a credential).';
    const { stdout } = await run(['inspect', output]);
    expect(stdout).toContain(sentence);
    expect(stdout).not.toContain('whole');
    expect(readFileSync(output, 'utf8')).toContain(sentence);
    expect(readFileSync(output, 'utf8')).not.toMatch(/zebra|app\.py/);
  });

  test('is the same from clones in folders of other names', async () => {
    const origin = makeRelease();
    const pages = ['one', 'another'].map(async (name) => {
      const clone = makeFolder({}, name);
      git(clone, 'clone', '-q', origin, '.');
      const { output } = await build('.', ['--ref', 'v1', '--title', 'Mill v1'], { cwd: clone });
      return readFileSync(output, 'latin1');
    });
    const [first, second] = await Promise.all(pages);
    expect(first === second).toBe(true);
  });
});

describe('an edit to the page', () => {
  const folder = makeRelease();
  const EDITS = {
    'an added script': (html) => html.replace('</body>', '<script>alert(1)</script></body>'),
    'a script after the end': (html) => `${html}<script>alert(1)</script>`,
    'another title': (html) => html.replace('<title>', '<title>x'),
    'other data, with its checksum': (html) => altered(html, ({ index }) => (index.files[0].language = 'c')),
  };

  describe.each(['page', 'static', 'embed'])('of format %s', (format) => {
    const flags = ['--format', format];
    let output, html;
    beforeAll(async () => {
      ({ output } = await build(folder, flags));
      html = readFileSync(output, 'utf8');
    });
    const check = () => run(['snapshot', folder, '-o', output, '--check', ...flags]);

    test('none passes', async () => {
      expect((await check()).code).toBe(0);
      expect((await run(['inspect', output])).stdout).toContain('Checked: the HTML around the data');
    });

    const edits =
      format === 'embed' ? ['other data, with its checksum', 'a script after the end'] : Object.keys(EDITS);
    test.for(edits)('%s fails --check', async (name) => {
      const edited = EDITS[name](html);
      expect(edited === html).toBe(false);
      writeFileSync(output, edited);
      const { code, stderr } = await check();
      expect([code, stderr]).toEqual([1, expect.stringContaining('edited')]);
      if (name.includes('script'))
        expect((await run(['inspect', output])).stdout).toContain('THE PAGE IS NOT AS EMBEDACODE WROTE IT');
    });
  });
});

test.for(['page', 'embed'])('--check passes on a %s that another zlib deflated', async (format) => {
  const folder = makeVariedProject();
  const { output } = await build(folder, ['--format', format], { env: comparableWith('another') });
  expect((await run(['snapshot', folder, '-o', output, '--check', '--format', format])).code).toBe(0);
});

test('inspect --sha256 lists the files as sha256sum does', async () => {
  const { output } = await build(makeFolder(FILES));
  const lines = Object.entries(FILES).map(
    ([path, content]) => `${createHash('sha256').update(content).digest('hex')}  ${path}`,
  );
  const { stdout } = await run(['inspect', output, '--sha256']);
  expect(stdout.trimEnd().split('\n').sort()).toEqual(lines.sort());
});
