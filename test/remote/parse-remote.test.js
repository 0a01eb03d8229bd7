import { inspect } from 'node:util';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { resolveLink } from '../../src/core/sources/commit/resolve-link.ts';
import { apiOf, tokenFor } from '../../src/core/config/remote/servers.ts';
import { describeRemote, parseRemote } from '../../src/core/config/remote/parse-remote.ts';

const WEB = 'https://github.com';
const CORP = 'https://git.corp.example';
const SHA = '0123456789abcdef0123456789abcdef01234567';

const setEnvironment = (variables) => Object.entries(variables).forEach((pair) => vi.stubEnv(...pair));

beforeEach(() => {
  vi.unstubAllEnvs();
  for (const name of Object.keys(process.env)) if (/^(GH|GITHUB)_/.test(name)) vi.stubEnv(name, undefined);
});

describe('a GitHub source', () => {
  const file = (lines) => ({ refAndPath: ['main', 'a.ts'], ...(lines && { lines }) });

  test.each([
    ['github:o/r', { ref: 'HEAD' }],
    ['github:o/r#release/2.x', { ref: 'release/2.x' }],
    ['github:o/r.git#', { ref: 'HEAD' }],
    [`${WEB}/o/r`, { ref: 'HEAD' }],
    [` ${WEB}/o/r/ `, { ref: 'HEAD' }],
    [`${WEB}/o/r.git`, { ref: 'HEAD' }],
    [`${WEB}/o/r.git#v2`, { ref: 'v2' }],
    [`${WEB}/o/r?tab=readme-ov-file#install`, { ref: 'HEAD' }],
    ['HTTP://WWW.GitHub.com/o/r', { ref: 'HEAD' }],
    [`${WEB}/o/r/tree/v1.2`, { ref: 'v1.2' }],
    [`${WEB}/o/r/tree/release/2.x/docs/`, { refAndPath: ['release', '2.x', 'docs'] }],
    [`${WEB}/o/r/tree/a%2Fb/%C3%BCbung%201/100%`, { refAndPath: ['a', 'b', 'übung 1', '100%'] }],
    [`${WEB}/o/r/commit/${SHA}`, { ref: SHA }],
    [`${WEB}/o/r/commit/abc1234.patch`, { ref: 'abc1234' }],
    [`${WEB}/o/r/commits/main`, { ref: 'main' }],
    [`${WEB}/o/r/releases/tag/pkg/v1%2B2`, { ref: 'refs/tags/pkg/v1+2' }],
    [`${WEB}/o/r/releases/latest`, { ref: 'latest release' }],
    [`${WEB}/o/r/archive/refs/tags/v1.2.tar.gz`, { ref: 'refs/tags/v1.2' }],
    [`${WEB}/o/r/pull/12`, { ref: 'refs/pull/12/head' }],
    [`${WEB}/o/r/pull/12/files#diff-1`, { ref: 'refs/pull/12/head' }],
    [`${WEB}/o/r/pull/12/commits/${SHA}`, { ref: SHA }],
    [`${WEB}/o/r/blob/main/a.ts`, file()],
    [`${WEB}/o/r/blob/main/a.ts#L10`, file([10, 10])],
    [`${WEB}/o/r/blob/main/a.ts?plain=1#L10-L42`, file([10, 42])],
    [`${WEB}/o/r/blob/main/a.ts#L10C5-L12C8`, file([10, 12])],
    [`${WEB}/o/r/blob/main/a.ts#LL10C5-L12C8`, file([10, 12])],
    [`${WEB}/o/r/blame/main/a.ts#L42:L10`, file([10, 42])],
    [`${WEB}/o/r/blob/main/a.ts#L0`, file()],
    [`${WEB}/o/r/blob/main/a.ts#usage`, file()],
    [`${WEB}/o/r/raw/main/a.ts`, file()],
    ['https://raw.githubusercontent.com/o/r/main/a.ts?token=abc', file()],
    [
      'https://raw.githubusercontent.com/o/r/refs/heads/main/a.ts',
      { refAndPath: ['refs', 'heads', 'main', 'a.ts'] },
    ],
  ])('%s', (text, target) => {
    expect(parseRemote(text)).toEqual({ kind: 'github', server: WEB, name: 'o/r', target });
  });

  test.each([
    ['o/r', 'o/r'],
    ['vuejs/vue.js#v2', 'vuejs/vue.js#v2'],
    ['o/.github', 'o/.github'],
    ['github.com/o/r/tree/main/src', 'o/r#main/src'],
    ['work:team/shop.git', 'work:team/shop.git'],
  ])('%s could be a path, so it needs allowShorthand', (text, description) => {
    expect(parseRemote(text)).toBeUndefined();
    expect(describeRemote(parseRemote(text, { allowShorthand: true }))).toBe(description);
  });
});

test.each([
  ['git@github.com:o/r.git', { url: 'git@github.com:o/r.git', name: 'o/r', server: WEB }],
  [
    'ssh://git@github.com/o/r.git#v1',
    { url: 'ssh://git@github.com/o/r.git', server: WEB, target: { ref: 'v1' } },
  ],
  [`git+${WEB}/o/r.git`, { url: `${WEB}/o/r.git`, name: 'o/r', server: WEB }],
  [`${WEB}/o/r.wiki.git`, { url: `${WEB}/o/r.wiki.git`, name: 'o/r.wiki' }],
  [
    'https://gist.github.com/me/abc123#file-a-js',
    { url: 'https://gist.github.com/abc123', target: { ref: 'HEAD' } },
  ],
  ['https://gitlab.com/g/sub/p.git', { name: 'sub/p', page: 'https://gitlab.com/g/sub/p' }],
  [
    'https://gitlab.com/g/p/-/blob/main/a.c?ref_type=heads#L3-9',
    { url: 'https://gitlab.com/g/p.git', target: { refAndPath: ['main', 'a.c'], lines: [3, 9] } },
  ],
  ['https://gitlab.com/g/p/-/merge_requests/4/diffs', { target: { ref: 'refs/merge-requests/4/head' } }],
  ['file:///home/me/shop/.git', { name: 'shop' }],
  ['file:///C:/code/my%20shop.git#v1', { name: 'my shop', target: { ref: 'v1' } }],
])('%s goes to git', (text, expected) => {
  expect(parseRemote(text)).toMatchObject({ kind: 'git', ...expected });
});

test.each([
  ...[
    '.',
    '..',
    'src',
    './o/r',
    '../r',
    'o/..',
    '/o/r',
    'a/b/c',
    '~/code',
    'my notes/a',
    'notes:old',
    'ext::sh x.git',
  ],
  ...['C:\\code\\shop', 'C:/code', 'C://code', 'c:shop.git', '\\\\server\\share', 'o\\r'],
])('%s is a local path', (text) => {
  expect(parseRemote(text, { allowShorthand: true })).toBeUndefined();
});

test.each([
  ['github:', 'owner/repo'],
  ['github:o/r/docs', 'owner/repo'],
  ['github:o/..', 'owner/repo'],
  [`${WEB}/o`, 'names no repository'],
  [`${WEB}/o/r/issues/3`, 'that page of o/r shows no commit'],
  [`${WEB}/o/r/tree/main/..%2F..%2Fx`, 'its path holds'],
  ['https://example.com', 'names no repository'],
  ['ftp://example.com/r.git', 'ftp://'],
  ['ssh://-oProxyCommand=x/r.git', 'host is not valid'],
  ['https://me:hunter2@exa mple.com/r', /^The source cannot be used: it is not a valid URL\.$/],
])('%s is refused', (text, why) => {
  expect(() => parseRemote(text)).toThrow(why);
});

test.each([
  ['https://hunter2@github.com/o/r', 'o/r'],
  ['https://me:hunter2@github.com/o/r', 'o/r'],
  ['https://hunter2:x-oauth-basic@github.com/o/r', 'o/r'],
  ['https://oauth2:hunter2@gitlab.com/g/p.git#v1', 'https://gitlab.com/g/p.git#v1'],
  ['https://gitlab.com/g/p.git?private_token=hunter2', 'https://gitlab.com/g/p.git'],
  ['ssh://git:hunter2@example.com/p.git', 'ssh://git@example.com/p.git'],
])('the credential in %s is kept, but cannot be printed', (text, description) => {
  const remote = parseRemote(text);
  expect(describeRemote(remote)).toBe(description);
  expect((remote.token ?? remote.privateUrl)()).toContain('hunter2');
  expect(JSON.stringify(remote) + inspect(remote)).not.toContain('hunter2');
});

describe('servers', () => {
  test('a host is GitHub only when it is known to be', () => {
    expect(parseRemote(`${CORP}/o/r`).kind).toBe('git');
    expect(parseRemote('https://github.com.example/o/r').kind).toBe('git');
    setEnvironment({ GITHUB_SERVER_URL: `${CORP}/` });
    expect(parseRemote(`${CORP}/o/r`)).toMatchObject({ kind: 'github', server: CORP });
    expect(describeRemote(parseRemote('github:o/r'))).toBe('git.corp.example/o/r');
    expect(parseRemote(`${WEB}/o/r`).server).toBe(WEB);
  });

  const job = { GITHUB_SERVER_URL: CORP, GITHUB_API_URL: `${CORP}/custom/`, GITHUB_TOKEN: 'job' };
  const tenant = 'https://acme.ghe.com';

  test.each([
    [{}, WEB, 'https://api.github.com', undefined],
    [{ GITHUB_TOKEN: 'a', GH_TOKEN: 'b\n' }, WEB, 'https://api.github.com', 'b'],
    [{ GITHUB_TOKEN: 'a', GH_TOKEN: '' }, WEB, 'https://api.github.com', 'a'],
    [{ GH_ENTERPRISE_TOKEN: 'a' }, WEB, 'https://api.github.com', undefined],
    [job, CORP, `${CORP}/custom`, 'job'],
    [{ ...job, GH_TOKEN: 'job' }, WEB, 'https://api.github.com', undefined],
    [{ GH_HOST: 'git.corp.example', GH_TOKEN: 'a', GITHUB_TOKEN: 'a' }, CORP, `${CORP}/api/v3`, undefined],
    [{ GH_HOST: 'git.corp.example', GH_ENTERPRISE_TOKEN: 'a' }, CORP, `${CORP}/api/v3`, 'a'],
    [{ GH_TOKEN: 'a' }, tenant, 'https://api.acme.ghe.com', undefined],
    [{ GH_TOKEN: 'a', GH_HOST: 'acme.ghe.com' }, tenant, 'https://api.acme.ghe.com', 'a'],
  ])('with %j, %s has the API %s and the token %s', (variables, server, api, token) => {
    setEnvironment(variables);
    expect([apiOf(server), tokenFor(server)?.value]).toEqual([api, token]);
  });
});

test.each([
  ['../a.txt', 'a.txt'],
  ['../alias/b.txt', 'docs/b.txt'],
  ['../alias/../a.txt', 'a.txt'],
  ['../alias', 'docs'],
  ['missing/../b.txt', undefined],
  ['b.txt/../b.txt', undefined],
  ['link', undefined],
  ['/a.txt', undefined],
  ['../../a.txt', undefined],
])('a link in docs/ to %s ends at %s', (linkText, end) => {
  const files = { 'a.txt': {}, 'docs/b.txt': {}, alias: { linkText: 'docs' }, 'docs/link': { linkText } };
  expect(resolveLink('docs/link', new Map(Object.entries(files)), new Set(['docs']))).toBe(end);
});
