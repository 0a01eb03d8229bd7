import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { createServer } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { bypassesProxy } from '../../src/core/sources/http/no-proxy.ts';
import { build, makeFolder } from '../support/cli.js';
import { listen, startGitHub } from '../support/github-server.js';
import { failure, makeHistory } from './helpers.js';

const { folder, commits } = makeHistory();
const SOURCE = 'github:acme/shop';
const start = () => startGitHub({ 'acme/shop': folder });

/** Reaches loopback alone, whatever host it is asked for. `tunnels` and `relayed` list the ports asked for. */
async function startProxy(refusal) {
  const [tunnels, relayed] = [[], []];
  const proxy = await listen(({ url, headers, socket }, response) => {
    const { port, pathname, search } = new URL(url);
    relayed.push(Number(port));
    if (refusal !== undefined) return socket.end(refusal);
    get({ host: '127.0.0.1', port, path: pathname + search, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    ).on('error', () => socket.destroy());
  });
  proxy.server.on('connect', ({ url }, socket) => {
    const port = Number(url.split(':')[1]);
    tunnels.push(port);
    if (refusal !== undefined) return socket.end(refusal);
    const target = connect(port, '127.0.0.1').on('error', () => socket.destroy());
    socket.on('close', () => target.destroy()).write('HTTP/1.1 200 OK\r\n\r\n');
    socket.pipe(target).pipe(socket);
  });
  return { ...proxy, tunnels, relayed };
}

test('HTTP_PROXY carries every request without a tunnel, except to hosts in NO_PROXY', async () => {
  const [github, proxy] = [await start(), await startProxy()];
  const env = { ...github.env, HTTP_PROXY: `127.0.0.1:${proxy.port}` };
  await build(SOURCE, [], { env });
  expect(new Set(proxy.relayed.splice(0))).toEqual(new Set([github.api.port, github.archives.port]));
  await build(`${SOURCE}#v1`, [], { env: { ...env, NO_PROXY: 'example.com, 127.0.0.1' } });
  await build(`${SOURCE}#release/2.x`, [], { env: { ...env, no_proxy: '127.0.0.0/8' } });
  expect([proxy.relayed, proxy.tunnels]).toEqual([[], []]);
});

test.each([
  ['http://a.example/', '*', true],
  ['http://a.example/', '', false],
  ['http://git.corp.example/', 'other.example corp.example', true],
  ['http://corp.example./', '.CORP.example', true],
  ['http://git.corp.example/', '*.corp.example', true],
  ['http://notcorp.example/', 'corp.example', false],
  ['https://corp.example/', 'corp.example:443', true],
  ['https://corp.example/', 'corp.example:8443', false],
  ['http://192.0.2.130/', '192.0.2.128/25', true],
  ['http://192.0.2.127/', '192.0.2.128/25', false],
  ['http://192.0.2.1/', '2.1,192.0.2.0/33,192.0.2.1/x,::/0', false],
  ['http://[2001:db8::1]/', '2001:db8::/32', true],
  ['http://[::1]:8080/', '[::1]:8080', true],
  ['http://[::1]/', '::1', true],
])('for %s, no_proxy=%j bypasses the proxy: %j', (url, list, expected) => {
  expect(bypassesProxy(new URL(url), list)).toBe(expected);
});

test.each([
  [
    'wants a login',
    'HTTP/1.1 407 No\r\ncontent-length: 0\r\n\r\n',
    /with HTTP_PROXY set: the proxy answered 407/,
  ],
  ['hangs up', '', /with HTTP_PROXY set/],
])('a proxy that %s is named, and its password is not', async (_, refusal, expected) => {
  const [github, proxy] = [await start(), await startProxy(refusal)];
  const printed = await failure(SOURCE, [], {
    env: { ...github.env, HTTP_PROXY: proxy.url.replace('//', '//me:hunter2@') },
  });
  expect(printed).toMatch(expected);
  expect(printed).not.toContain('hunter2');
  expect(proxy.tunnels.length + proxy.relayed.length).toBeLessThanOrEqual(4);
});

const keys = makeFolder();
const openssl =
  'req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
const hasCertificate = spawnSync('openssl', openssl.split(' '), { cwd: keys }).status === 0;

describe.skipIf(!hasCertificate)('over TLS', () => {
  async function startSecure() {
    const github = await start();
    const pair = { key: readFileSync(join(keys, 'key')), cert: readFileSync(join(keys, 'cert')) };
    const forward = (request, response) => github.api.server.emit('request', request, response);
    const { port } = await listen(forward, (handler) => createServer(pair, handler));
    return { github, port, env: { ...github.env, GITHUB_API_URL: `https://127.0.0.1:${port}` } };
  }
  const trusted = { NODE_EXTRA_CA_CERTS: join(keys, 'cert') };

  test('HTTPS_PROXY is used', async () => {
    const [{ github, port, env }, proxy] = [await startSecure(), await startProxy()];
    github.fail(/tarball/, (request, response) => {
      response.end(
        spawnSync('git', ['archive', '--format=tgz', '--prefix=x/', 'main'], { cwd: folder }).stdout,
      );
    });
    const { report } = await build(SOURCE, [], { env: { ...env, ...trusted, HTTPS_PROXY: proxy.url } });
    expect(report.source.commit).toBe(commits.main);
    expect(new Set(proxy.tunnels)).toEqual(new Set([port]));
  });

  test('an unknown certificate is refused, and so is a redirect to plain HTTP', async () => {
    const { github, env } = await startSecure();
    expect(await failure(SOURCE, [], { env })).toMatch(/certificate is not trusted[^]*NODE_EXTRA_CA_CERTS/);
    expect(await failure(SOURCE, [], { env: { ...env, ...trusted } })).toContain('from https to plain http');
    expect(github.asked('archives')).toEqual([]);
  });
});
