import { chmodSync, existsSync, readdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeEach, describe, expect, test } from 'vitest';
import { build, commit, git, IS_WINDOWS, makeFolder, writeFiles } from '../support/cli.js';
import { listen, startGitHub } from '../support/github-server.js';
import {
  commitEntry,
  failure,
  filesUnder,
  makeHistory,
  serveGit,
  textsOf,
  tracesOf,
  warningCodes,
} from './helpers.js';

const { folder, commits } = makeHistory();
const urlOf = (path) => pathToFileURL(path).href;
const guideOf = async (built) => (await textsOf(built))['docs/guide.md'];

let github;
beforeEach(async () => void (github = await startGitHub({})));
const withEnv = (variables) => ({ env: { ...github.env, ...variables } });

function makeProgram(name, script) {
  const path = join(makeFolder({ [name]: `#!/bin/sh\n${script}\n` }), name);
  chmodSync(path, 0o755);
  return path;
}

describe.each([
  ['a local repository', folder],
  ['a file:// URL', urlOf(folder)],
])('--ref on %s', (_, source) => {
  test.each([
    ['v1', 'v1'],
    ['release/2.x', 'release'],
    ['builds/nightly', 'nightly'],
    ['refs/pull/7/head', 'pull'],
    ['<old>', 'old'],
    ['<short>', 'old'],
  ])('%s', async (pattern, expected) => {
    const ref = pattern.replace('<old>', commits.old).replace('<short>', commits.old.slice(0, 8));
    const built = await build(source, ['--ref', ref], github);
    expect(await guideOf(built)).toBe(expected);
    const named = pattern.startsWith('<') ? {} : { ref: pattern.replace('refs/pull/7/head', 'pull/7') };
    expect(built.report.source).toEqual({ name: 'shop', commit: commits[expected], ...named });
  });

  test.each([
    ['mian', 'has no branch, tag or commit "mian". Did you mean "main"?'],
    ['--all', 'has no branch, tag or commit "--all"'],
    ['f'.repeat(40), 'has no branch, tag or commit "ffff'],
  ])('%s is not found', async (ref, expected) => {
    expect(await failure(source, [`--ref=${ref}`], github)).toContain(expected);
  });
});

describe('a local repository', () => {
  test('its work tree is neither read nor changed', async () => {
    const project = makeFolder();
    commit(project, { 'src/[id]/a.txt': 'committed', 'src/i/b.txt': 'b' }, 'v1');
    writeFiles(project, { 'src/[id]/a.txt': 'edited', 'src/[id]/new.txt': 'new', '.gitignore': '*.txt' });
    const status = git(project, 'status', '--porcelain', '--ignored');
    const built = await build(join(project, 'src/[id]'), ['--ref', 'v1'], github);
    expect([await textsOf(built), built.report.source.name]).toEqual([{ 'a.txt': 'committed' }, '[id]']);
    expect(git(project, 'status', '--porcelain', '--ignored')).toBe(status);
  });

  test('it may be bare, or use SHA-256', async () => {
    const parent = makeFolder();
    git(parent, 'clone', '-q', '--bare', folder, 'bare.git');
    expect(await guideOf(await build(join(parent, 'bare.git'), ['--ref', 'v1'], github))).toBe('v1');
    const modern = makeFolder();
    git(modern, 'init', '-q', '--object-format=sha256');
    const id = commit(modern, { 'a.txt': 'a' });
    for (const source of [modern, urlOf(modern)]) {
      expect((await build(source, ['--ref', 'main'], github)).report.source.commit).toBe(id);
    }
  });

  test.skipIf(IS_WINDOWS)('blobs come as stored, and no program of its config runs', async () => {
    const project = makeFolder({
      '.gitattributes': '*.txt export-ignore eol=crlf filter=x diff=x\n',
      'a.txt': 'a\n',
    });
    commit(project);
    const program = makeProgram('program', 'touch "$0.ran"');
    for (const key of [
      'core.fsmonitor',
      'core.pager',
      'filter.x.smudge',
      'filter.x.clean',
      'diff.x.textconv',
    ]) {
      git(project, 'config', key, program);
    }
    expect((await textsOf(await build(project, ['--ref', 'main'], github)))['a.txt']).toBe('a\n');
    expect(existsSync(`${program}.ran`)).toBe(false);
  });

  test('a partial clone is not made to fetch', async () => {
    const parent = makeFolder();
    git(parent, 'clone', '-q', '--bare', folder, 'origin');
    git(join(parent, 'origin'), 'config', 'uploadpack.allowFilter', 'true');
    git(parent, 'clone', '-q', '--filter=blob:none', urlOf(join(parent, 'origin')), 'partial');
    expect(await failure(join(parent, 'partial'), ['--ref', 'v1'], github)).toContain('partial clone');
  });

  test('links are followed inside the commit, and a submodule is reported', async () => {
    const project = makeFolder();
    commit(project, { 'docs/a.txt': 'a', 'top.txt': 'top' });
    commitEntry(project, '120000', 'docs/in.txt', '../docs/a.txt');
    commitEntry(project, '120000', 'docs/out.txt', '../top.txt');
    commitEntry(project, '160000', 'docs/theme', commits.main);
    const built = await build(join(project, 'docs'), ['--ref', 'main'], github);
    expect(await textsOf(built)).toEqual({ 'a.txt': 'a', 'in.txt': 'a' });
    expect(built.report.warnings).toMatchObject([{ code: 'submodule', path: 'theme/' }]);
  });

  test('each fault says what to do', async () => {
    const project = makeFolder({ 'new/a.txt': 'a' });
    const attempt = (source, options = github) => failure(source, ['--ref', 'v1'], options);
    expect(await attempt(project)).toContain('is not in a git repository');
    git(project, 'init', '-q');
    expect(await attempt(project)).toContain('has no commits');
    expect(await attempt(urlOf(project))).toContain('has no commits');
    git(project, 'commit', '-q', '--allow-empty', '-m', 'Start');
    git(project, 'tag', 'v1');
    expect(await attempt(join(project, 'new'))).toContain('There is no "new" in commit');
    git(project, 'clone', '-q', '--depth=1', urlOf(folder), 'shallow');
    expect(await attempt(join(project, 'shallow'))).toContain('This clone is shallow');
    expect(await attempt(urlOf(join(project, 'none')))).toContain('does not appear to be a git repository');
    expect(await attempt(folder, withEnv({ PATH: makeFolder() }))).toContain('needs git');
  });
});

describe('a git URL', () => {
  test('leaves no temporary folder and no path of this machine, and file:// works offline', async () => {
    const temporary = makeFolder();
    const options = withEnv({ TMPDIR: temporary, TEMP: temporary });
    const built = await build(urlOf(folder), ['--offline'], options);
    await failure(`${urlOf(folder)}#nope`, [], options);
    expect(await guideOf(built)).toBe('main');
    expect(built.stdout).not.toContain(folder);
    // Node keeps its own compile cache there.
    const left = readdirSync(temporary).filter((name) => name !== 'node-compile-cache');
    expect([left, filesUnder(github.cache)]).toEqual([[], []]);
  });

  test("takes GitLab's page URLs, and commits that an older server does not advertise", async () => {
    const server = await serveGit(folder);
    const built = await build(`${server.url}/team/shop/-/tree/release/2.x/docs`, [], github);
    expect(await textsOf(built)).toEqual({ 'guide.md': 'release' });
    expect(built.report.source).toEqual({
      name: 'team/shop',
      commit: commits.release,
      ref: 'release/2.x',
      url: `${server.url}/team/shop`,
    });
    expect(await guideOf(await build(`${server.repository}#builds/nightly`, [], github))).toBe('nightly');
    expect(await guideOf(await build(`${server.repository}#${commits.old}`, [], github))).toBe('old');
  });

  test('is cached by commit', async () => {
    const server = await serveGit(folder);
    await build(server.repository, [], github);
    for (const path of filesUnder(github.cache)) truncateSync(path, statSync(path).size - 5);
    await build(server.repository, [], github);
    server.requests.length = 0;
    expect(await guideOf(await build(server.repository, ['--offline'], github))).toBe('main');
    expect(server.requests).toEqual([]);
    await build(server.repository, [], github);
    expect(server.requests).toEqual(['GET /team/shop.git/info/refs?service=git-upload-pack']);
    await server.close();
    expect(warningCodes(await build(server.repository, [], github))).toEqual(['stale-cache']);
    expect(await failure(`${server.repository}#v1`, [], github)).toMatch(
      /git cannot fetch[^]*Check the connection/,
    );
  });

  test('asks for no password without a terminal, and shows none', async () => {
    const server = await serveGit(folder, { login: 'me:hunter2' });
    const as = (login) => server.repository.replace('//', `//${login}@`);
    expect(await failure(server.repository, [], withEnv({ GITHUB_TOKEN: 'x' }))).toContain(
      'credential helper',
    );
    const refused = await failure(as('me:hunter3'), [], github);
    expect(refused).toContain('Authentication failed');
    const built = await build(as('me:hunter2'), [], github);
    expect(await guideOf(built)).toBe('main');
    expect(refused + tracesOf(built, github.cache)).not.toMatch(/hunter\d/);
  });

  test('gives up on a host that stays silent', async () => {
    const silent = await listen(() => {});
    const options = withEnv({ EMBEDACODE_STALL_SECONDS: '0.5' });
    expect(await failure(`${silent.url}/team/shop.git`, [], options)).toContain('EMBEDACODE_STALL_SECONDS');
  });

  test.skipIf(IS_WINDOWS)('goes over SSH in batch mode, and fetches one commit', async () => {
    const ssh = makeProgram('ssh', `echo "$@" > "$0.args"; tee -a "$0.sent" | git upload-pack '${folder}'`);
    const options = withEnv({ PATH: join(ssh, '..') + delimiter + process.env.PATH });
    const built = await build('git@127.0.0.1:team/shop.git#v1', [], options);
    expect([await guideOf(built), built.report.source.name]).toEqual(['v1', 'team/shop']);
    expect(readFileSync(`${ssh}.args`, 'utf8')).toContain('BatchMode=yes');
    expect(readFileSync(`${ssh}.sent`, 'utf8')).toContain('deepen 1');
  });
});
