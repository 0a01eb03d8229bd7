import { chmodSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { build, commit, git, IS_WINDOWS, makeFolder, zipBytesOf } from '../support/cli.js';
import { LINK_SIGNATURE, reply, startGitHub } from '../support/github-server.js';
import { commitEntry, failure, makeHistory, textsOf, tracesOf, warningCodes } from './helpers.js';

const { folder, commits } = makeHistory();
const PAGE = 'https://github.com/acme/shop';
const start = (options) => startGitHub({ 'acme/shop': folder }, options);

describe('the URLs that people paste', () => {
  test.each([
    ['github:acme/shop', 'main', 'docs/guide.md'],
    ['github:acme/shop#release/2.x', 'release', 'docs/guide.md'],
    [`${PAGE}.git`, 'main', 'docs/guide.md'],
    [`${PAGE}/tree/v1`, 'v1', 'docs/guide.md'],
    [`${PAGE}/tree/release/2.x`, 'release', 'docs/guide.md'],
    [`${PAGE}/tree/release/2.x/docs`, 'release', 'guide.md'],
    [`${PAGE}/tree/builds/nightly/docs`, 'nightly', 'guide.md'],
    [`${PAGE}/tree/HEAD/docs`, 'main', 'guide.md'],
    [`${PAGE}/tree/<old>/docs`, 'old', 'guide.md'],
    [`${PAGE}/tree/<short>/docs`, 'old', 'guide.md'],
    [`${PAGE}/commit/<old>`, 'old', 'docs/guide.md'],
    [`${PAGE}/releases/tag/builds/nightly`, 'nightly', 'docs/guide.md'],
    [`${PAGE}/releases/latest`, 'v1', 'docs/guide.md'],
    [`${PAGE}/pull/7/files`, 'pull', 'docs/guide.md'],
    [
      'https://raw.githubusercontent.com/acme/shop/refs/heads/release/2.x/docs/guide.md',
      'release',
      'guide.md',
    ],
  ])('%s', async (pattern, expected, path) => {
    const github = await start();
    const source = pattern.replace('<old>', commits.old).replace('<short>', commits.old.slice(0, 8));
    const built = await build(source, [], github);
    const texts = await textsOf(built);
    expect(texts[path]).toBe(expected);
    expect(Object.keys(texts)).toHaveLength(path === 'guide.md' ? 1 : 3);
    expect(built.report.source).toMatchObject({ name: 'acme/shop', commit: commits[expected], url: PAGE });
    expect(built.report.warnings).toEqual([]);
    expect(github.asked('api').length).toBeLessThanOrEqual(4);
    expect(github.asked('archives')).toHaveLength(1);
  });

  test('owner/repo is fetched, with a word about it, only when no such folder exists', async () => {
    const github = await start();
    const local = await build('acme/shop', [], { ...github, cwd: makeFolder({ 'acme/shop/mine.txt': 'x' }) });
    expect([local.paths, github.requests]).toEqual([['mine.txt'], []]);
    expect((await build('acme/shop', [], github)).stderr).toContain('Fetching acme/shop');
  });

  test('a blob URL gives its one file, with links to it', async () => {
    const built = await build(`${PAGE}/blob/main/src/app.js#L2-L3`, [], await start());
    expect(await textsOf(built)).toEqual({ 'app.js': 'one;\ntwo;\nthree;\n' });
    expect(built.report.source).toMatchObject({
      fileUrl: `${PAGE}/blob/${commits.main}/src/`,
      rawUrl: `https://raw.githubusercontent.com/acme/shop/${commits.main}/src/`,
    });
  });

  test('--ref replaces the ref of a URL and keeps its folder', async () => {
    const github = await start();
    const built = await build(`${PAGE}/tree/builds/nightly/docs`, ['--ref', 'release/2.x'], github);
    expect(await textsOf(built)).toEqual({ 'guide.md': 'release' });
    expect(github.asked('api')).toHaveLength(4);
  });

  test.each([
    [PAGE, /commits\/HEAD/, 'main'],
    [`${PAGE}/pull/7`, /commits\/refs/, 'pull'],
  ])('%s works where the commits endpoint refuses its ref', async (source, endpoint, expected) => {
    const github = await start();
    github.fail(endpoint, reply(422));
    expect((await build(source, [], github)).report.source.commit).toBe(commits[expected]);
    expect(github.asked('api').length).toBeLessThanOrEqual(4);
  });

  test('it needs no git, and selection applies', async () => {
    const { env } = await start();
    const built = await build(PAGE, ['--exclude', '**/*.md'], { env: { ...env, PATH: makeFolder() } });
    expect(built.paths).toEqual(['src/app.js']);
  });
});

test.each([
  [['--include', 'app/(shop)/[id]/page.tsx'], ['app/(shop)/[id]/page.tsx']],
  [['--include', 'app/(shop)'], ['app/(shop)/[id]/page.tsx']],
  [['--include', 'node_modules/x/a.js'], ['node_modules/x/a.js']],
  [['--exclude', 'app/(shop)/[id]/page.tsx', '--exclude', 'node_modules'], ['app/i/page.tsx']],
])('%j selects from an archive what it selects from --ref', async (args, paths) => {
  const project = makeFolder();
  commit(project, { 'app/(shop)/[id]/page.tsx': 'a', 'app/i/page.tsx': 'b', 'node_modules/x/a.js': 'c' });
  const github = await startGitHub({ 'acme/shop': project });
  expect((await build(project, ['--ref', 'main', '--strict', ...args], github)).paths).toEqual(paths);
  expect((await build(PAGE, ['--strict', ...args], github)).paths).toEqual(paths);
});

describe('tokens', () => {
  const token = 'test-token-7be2';

  test.each([
    ['GITHUB_TOKEN', PAGE, { GITHUB_TOKEN: token }],
    ['GH_TOKEN', PAGE, { GH_TOKEN: token }],
    ['the URL', `https://me:${token}@github.com/acme/shop`, { GITHUB_TOKEN: 'another' }],
  ])('one in %s goes to the API and nowhere else', async (_, source, variables) => {
    const github = await start({ token });
    const built = await build(source, [], { env: { ...github.env, ...variables } });
    const sent = new Set(github.requests.map(({ host, authorization }) => `${host} ${authorization}`));
    expect([...sent]).toEqual([`api Bearer ${token}`, 'archives undefined']);
    expect(tracesOf(built, github.cache)).not.toMatch(new RegExp(`${token}|${LINK_SIGNATURE}`));
  });

  test('one follows a renamed repository, whose redirect is taken once', async () => {
    const github = await start({ token, renamed: { 'acme/store': 'acme/shop' } });
    const built = await build('github:acme/store', [], { env: { ...github.env, GITHUB_TOKEN: token } });
    expect(built.report.source.commit).toBe(commits.main);
    expect(github.asked('api').slice(0, 3)).toEqual([
      '/repos/acme/store/commits/HEAD',
      '/repositories/0/commits/HEAD',
      `/repositories/0/tarball/${commits.main}`,
    ]);
  });

  test('Enterprise Server is found at /api/v3 of GITHUB_SERVER_URL', async () => {
    const github = await start({ token, basePath: '/api/v3' });
    const server = github.api.url;
    const env = { ...github.env, GITHUB_API_URL: '', GITHUB_SERVER_URL: server, GH_ENTERPRISE_TOKEN: token };
    const { report } = await build(`${server}/acme/shop/tree/v1/docs`, [], { env });
    expect(report.source.rawUrl).toBe(`${server}/acme/shop/raw/${commits.v1}/docs/`);
  });
});

test('a commit gives the same ZIP from its folder, from --ref, over git and from GitHub', async () => {
  const files = {
    '.gitignore': '*.log\n',
    'tracked.log': 'kept although a rule matches it\n',
    'crlf.txt': 'a\r\nb\r\n',
    'empty.txt': '',
    'bytes.bin': Buffer.from(Array.from({ length: 700_000 }, (_, index) => (index * index) % 251)),
    'übung/文档 1.py': 'print(1)\n',
    [`${'deep/'.repeat(22)}file.txt`]: 'past the 100 characters of a tar header\n',
    'run.sh': '#!/bin/sh\n',
  };
  const project = makeFolder(files);
  chmodSync(join(project, 'run.sh'), 0o755);
  if (!IS_WINDOWS) {
    symlinkSync('../crlf.txt', join(project, 'übung/link.txt'));
    symlinkSync('../outside', join(project, 'dangling'));
  }
  git(project, 'init', '-q');
  git(project, 'add', '-f', 'tracked.log');
  commit(project);
  const github = await startGitHub({ 'acme/same': project });

  const fromFolder = await build(project, [], github);
  expect(fromFolder.paths).toEqual(expect.arrayContaining(Object.keys(files)));
  expect(fromFolder.report.source.commit).toBeUndefined();
  for (const [source, ...args] of [[project, '--ref', 'main'], [`file://${project}`], ['github:acme/same']]) {
    const built = await build(source, args, github);
    expect(built.paths, source).toEqual(fromFolder.paths);
    expect(zipBytesOf(built.output).equals(zipBytesOf(fromFolder.output)), source).toBe(true);
  }
});

describe('what an archive lacks', () => {
  const serve = (files) => {
    const project = makeFolder({ 'src/a.js': 'a', 'tests/a.test.js': 'b', ...files });
    commit(project);
    return startGitHub({ 'acme/shop': project }).then((github) => ({ ...github, project }));
  };

  test('a submodule', async () => {
    const github = await serve({ '.gitmodules': '[submodule "lib"]\n\tpath = vendor/lib\n\turl = ../lib\n' });
    commitEntry(github.project, '160000', 'vendor/lib', commits.main);
    const { report } = await build(PAGE, [], github);
    expect(report.warnings).toMatchObject([{ code: 'submodule', path: 'vendor/lib/' }]);
    expect(report.warnings[0].message).toContain('git clone --recurse-submodules');
    expect(report.skipped).toMatchObject([{ path: 'vendor/lib/', reason: 'submodule' }]);
    expect(warningCodes(await build(PAGE, ['--exclude', 'vendor/**'], github))).toEqual([]);
    expect(warningCodes(await build(`${PAGE}/tree/main/src`, [], github))).toEqual([]);
    expect(await failure(`${PAGE}/tree/main/vendor/lib`, [], github)).toContain('is a submodule');
  });

  test.each([
    ['in the archive', '/tests export-ignore\n'],
    ['that hides itself', '/tests export-ignore\n.gitattributes export-ignore\n'],
  ])('export-ignore, in a .gitattributes %s', async (_, attributes) => {
    const github = await serve({ '.gitattributes': attributes });
    const built = await build(PAGE, [], github);
    expect(built.paths).not.toContain('tests/a.test.js');
    expect(warningCodes(built)).toEqual(['export-ignore']);
    expect(built.report.warnings[0].message).toMatch(
      /export-ignore on \/tests.*git\+https:\/\/github.com\/acme\/shop.git/,
    );
    expect((await build(PAGE, ['--offline'], github)).report.warnings).toEqual(built.report.warnings);
    expect(await failure(`${PAGE}/tree/main/tests`, [], github)).toContain('export-ignore on /tests');
  });

  test('nothing, where the rules are about another folder', async () => {
    const github = await serve({
      '.gitattributes': '/tests export-ignore\n# * export-ignore\n* -export-subst\n',
    });
    expect(warningCodes(await build(`${PAGE}/tree/main/src`, [], github))).toEqual([]);
  });

  test('the content of an LFS file', async () => {
    const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'ab'.repeat(32)}\nsize 9\n`;
    const { report } = await build(PAGE, [], await serve({ 'photo.png': pointer }));
    expect(report.warnings).toMatchObject([{ code: 'lfs-pointer', path: 'photo.png' }]);
  });
});
