import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { beforeEach, expect, test, vi } from 'vitest';
import { isLocalRef } from '../../src/core/sources/git/open-commit.ts';
import { fetchFiles } from '../../src/core/sources/http/fetch-files.ts';
import { openRemote } from '../../src/core/sources/remote/open-remote.ts';
import { parseRemote } from '../../src/core/config/remote/parse-remote.ts';
import { cleanEnvironment, makeFolder } from '../support/cli.js';
import { LINK_SIGNATURE, listen, reply, startGitHub } from '../support/github-server.js';
import { filesUnder, makeHistory } from './helpers.js';

// The real timer, wrapped so that a test can tell when a wait has begun.
vi.mock('node:timers/promises', async (importOriginal) => {
  const timers = await importOriginal();
  return { ...timers, setTimeout: vi.fn(timers.setTimeout) };
});

const { folder, commits } = makeHistory();
const contextWith = (extra) => ({ wants: () => true, warn() {}, progress() {}, isOffline: false, ...extra });
const open = (source, extra) => openRemote(parseRemote(source), undefined, contextWith(extra));

let github;
beforeEach(async () => {
  github = await startGitHub({ 'acme/shop': folder });
  for (const name of Object.keys(process.env))
    if (/^(GH|GIT|GITHUB)_|_proxy$/i.test(name)) vi.stubEnv(name, undefined);
  for (const [name, value] of Object.entries(cleanEnvironment(github.env))) vi.stubEnv(name, value);
  return vi.unstubAllEnvs;
});

test('a blob URL gives its lines, and progress is reported from before the first request', async () => {
  const events = [];
  const progress = (event) => events.push({ ...event, requests: github.requests.length });
  const tree = await open('https://github.com/acme/shop/blob/main/src/app.js#L2-L3', { progress });
  expect(tree.single).toEqual({ path: 'app.js', lines: [2, 3] });
  expect(events[0]).toEqual({ phase: 'fetch', name: 'acme/shop#main/src/app.js', requests: 0 });
  expect(events.at(-1)).toMatchObject({ phase: 'download', name: 'acme/shop' });
});

test('what is not wanted is listed but not held', async () => {
  const tree = await open('github:acme/shop', { wants: (path) => path === 'README.md' });
  expect(tree.entries.map(({ path, size }) => `${path} ${size}`)).toEqual([
    'README.md 7',
    'docs/guide.md 4',
    'src/app.js 17',
  ]);
  expect(await tree.read(tree.entries)).toEqual([
    Buffer.from('# Shop\n'),
    expect.any(Error),
    expect.any(Error),
  ]);
});

test('calls at the same time keep apart', async () => {
  const refs = ['v1', 'main', 'v1', 'main'];
  const trees = await Promise.all(refs.map((ref) => open(`github:acme/shop#${ref}`)));
  expect(trees.map(({ info }) => info.commit)).toEqual(refs.map((ref) => commits[ref]));
  expect(filesUnder(github.cache)).toHaveLength(4);
});

test('no cause holds a token or a signed link', async () => {
  vi.stubEnv('GITHUB_TOKEN', 'hunter2');
  github.fail(/./, reply(302, {}, { location: `${github.archives.url}/a?token=${LINK_SIGNATURE}` }));
  await github.archives.close();
  const error = await open('github:acme/shop').catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'EmbedacodeError', code: 'network-unreachable' });
  expect(inspect(error, { depth: null })).not.toMatch(new RegExp(`hunter2|${LINK_SIGNATURE}`));
});

test('a signal ends an archive that has begun to arrive', async () => {
  // The rest never comes and a stall takes an hour, so only the signal can end the download.
  vi.stubEnv('EMBEDACODE_STALL_SECONDS', '3600');
  github.fail(/legacy/, (request, response, archive) => response.write(archive.subarray(0, 99)));
  const controller = new AbortController();
  const progress = vi.fn();
  const outcome = open('github:acme/shop', { signal: controller.signal, progress }).catch((error) => error);
  await expect.poll(() => progress.mock.lastCall?.[0]).toMatchObject({ phase: 'download', done: 99 });
  expect(filesUnder(github.cache)).toHaveLength(1);
  controller.abort();
  expect(await outcome).toMatchObject({ code: 'aborted' });
  expect(filesUnder(github.cache)).toEqual([]);
});

test('a signal ends a wait to retry', async () => {
  github.fail(/commits/, reply(429, {}, { 'retry-after': '30' }));
  sleep.mockClear();
  const controller = new AbortController();
  const outcome = open('github:acme/shop', { signal: controller.signal }).catch((error) => error);
  await expect.poll(() => sleep.mock.lastCall?.[0]).toBe(30_000);
  controller.abort();
  expect(await outcome).toMatchObject({ code: 'aborted' });
  await expect(sleep.mock.results[0].value).rejects.toMatchObject({ name: 'AbortError' });
  expect(filesUnder(github.cache)).toEqual([]);
});

test.each([
  ['git', (url, signal) => open(url, { signal })],
  ['a download', (url, signal) => fetchFiles([url], contextWith({ signal }))],
])('a signal ends %s and its connection', async (_, begin) => {
  const controller = new AbortController();
  let isClosed = false;
  const host = await listen((request) => {
    request.socket.on('close', () => (isClosed = true));
    controller.abort();
  });
  await expect(begin(`${host.url}/shop.git`, controller.signal)).rejects.toMatchObject({ code: 'aborted' });
  await expect.poll(() => isClosed).toBe(true);
});

test('isLocalRef is true only for a commit of a repository', async () => {
  const refs = ['v1', 'main~1', 'docs', '--all', '^main', ''];
  expect(await Promise.all(refs.map((ref) => isLocalRef(folder, ref)))).toEqual([
    true,
    true,
    false,
    false,
    false,
    false,
  ]);
  expect(await isLocalRef(makeFolder(), 'main')).toBe(false);
  vi.stubEnv('PATH', makeFolder());
  expect(await isLocalRef(folder, 'v1')).toBe(false);
});
