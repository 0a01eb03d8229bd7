import { describe, expect, test } from 'vitest';
import { build, commit, makeFolder, zipOf } from '../support/cli.js';
import { listen, reply, startGitHub } from '../support/github-server.js';
import { failure, makeHistory, manifestWith, textsOf, tracesOf, warningCodes } from './helpers.js';

const { folder, commits } = makeHistory();
const repoUrl = 'https://github.com/acme/shop';
const start = () => startGitHub({ 'acme/shop': folder });
const passing = (manifest, ...args) => ['--manifest', manifestWith(manifest), ...args];

describe('repoUrl', () => {
  const files = [{ path: 'README.md', content: 'Mine\n' }];

  test('is fetched at ref, and files win on a clash', async () => {
    const github = await start();
    const built = await build(undefined, passing({ repoUrl, ref: 'v1', files }), github);
    expect(await textsOf(built)).toMatchObject({ 'README.md': 'Mine\n', 'docs/guide.md': 'v1' });
    expect(built.report.source.commit).toBe(commits.v1);
    const overridden = await build(undefined, passing({ repoUrl, ref: 'v1' }, '--ref', 'main'), github);
    expect(overridden.report.source.commit).toBe(commits.main);
  });

  test('that cannot be had leaves the files and a warning, which --strict refuses', async () => {
    const github = await startGitHub({});
    const built = await build(undefined, passing({ repoUrl, files }), github);
    expect([built.paths, warningCodes(built)]).toEqual([['README.md'], ['repo-unavailable']]);
    expect(built.stderr).toContain('acme/shop was not found');
    await failure(undefined, passing({ repoUrl, files }, '--strict'), github);
    expect(await failure(undefined, passing({ repoUrl }), github)).toContain('acme/shop was not found');
  });

  test('may hold a token, which changes no byte of the snapshot', async () => {
    const github = await startGitHub({ 'acme/shop': folder }, { token: 'hunter2' });
    const built = await build(undefined, passing({ repoUrl: repoUrl.replace('//', '//hunter2@') }), github);
    expect(tracesOf(built, github.cache)).not.toContain('hunter2');
    const plain = await build(undefined, passing({ repoUrl }, '--offline'), github);
    expect(plain.report.sha256).toBe(built.report.sha256);
  });
});

describe('trust', () => {
  test.each([
    ['repoUrl', () => ({ repoUrl })],
    ['a content URL', (url) => ({ files: [{ path: 'b.txt', content: `${url}/b.txt` }] })],
  ])('%s in a manifest that was merely found causes no request', async (_, manifestFor) => {
    const github = await start();
    const cwd = makeFolder({ 'a.txt': 'a', 'embedacode.json': JSON.stringify(manifestFor(github.api.url)) });
    expect(await failure(undefined, [], { ...github, cwd })).toContain('--manifest');
    expect(github.requests).toEqual([]);
  });

  test("a remote repository's manifest is not read", async () => {
    const project = makeHistory().folder;
    const github = await startGitHub({ 'acme/shop': project });
    const files = [{ path: 'b.txt', content: `${github.api.url}/b.txt` }];
    commit(project, { 'embedacode.json': JSON.stringify({ files }) });
    expect((await build(repoUrl, [], github)).paths).toContain('src/app.js');
    expect(github.asked('api')).not.toContain('/b.txt');
  });
});

describe('a content URL', () => {
  const BYTES = Buffer.from([0xff, 0xfe, 0, 0x0a, 0x80, 0x0d]);
  const fetching = (url, ...args) => passing({ files: [{ path: 'a.bin', content: url }] }, ...args);
  const bytesOf = async (built) => (await zipOf(built.output))['a.bin'];

  test('is fetched as bytes, revalidated, and cached for --offline and outages', async () => {
    const github = await start();
    const statuses = [];
    const host = await listen((request, response) => {
      statuses.push(request.headers['if-none-match'] === '"1"' ? 304 : 200);
      response.writeHead(statuses.at(-1), { etag: '"1"' }).end(BYTES);
    });
    const url = `${host.url}/a.bin`;
    expect(await failure(undefined, fetching(url, '--offline'), github)).toContain('is not in the cache');
    for (const args of [[], [], ['--offline']]) {
      expect(await bytesOf(await build(undefined, fetching(url, '--strict', ...args), github))).toEqual(
        BYTES,
      );
    }
    expect(statuses).toEqual([200, 304]);
    await host.close();
    const stale = await build(undefined, fetching(url), github);
    expect([await bytesOf(stale), warningCodes(stale)]).toEqual([BYTES, ['stale-cache']]);
  });

  test('is one of four at a time, and each URL is asked for once', async () => {
    const waiting = [];
    const asked = [];
    const host = await listen((request, response) => {
      asked.push(request.url);
      waiting.push(() => response.end(request.url));
    });
    const files = Array.from({ length: 9 }, (_, index) => ({
      path: `${index}.txt`,
      content: `${host.url}/${index % 8}`,
    }));
    const building = build(undefined, passing({ files }), await start());
    for (let round = 0; round < 2; round++) {
      await expect.poll(() => waiting.length).toBe(4);
      for (const answer of waiting.splice(0).reverse()) answer();
    }
    expect(await textsOf(await building)).toEqual(
      Object.fromEntries(files.map(({ path }, index) => [path, `/${index % 8}`])),
    );
    expect(asked).toHaveLength(8);
  });

  test("keeps its credentials to its own host, and never gets GitHub's token", async () => {
    const github = await start();
    const sent = [];
    const record = (answer) => (request, response) => {
      sent.push(request.headers.authorization);
      answer(request, response);
    };
    const second = await listen(record(reply(200)));
    const first = await listen(record(reply(302, {}, { location: second.url })));
    const url = `${first.url.replace('//', '//me:hunter2@')}/a.bin?key=hunter2`;
    const built = await build(undefined, fetching(url), { env: { ...github.env, GITHUB_TOKEN: 'other' } });
    expect(sent).toEqual([`Basic ${btoa('me:hunter2')}`, undefined]);
    expect(tracesOf(built, github.cache)).not.toContain('hunter2');
  });

  test.each([
    ['is missing', reply(404), /a\.bin: the host answered 404/],
    [
      'is past the limit',
      (request, response) => response.writeHead(200, { 'content-length': 2 ** 29 }).write('x'),
      /256 MB/,
    ],
  ])('that %s fails the run', async (_, answer, expected) => {
    const host = await listen(answer);
    const printed = await failure(undefined, fetching(`${host.url}/a.bin?key=hunter2`), await start());
    expect(printed).toMatch(expected);
    expect(printed).not.toContain('hunter2');
  });
});
