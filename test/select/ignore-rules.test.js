import { chmodSync, existsSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commit, git, makeFolder, writeFiles } from '../support/cli.js';
import { joined, named, plan, refusal, utf16 } from './support.js';

const WITHOUT_GIT = { PATH: makeFolder() };

function repository(files) {
  const folder = makeFolder(files);
  git(folder, 'init', '-q');
  return folder;
}

describe.concurrent('.gitignore', () => {
  test('a nested rule starts at its own folder', async () => {
    const folder = makeFolder({ 'pkg/.gitignore': '/out\n', ...named('pkg/out/a.js', 'out/b.js') });
    const { paths, skipped } = await plan(folder);
    expect(paths).toEqual(['out/b.js', 'pkg/.gitignore']);
    expect(skipped).toEqual([{ path: 'pkg/out/', reason: 'ignored', rule: 'pkg/.gitignore:1' }]);
  });

  test('rules above the source apply, and are named from the source', async () => {
    const folder = repository({ '.gitignore': '*.gen.ts\n', ...named('src/x.gen.ts', 'src/x.ts') });
    const { paths, left } = await plan(folder, ['./src']);
    expect(paths).toEqual(['x.ts']);
    expect(left).toEqual({ 'x.gen.ts': 'ignored ../.gitignore:1' });
  });

  test('an ignored folder that is the source is packed, under the other rules', async () => {
    const folder = repository({ '.gitignore': 'dist\n*.map\n', ...named('dist/a.js', 'dist/a.js.map') });
    expect((await plan(folder, ['./dist'])).paths).toEqual(['a.js']);
  });

  test('naming a folder lifts no rule on the same line of another file', async () => {
    const rules = { '.gitignore': '*.key\n', 'pkg/.gitignore': 'out\n' };
    const folder = repository({ ...rules, ...named('pkg/out/a.js', 'pkg/out/private.key') });
    expect((await plan(folder, ['pkg', '--include', 'out'])).paths).toEqual(['out/a.js']);
  });

  test('a tracked file is in although a rule matches it, and a deleted one is not', async () => {
    const folder = makeFolder();
    commit(folder, named('dist/kept.js', 'a.log', 'gone.js'));
    writeFiles(folder, { '.gitignore': 'dist\n*.log\n', ...named('dist/new.js', 'b.log') });
    rmSync(join(folder, 'gone.js'));
    expect(await plan(folder)).toMatchObject({ paths: ['.gitignore', 'a.log', 'dist/kept.js'], codes: [] });
  });

  test('case counts unless core.ignoreCase is set', async () => {
    const folder = repository({ '.gitignore': 'build\n', ...named('Build/a.js') });
    git(folder, 'config', 'core.ignoreCase', 'false');
    expect((await plan(folder)).paths).toEqual(['.gitignore', 'Build/a.js']);
    git(folder, 'config', 'core.ignoreCase', 'true');
    for (const env of [{}, WITHOUT_GIT])
      expect((await plan(folder, [], { env })).paths).toEqual(['.gitignore']);
  });

  test.for([
    ['with CRLF and a BOM', '\ufeffprivé\r\n*.log\r\n', []],
    ['as UTF-16', utf16('\ufeffprivé\r\n*.log\r\n'), ['ignore-encoding']],
    ['as Windows-1252', Buffer.from('privé\r\n*.log\r\n', 'latin1'), ['ignore-encoding']],
    ['with UTF-16 appended', joined('*.log\n', utf16('privé\r\n文档/\r\n')), ['ignore-encoding']],
    ['with UTF-16 appended to its last line', joined('*.log', utf16('privé\r\n')), ['ignore-encoding']],
    ['with UTF-16 in the middle', joined('# a\n', utf16('\ufeff*.log\r\n'), 'privé\n'), ['ignore-encoding']],
    ['as UTF-16 with UTF-8 appended', joined(utf16('\ufeffprivé\r\n'), '*.log\n'), ['ignore-encoding']],
  ])('saved %s, its rules apply', async ([, rules, expected]) => {
    const folder = makeFolder({ '.gitignore': rules, ...named('privé', 'a.log', 'a.js') });
    const { paths, codes } = await plan(folder, ['--exclude', '.gitignore']);
    expect({ paths, codes }).toEqual({ paths: ['a.js'], codes: expected });
  });

  test('one that is a link is not read', async () => {
    const folder = makeFolder({ rules: '*.js\n', ...named('a.js') });
    symlinkSync('rules', join(folder, '.gitignore'));
    expect((await plan(folder)).paths).toContain('a.js');
  });

  test('when all is ignored, the error names the rule', async () => {
    const folder = makeFolder({ '.gitignore': '# all\n*\n', ...named('a.js') });
    expect(await refusal(folder, ['snapshot'])).toMatch(/\.gitignore:2[^]*--no-gitignore/);
  });

  test('--no-gitignore lifts the rules, but not the defaults', async () => {
    const files = named('a.log', 'node_modules/x/i.js', '.DS_Store', 'img/Thumbs.db', '.hg/store', '.svn/db');
    const { paths, left } = await plan(repository({ '.gitignore': '*.log\n', ...files }), ['--no-gitignore']);
    expect(paths).toEqual(['.gitignore', 'a.log']);
    expect(left).toEqual({
      '.DS_Store': 'default-exclude .DS_Store',
      '.git/': 'version-control .git',
      '.hg/': 'version-control .hg',
      '.svn/': 'version-control .svn',
      'img/Thumbs.db': 'default-exclude Thumbs.db',
      'node_modules/': 'default-exclude node_modules',
    });
  });

  test('node_modules is in where it is tracked or asked for', async () => {
    const folder = makeFolder();
    commit(folder, named('node_modules/kept.js'));
    writeFiles(folder, named('node_modules/lit/a.js'));
    expect((await plan(folder)).paths).toEqual(['node_modules/kept.js']);
    expect((await plan(folder, ['--include', 'node_modules/lit/**'])).paths).toEqual([
      'node_modules/lit/a.js',
    ]);
  });

  test('an ignored folder is never entered', async () => {
    // Reading this .gitignore would give a warning.
    const folder = makeFolder({ '.gitignore': 'cache/\n', 'cache/.gitignore': utf16('\ufeff!*\r\n') });
    const { left, codes } = await plan(folder);
    expect({ left, codes }).toEqual({ left: { 'cache/': 'ignored .gitignore:1' }, codes: [] });
  });
});

describe.concurrent('repositories', () => {
  test('.gitignore wins over info/exclude, which wins over the global file', async () => {
    const home = makeFolder({ '.config/git/ignore': '*.a\n*.b\n' });
    const folder = repository({ '.gitignore': '!keep.c\n', ...named('x.a', 'x.b', 'x.c', 'keep.c') });
    writeFiles(folder, { '.git/info/exclude': '!*.b\n*.c\n' });
    const { paths, left } = await plan(folder, [], { env: { HOME: home, USERPROFILE: home } });
    expect(paths).toEqual(['.gitignore', 'keep.c', 'x.b']);
    expect(left).toMatchObject({
      'x.a': 'ignored core.excludesFile:1',
      'x.c': 'ignored .git/info/exclude:2',
    });
  });

  test('core.excludesFile is followed, with git and without', async () => {
    const home = makeFolder({ '.gitconfig': '[core]\n\texcludesFile = ~/my rules\n', 'my rules': '*.a\n' });
    const folder = repository(named('x.a', 'x.b'));
    for (const env of [{}, WITHOUT_GIT]) {
      const found = await plan(folder, [], { env: { ...env, HOME: home, USERPROFILE: home } });
      expect(found).toMatchObject({ paths: ['x.b'], codes: [] });
    }
  });

  test('a worktree has its own index and the main info/exclude', async () => {
    const main = makeFolder();
    commit(main, named('tracked.tmp'));
    writeFiles(main, { '.git/info/exclude': '*.tmp\n' });
    const worktree = join(makeFolder(), 'second');
    git(main, 'worktree', 'add', '-q', worktree);
    const { paths, left } = await plan(writeFiles(worktree, named('new.tmp')));
    expect(paths).toEqual(['tracked.tmp']);
    expect(left).toEqual({ '.git': 'version-control .git', 'new.tmp': 'ignored .git/info/exclude:1' });
  });

  test('a submodule is in under its own rules, or warned of when it is empty', async () => {
    const library = makeFolder();
    commit(library, { '.gitignore': '*.o\n', ...named('lib.c') });
    const folder = repository({});
    git(folder, '-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', library, 'vendor/lib');
    commit(folder, { '.gitignore': 'vendor\n*.txt\n' });
    writeFiles(folder, named('vendor/lib/lib.o', 'vendor/lib/new.txt', 'vendor/other.c'));
    const inside = ['vendor/lib/.gitignore', 'vendor/lib/lib.c', 'vendor/lib/new.txt'];
    expect((await plan(folder)).paths).toEqual(['.gitignore', '.gitmodules', ...inside]);

    git(folder, 'submodule', 'deinit', '-q', '-f', 'vendor/lib');
    const { left, codes } = await plan(folder);
    expect([left['vendor/lib/'], codes]).toEqual(['submodule not checked out', ['submodule']]);
  });

  test('a nested repository is in under its own rules, unless it is ignored', async () => {
    const folder = repository({ '.gitignore': '*.txt\nhidden\n', ...named('inner/a.txt', 'hidden/b.c') });
    for (const name of ['inner', 'hidden']) commit(join(folder, name));
    writeFiles(folder, { 'inner/.git/info/exclude': '*.o\n', ...named('inner/a.o', 'inner/b.txt') });
    const { paths, left } = await plan(folder);
    expect(paths).toEqual(['.gitignore', 'inner/a.txt', 'inner/b.txt']);
    expect(left['inner/a.o']).toBe('ignored inner/.git/info/exclude:1');
  });

  test('no program that the config names is run', async () => {
    const folder = makeFolder();
    commit(folder, { '.gitattributes': '* filter=x diff=x\n', ...named('a.js') });
    const tools = makeFolder({ program: '#!/bin/sh\ntouch "$0.ran"\n' });
    const program = join(tools, 'program');
    chmodSync(program, 0o755);
    const keys = 'core.fsmonitor core.pager pager.ls-files filter.x.clean filter.x.smudge diff.x.textconv';
    for (const key of keys.split(' ')) git(folder, 'config', key, program);
    writeFiles(folder, { 'a.js': 'changed\n' });

    expect((await plan(folder, ['--diff', 'HEAD'])).paths).toEqual(['.gitattributes', 'a.js']);
    expect(existsSync(`${program}.ran`)).toBe(false);
    git(folder, 'status');
    expect(existsSync(`${program}.ran`)).toBe(true);
  });

  test('a repository that git cannot read gives a warning, and the rules still apply', async () => {
    const folder = repository({ '.gitignore': '*.log\n', ...named('a.log') });
    writeFiles(folder, { '.git/index': 'broken' });
    expect(await plan(folder)).toMatchObject({ paths: ['.gitignore'], codes: ['git-unusable'] });
  });
});
