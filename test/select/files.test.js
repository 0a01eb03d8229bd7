import { execFileSync } from 'node:child_process';
import {
  closeSync,
  linkSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  truncateSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { snapshot } from '../../dist/index.js';
import {
  BIN,
  build,
  cleanEnvironment,
  IS_WINDOWS,
  makeFolder,
  ROOT,
  run,
  writeFiles,
  zipOf,
} from '../support/cli.js';
import { joined, named, plan, refusal, utf16 } from './support.js';

describe.concurrent('names and kinds of file', () => {
  test.skipIf(IS_WINDOWS)('unusual names are the same in the report and the ZIP', async () => {
    const files = named('a "quoted" name.txt', "it's.txt", 'line\nbreak/x', 'übung/naïve.py', '文档/说明.md');
    const { paths, output } = await build(makeFolder(files));
    expect(paths).toEqual(Object.keys(files));
    expect(Object.keys(await zipOf(output))).toEqual(paths);
  });

  test('names that differ in case are both in, with a warning', async () => {
    // Inline, because not every disk can hold both.
    const input = JSON.stringify({
      include: ['*'],
      files: [
        { path: 'Readme.md', content: 'b' },
        { path: 'README.md', content: 'c' },
      ],
    });
    const { paths, codes, messages } = await plan(makeFolder(named('a')), ['-m', '-'], { input });
    expect({ paths, codes }).toEqual({ paths: ['README.md', 'Readme.md', 'a'], codes: ['case-clash'] });
    expect(messages).toContain('clash on Windows and macOS');
  });

  test.skipIf(IS_WINDOWS)('only a link to a selected file is packed', async () => {
    const folder = makeFolder({ '.gitignore': 'private\n', ...named('a.js', 'private') });
    const outside = join(makeFolder(named('outside')), 'outside');
    const links = {
      alias: 'a.js',
      chain: 'alias',
      dangling: 'none',
      hidden: 'private',
      loop: '.',
      out: outside,
      self: 'self',
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, name));
    execFileSync('mkfifo', [join(folder, 'pipe'), join(folder, 'embedacode.json')]);

    const { paths, report, output } = await build(folder);
    expect(paths).toEqual(['.gitignore', 'a.js', 'alias', 'chain']);
    expect(String((await zipOf(output)).chain)).toBe('a.js\n');
    expect(Object.fromEntries(report.skipped.map(({ path, reason }) => [path, reason]))).toEqual({
      ...{ dangling: 'link', hidden: 'link', loop: 'link', out: 'link', self: 'link' },
      ...{ pipe: 'special', 'embedacode.json': 'special', private: 'ignored' },
    });
    const listed = await plan(folder, ['-m', '-'], { input: 'a.js\nout\n' });
    expect(listed.messages).toBe('stdin:2: the link out was left out (it dangles or leaves the source).');
  });

  test('binary files are listed, and exact in the ZIP', async () => {
    const bytes = Buffer.from(Array.from({ length: 512 }, (_, at) => (at * 37) % 256));
    const files = {
      'a.jar': joined('PK\x03\x04', bytes),
      'b.png': joined([0x89], 'PNG\r\n\x1a\n', bytes),
      'c.woff2': joined('wOF2', bytes),
    };
    const { report, output } = await build(makeFolder(files));
    expect(report.files.map(({ view }) => view)).toEqual(['binary', 'binary', 'binary']);
    expect(await zipOf(output)).toEqual(files);
  });

  test('a Git LFS pointer is text, with a warning', async () => {
    const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'ab'.repeat(32)}\nsize 12345\n`;
    const { files, warnings } = await plan(makeFolder({ 'photo.png': pointer }));
    expect(files).toMatchObject([{ path: 'photo.png', language: 'plain', view: 'full' }]);
    expect(warnings).toMatchObject([{ code: 'lfs-pointer', path: 'photo.png' }]);
  });
});

describe.concurrent('earlier output', () => {
  test('snapshots are never packed, but a page that holds an embed is', async () => {
    const folder = makeFolder(named('src/a.js'));
    const made = async (...args) => (await run(['snapshot', '-o', '-', ...args], { cwd: folder })).stdout;
    const [page, embed] = await Promise.all([made(), made('--format', 'embed')]);
    writeFiles(folder, {
      'lesson2.html': page,
      'embed.html': embed,
      'powershell.html': utf16(`\ufeff${page}`),
      'src/out.html': page,
      'post.md': `<!-- embedacode demo -->\n# Post\n${embed}`,
      'post2.md': `${embed}\nThat was it.\n`,
      'shell.html': readFileSync(join(ROOT, 'templates/page/shell.html')),
    });
    const { paths, left } = await plan(folder, ['-o', 'src/out.html']);
    expect(paths).toEqual(['post.md', 'post2.md', 'shell.html', 'src/a.js']);
    expect(left).toMatchObject({
      'lesson2.html': 'snapshot made by embedacode',
      'src/out.html': 'output --output',
    });
  });

  test('nor is the file that the shell sends standard output to', () => {
    const folder = makeFolder(named('a.js'));
    const descriptor = openSync(join(folder, 'out.html'), 'w');
    const options = { cwd: folder, env: cleanEnvironment(), stdio: ['ignore', descriptor, 'ignore'] };
    execFileSync(process.execPath, [BIN, 'snapshot', '-o', '-'], options);
    closeSync(descriptor);
    return expect(zipOf(join(folder, 'out.html'))).resolves.toEqual({ 'a.js': Buffer.from('a.js\n') });
  });
});

describe('limits', () => {
  test('too many bytes are refused before they are read', async () => {
    const folder = makeFolder(named('videos/a.bin', 'data/b.bin', 'a.js'));
    // Sparse, and larger than Node can read.
    truncateSync(join(folder, 'videos/a.bin'), 5 * 2 ** 30);
    truncateSync(join(folder, 'data/b.bin'), 2 ** 28);
    expect(await refusal(folder, ['snapshot', '--no-caps'])).toMatch(
      /limit of 256 MB\. Largest: videos\/ .*, data\/ /,
    );
    expect((await plan(folder, ['--exclude', '*.bin'])).paths).toEqual(['a.js']);
  });

  test('too many files are refused, counting all stages together', async () => {
    // What stages share counts once, so each starts a folder deeper and sees the files under other paths.
    const many = 'many/'.repeat(11);
    const folder = makeFolder(named(`${many}0`));
    for (let at = 1; at < 5_001; at++) linkSync(join(folder, `${many}0`), join(folder, many + at));
    const stages = Array.from({ length: 10 }, (_, depth) => `--stage=./${'many/'.repeat(depth + 1)}`);
    expect(await refusal(folder, ['snapshot', ...stages])).toMatch(
      /50,010 files .* 50,000 files\. Largest: many\//,
    );
  });

  test('past --max-files the default file stays in the tree, then the shallowest', async () => {
    const folder = makeFolder(named('a/b/deep.js', 'a/b/start.js', 'a/mid.js', 'top.js'));
    const { report, output } = await build(folder, ['--max-files', '2', '--default-file', 'a/b/start.js']);
    expect(report.files.filter(({ view }) => view === 'full').map(({ path }) => path)).toEqual([
      'a/b/start.js',
      'top.js',
    ]);
    expect(report.notices).toMatchObject([{ code: 'max-files', paths: ['a/b/deep.js', 'a/mid.js'] }]);
    expect(Object.keys(await zipOf(output))).toHaveLength(4);
  });
});

describe('what cannot be read', () => {
  test('a folder whose path is too long, even for root, is a warning', async () => {
    const half = Array(12).fill('d'.repeat(200)).join('/');
    const folder = makeFolder(named('a.js'));
    const spare = makeFolder();
    for (const root of [folder, spare]) mkdirSync(join(root, half), { recursive: true });
    renameSync(spare, join(folder, half, 'rest'));
    try {
      const { paths, codes, skipped } = await plan(folder);
      expect({ paths, codes }).toEqual({ paths: ['a.js'], codes: ['unreadable'] });
      expect(skipped).toMatchObject([{ reason: 'unreadable', rule: 'the name is too long' }]);
    } finally {
      renameSync(join(folder, half, 'rest'), spare);
    }
  });

  test.skipIf(IS_WINDOWS)(
    'so is a file that vanishes, or becomes a link or a pipe, after it was listed',
    async () => {
      const source = makeFolder(named('one/a', 'two/a', 'two/gone', 'two/link', 'two/pipe', 'private'));
      let hasMeddled = false;
      // All stages are listed before the first is read.
      const onProgress = () => {
        if (hasMeddled) return;
        hasMeddled = true;
        for (const name of ['gone', 'link', 'pipe']) rmSync(join(source, 'two', name));
        symlinkSync('../private', join(source, 'two/link'));
        execFileSync('mkfifo', [join(source, 'two/pipe')]);
      };
      const { files, warnings } = await snapshot({
        source,
        stage: ['./one', './two'],
        output: '-',
        onProgress,
      });
      expect(files.map(({ path }) => path)).toEqual(['a']);
      expect(warnings.map(({ code, message }) => `${code}: ${message}`)).toEqual([
        'unreadable: gone was left out: it does not exist.',
        'unreadable: link was left out: it is no longer a regular file.',
        'unreadable: pipe was left out: it is no longer a regular file.',
      ]);
    },
  );
});
