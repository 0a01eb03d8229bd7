import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { build, git, makeFolder } from '../support/cli.js';
import { LINK_SIGNATURE, reply, startGitHub } from '../support/github-server.js';
import { archiveOf, failure, filesUnder, makeHistory, tarOf, textsOf, warningCodes } from './helpers.js';

const { folder, commits } = makeHistory();
const SOURCE = 'github:acme/shop';
const ARCHIVE = /legacy/;
const start = (options) => startGitHub({ 'acme/shop': folder }, options);

const half = (bytes) => bytes.subarray(0, bytes.length / 2);
const send = (change) => (request, response, archive) => response.end(change(archive));
const drop = (request, response, archive) => response.write(half(archive), () => response.destroy());

describe('a refusal has its own message and remedy, and is not asked for again', () => {
  const usedUp = {
    'x-ratelimit-remaining': '0',
    'x-ratelimit-reset': `${Date.UTC(2099, 0, 1, 14, 5) / 1000}`,
  };
  const token = { GITHUB_TOKEN: 'test-token-7be2' };

  test.each([
    ['not found', reply(404), {}, /does not exist, or is private[^]*Set GITHUB_TOKEN/],
    ['hidden from the token', reply(404), token, /or is private[^]*the token in GITHUB_TOKEN may read/],
    [
      'bad token',
      reply(401, { message: `No ${token.GITHUB_TOKEN}` }),
      token,
      /refused the token in GITHUB_TOKEN[^]*expired/,
    ],
    ['token needed', reply(401), {}, /without a token[^]*Set GITHUB_TOKEN/],
    [
      'no permission',
      reply(403, { message: 'Not accessible' }),
      token,
      /Not accessible[^]*permission to read/,
    ],
    [
      'single sign-on',
      reply(403, {}, { 'x-github-sso': 'required; url=x' }),
      token,
      /single sign-on[^]*Configure SSO/,
    ],
    ['no requests left', reply(403, {}, usedUp), {}, /resets at 14:05 UTC[^]*Set GITHUB_TOKEN/],
    ['none left for the token', reply(429, {}, usedUp), token, /resets at 14:05 UTC[^]*another token/],
    ['a long Retry-After', reply(403, {}, { 'retry-after': '600' }), {}, /rate limit[^]*in 600 s/],
    ['secondary limit', reply(403, { message: 'A secondary rate limit' }), {}, /a minute or more/],
    [
      'blocked',
      reply(451, { message: 'Repository access blocked' }),
      {},
      /451 \("Repository access blocked"\)/,
    ],
    ['a redirect to a file', reply(302, {}, { location: 'file:///x' }), {}, /redirects to no web address/],
  ])('%s', async (_, answer, variables, expected) => {
    const github = await start();
    github.fail(/./, answer);
    const printed = await failure(SOURCE, [], { env: { ...github.env, ...variables } });
    expect(printed).toMatch(expected);
    expect(printed).not.toContain(token.GITHUB_TOKEN);
    expect(github.requests).toHaveLength(1);
  });

  test.each([
    [`${SOURCE}#nope`, 'acme/shop has no branch, tag or commit "nope"'],
    [`${SOURCE}#..`, 'has no branch, tag or commit ".."'],
    ['https://github.com/acme/shop/pull/99', 'has no pull request 99'],
    ['https://github.com/acme/shop/tree/mai/docs', 'Did you mean "main"?'],
    ['https://github.com/acme/shop/tree/main/doc', 'Did you mean "docs"?'],
    ['https://test-token-7be2@github.com/acme/shop', 'refused the token in the URL'],
  ])('%s', async (source, expected) => {
    const printed = await failure(source, [], await start());
    expect(printed).toContain(expected);
    expect(printed).not.toContain(token.GITHUB_TOKEN);
  });

  test('an empty repository', async () => {
    const empty = makeFolder();
    git(empty, 'init', '-q');
    expect(await failure(SOURCE, [], await startGitHub({ 'acme/shop': empty }))).toContain('has no commits');
  });

  test('a token that no header can carry is not repeated', async () => {
    const { env } = await start();
    const printed = await failure(SOURCE, [], { env: { ...env, GH_TOKEN: 'first-half\nsecond-half' } });
    expect(printed).toContain('The token in GH_TOKEN holds a character');
    expect(printed).not.toContain('half');
  });
});

describe('a fault that passes is retried', () => {
  test.each([
    ['502', /commits/, reply(502)],
    ['a short Retry-After', /commits/, reply(429, {}, { 'retry-after': '1' })],
    ['a reset connection', /commits/, (request) => request.socket.destroy()],
    ['a drop in the middle of the archive', ARCHIVE, drop],
    ['a cut archive that ends cleanly', ARCHIVE, send(half)],
    [
      'a cut tar in a whole gzip',
      ARCHIVE,
      send((archive) => gzipSync(gunzipSync(archive).subarray(0, 2560))),
    ],
  ])('%s', async (_, pattern, fault) => {
    const github = await start();
    github.fail(pattern, fault, 2);
    const built = await build(SOURCE, [], github);
    expect(built.paths).toHaveLength(3);
    expect(built.report.source.commit).toBe(commits.main);
    expect(github.requests.filter(({ url }) => pattern.test(url))).toHaveLength(3);
    expect(github.asked('api').filter((url) => url.includes('tarball'))).toHaveLength(1);
  });
});

describe('a fault that stays leaves no snapshot and nothing in the cache', () => {
  const otherCommit = () => Buffer.from(git(folder, 'archive', '--prefix=x/', commits.old));

  test.each([
    ['503', /commits/, reply(503), /answered 503[^]*Try again/],
    ['a sign-in page', /./, send(() => '<html>Sign in</html>'), /sign in first/],
    [
      'a redirect loop',
      /./,
      (request, response) => response.writeHead(302, { location: '/a' }).end(),
      /in a loop/,
    ],
    ['drops', ARCHIVE, drop, /cut short/],
    ['a dead link', ARCHIVE, reply(404, { message: LINK_SIGNATURE }), /GitHub answered 404/],
    ['no archive', ARCHIVE, send(() => '<html>'), /not a sound archive/],
    ['an archive inside an archive', ARCHIVE, send(gzipSync), /not a sound archive/],
    [
      'a wrong checksum',
      ARCHIVE,
      send((archive) => archive.fill(7, archive.length - 8)),
      /not a sound archive/,
    ],
    ['another commit', ARCHIVE, send(() => gzipSync(otherCommit())), /of another commit/],
  ])('%s', async (_, pattern, fault, expected) => {
    const github = await start();
    github.fail(pattern, fault);
    const printed = await failure(SOURCE, [], github);
    expect(printed).toMatch(expected);
    expect(printed).not.toContain(LINK_SIGNATURE);
    expect(filesUnder(github.cache)).toEqual([]);
  });

  test.each([
    ['before the answer', /commits/, () => {}],
    ['inside the archive', ARCHIVE, (request, response, archive) => response.write(half(archive))],
  ])('a stall %s', async (_, pattern, fault) => {
    const github = await start();
    github.fail(pattern, fault);
    const printed = await failure(SOURCE, [], { env: { ...github.env, EMBEDACODE_STALL_SECONDS: '0.5' } });
    expect(printed).toMatch(/stalled: nothing came for 0.5 s[^]*EMBEDACODE_STALL_SECONDS/);
    expect(filesUnder(github.cache)).toEqual([]);
  });

  test('no network', async () => {
    const github = await start();
    await github.close();
    expect(await failure(SOURCE, [], github)).toMatch(
      /Cannot reach 127.0.0.1:\d+: the connection was refused[^]*--offline/,
    );
  });
});

describe('an archive that git would not write', () => {
  const top = { path: 'top/', type: 'Directory' };

  test('names no path outside the tree', async () => {
    const github = await start();
    const unsafe = [
      'top/../up.txt',
      '/abs.txt',
      '../above.txt',
      'other/a.txt',
      'top/a\\..\\..\\b',
      'top/C:/c',
      'top/out/d',
    ];
    const entries = [
      top,
      { path: 'top/ok.txt', content: 'ok' },
      { path: 'top/out', type: 'SymbolicLink', linkpath: '..' },
      { path: 'top/hard', type: 'Link', linkpath: 'top/ok.txt' },
      ...unsafe.map((path) => ({ path, content: 'x' })),
    ];
    github.fail(
      ARCHIVE,
      send(() => archiveOf(entries)),
    );
    const built = await build(SOURCE, [], github);
    expect(await textsOf(built)).toEqual({ 'ok.txt': 'ok' });
    expect(warningCodes(built)).toEqual(unsafe.map(() => 'unsafe-path'));
    expect(built.report.skipped).toContainEqual(expect.objectContaining({ path: 'hard', reason: 'special' }));
  });

  const many = Array.from({ length: 50_001 }, (_, index) => ({ path: `top/gen/${index}` }));

  test.each([
    [
      'too many bytes',
      [{ path: 'top/data/big.bin', size: 300 * 2 ** 20 }],
      [],
      /past the limit of 256 MB.*data\//,
    ],
    ['too many files', many, [], /past the limit of 50,000 files.*gen\//],
    [
      'too much to pass over',
      [{ path: 'top/big.bin', size: 5 * 2 ** 30 }],
      ['--exclude', '*.bin'],
      /limit of 4 GB/,
    ],
  ])('is refused before it ends: %s', async (_, entries, args, expected) => {
    const github = await start();
    github.fail(ARCHIVE, (request, response) => response.write(gzipSync(tarOf([top, ...entries]))));
    const env = { ...github.env, EMBEDACODE_STALL_SECONDS: '3600' };
    expect(await failure(SOURCE, args, { env })).toMatch(expected);
    expect([github.asked('archives').length, filesUnder(github.cache)]).toEqual([1, []]);
  });

  test('is counted without what is excluded', async () => {
    const github = await start();
    github.fail(
      ARCHIVE,
      send(() => archiveOf([top, ...many, { path: 'top/a.txt', content: 'a' }])),
    );
    expect((await build(SOURCE, ['--exclude', 'gen/**'], github)).paths).toEqual(['a.txt']);
  });
});
