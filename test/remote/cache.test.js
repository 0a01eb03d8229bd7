import { randomBytes } from 'node:crypto';
import { readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { build, commit, IS_WINDOWS, makeFolder } from '../support/cli.js';
import { reply, startGitHub } from '../support/github-server.js';
import { failure, filesUnder, makeHistory, textsOf, warningCodes } from './helpers.js';

const { folder, commits } = makeHistory();
const SOURCE = 'github:acme/shop';
const start = () => startGitHub({ 'acme/shop': folder });

test('a second run asks where the ref is, downloads nothing and gives the same bytes', async () => {
  const github = await start();
  const first = await build(SOURCE, [], github);
  github.requests.length = 0;
  const second = await build(SOURCE, [], github);
  expect(github.requests.map(({ url }) => url)).toEqual(['/repos/acme/shop/commits/HEAD']);
  expect(second.report.sha256).toBe(first.report.sha256);
});

test('--offline and a full commit id make no request', async () => {
  const github = await start();
  const tree = 'https://github.com/acme/shop/tree/release/2.x';
  await build(`${tree}/docs`, [], github);
  github.requests.length = 0;
  expect(await textsOf(await build(`${tree}/docs`, ['--offline'], github))).toEqual({
    'guide.md': 'release',
  });
  expect((await build(`${tree}/src`, ['--offline', '--strict'], github)).paths).toEqual(['app.js']);
  expect((await build(`github:ACME/shop#${commits.release}`, [], github)).paths).toHaveLength(3);
  expect(await failure(`${SOURCE}#v1`, ['--offline'], github)).toContain('acme/shop#v1 is not in the cache');
  expect(github.requests).toEqual([]);
});

test('a branch that moved is fetched again, and the old commit stands in while that fails', async () => {
  const project = makeFolder();
  const github = await startGitHub({ 'acme/shop': project });
  commit(project, { 'a.txt': 'old' });
  await build(SOURCE, [], github);
  commit(project, { 'a.txt': 'new' });
  github.fail(/legacy/, reply(503, {}, { 'retry-after': '600' }), 1);
  const stale = await build(SOURCE, [], github);
  expect([await textsOf(stale), warningCodes(stale)]).toEqual([{ 'a.txt': 'old' }, ['stale-cache']]);
  expect(await textsOf(await build(SOURCE, [], github))).toEqual({ 'a.txt': 'new' });
});

test('the cache stands in for a host that is away or out of requests, but not for a refusal', async () => {
  const github = await start();
  await build(SOURCE, [], github);
  github.fail(/./, reply(404), 1);
  expect(await failure(SOURCE, [], github)).toContain('was not found');
  github.fail(/./, reply(403, {}, { 'x-ratelimit-remaining': '0' }), 1);
  expect(warningCodes(await build(SOURCE, [], github))).toEqual(['stale-cache']);
  await github.close();
  const { report } = await build(SOURCE, [], github);
  expect(report.warnings[0].message).toMatch(
    new RegExp(`Cannot reach .* at commit ${commits.main.slice(0, 7)}`),
  );
  await failure(SOURCE, ['--strict'], github);
});

test('damaged entries count as none', async () => {
  const github = await start();
  const first = await build(SOURCE, [], github);
  for (const path of filesUnder(github.cache)) truncateSync(path, statSync(path).size - 5);
  expect(await failure(SOURCE, ['--offline'], github)).toContain('is not in the cache');
  expect((await build(SOURCE, [], github)).report.sha256).toBe(first.report.sha256);
  expect((await build(SOURCE, ['--offline'], github)).report.sha256).toBe(first.report.sha256);
});

test('runs at the same time share one cache', async () => {
  const github = await start();
  const builds = await Promise.all([1, 2, 3].map(() => build(SOURCE, ['--strict'], github)));
  expect(new Set(builds.map(({ report }) => report.sha256)).size).toBe(1);
  expect(filesUnder(github.cache)).toHaveLength(2);
});

test.skipIf(IS_WINDOWS)("it is private, in the user's cache folder", async () => {
  const { env, cache } = await start();
  await build(SOURCE, [], { env: { ...env, EMBEDACODE_CACHE_DIR: '', XDG_CACHE_HOME: cache } });
  const files = filesUnder(join(cache, 'embedacode'));
  expect([dirname(files[0]), ...files].map((path) => statSync(path).mode & 0o777)).toEqual([
    0o700, 0o600, 0o600,
  ]);
});

test('past its bound it drops what was used longest ago, and only its own files', async () => {
  const project = makeFolder();
  for (const tag of ['a', 'b', 'c']) commit(project, { 'noise.bin': randomBytes(400_000) }, tag);
  const github = await startGitHub({ 'acme/shop': project });
  const options = { env: { ...github.env, EMBEDACODE_CACHE_MB: '1' } };
  await build(`${SOURCE}#a`, [], options);
  const notes = join(dirname(filesUnder(github.cache)[0]), 'notes.txt');
  writeFileSync(notes, 'mine');
  for (const tag of ['b', 'a', 'c']) await build(`${SOURCE}#${tag}`, [], options);
  await build(`${SOURCE}#a`, ['--offline'], options);
  expect(await failure(`${SOURCE}#b`, ['--offline'], options)).toContain('is not in the cache');
  expect(readFileSync(notes, 'utf8')).toBe('mine');
});

test('one that cannot be written costs one warning', async () => {
  const { env } = await start();
  const blocked = join(makeFolder({ file: '' }), 'file');
  const built = await build(SOURCE, [], { env: { ...env, EMBEDACODE_CACHE_DIR: blocked } });
  expect([built.paths.length, warningCodes(built)]).toEqual([3, ['cache-unusable']]);
});
