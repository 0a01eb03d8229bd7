import { spawnSync } from 'node:child_process';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';
import { cleanEnvironment, makeFolder } from './cli.js';

/** The query of every link to an archive. It must turn up in no output. */
export const LINK_SIGNATURE = 'signed-link-4f1c9a';

/** Serves on loopback until the test ends or `close` is called. */
export async function listen(handler, create = createServer) {
  const server = create(handler);
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () =>
    new Promise((resolve) => {
      server.close(resolve);
      for (const socket of sockets) socket.destroy();
    });
  onTestFinished(close);
  const { port } = server.address();
  return { server, port, url: `http://127.0.0.1:${port}`, close };
}

/** A handler that answers with JSON. */
export const reply =
  (status, body = {}, headers = {}) =>
  (request, response) =>
    response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));

/**
 * A stand-in for GitHub that answers as its REST documentation says, from real repositories given as
 * folders by `owner/repo`. Archives come from a second origin, as they do from codeload.github.com.
 *
 * With `token` the repositories are private. `renamed` maps an old name to its new one.
 */
export async function startGitHub(repositories, { token, renamed = {}, basePath = '' } = {}) {
  const names = Object.keys(repositories);
  const requests = [];
  const faults = [];

  const serve = (host, answer) => (request, response) => {
    requests.push({
      host,
      url: request.url,
      authorization: request.headers.authorization,
      headers: request.headers,
    });
    const fault = faults.find(({ pattern, times }) => times > 0 && pattern.test(request.url));
    if (!fault) return answer(request, response);
    fault.times--;
    return fault.handler(request, response, host === 'archives' ? archiveFor(request.url) : undefined);
  };

  function archiveFor(url) {
    const [, name, commit] = /^\/(.+)\/legacy\.tar\.gz\/(\w+)/.exec(url);
    const prefix = `${name.replace('/', '-')}-${commit.slice(0, 7)}/`;
    return git(repositories[name], 'archive', '--format=tar.gz', `--prefix=${prefix}`, commit);
  }

  const archives = await listen(
    serve('archives', (request, response) => {
      if (!request.url.endsWith(LINK_SIGNATURE)) return reply(404)(request, response);
      response.writeHead(200, { 'content-type': 'application/x-gzip' }).end(archiveFor(request.url));
    }),
  );

  function route({ url, headers }) {
    const match = new RegExp(`^${basePath}/(?:repos/([^/]+/[^/]+)|repositories/(\\d+))(.*)$`).exec(url) ?? [];
    const [, asked, id, rest] = match;
    if (!headers['user-agent']) return reply(403, { message: 'A User-Agent header is required.' });
    if (headers.authorization && headers.authorization !== `Bearer ${token}`) {
      return reply(401, { message: 'Bad credentials' });
    }
    if (renamed[asked]) {
      return reply(
        301,
        {},
        { location: `${api.url}${basePath}/repositories/${names.indexOf(renamed[asked])}${rest}` },
      );
    }
    const name = id ? names[id] : names.find((known) => known.toLowerCase() === asked?.toLowerCase());
    if (!name || (token && !headers.authorization)) return NOT_FOUND;
    const folder = repositories[name];
    if (rest !== '' && !text(folder, 'for-each-ref'))
      return reply(409, { message: 'Git Repository is empty.' });
    for (const [pattern, endpoint] of ENDPOINTS) {
      const found = pattern.exec(rest);
      if (found) return endpoint({ folder, name, headers, archives }, decodeURIComponent(found[1] ?? ''));
    }
    return NOT_FOUND;
  }
  const api = await listen(serve('api', (request, response) => route(request)(request, response)));

  const cache = makeFolder({}, 'cache');
  return {
    api,
    archives,
    cache,
    /** Points a run at this server, with a cache of its own. */
    env: { GITHUB_API_URL: api.url + basePath, EMBEDACODE_CACHE_DIR: cache },
    requests,
    /** The paths asked of `api` or `archives`, in order. */
    asked: (host) => requests.filter((request) => request.host === host).map((request) => request.url),
    /** Lets `handler` answer the next requests that match. For an archive it is also given the true bytes. */
    fail: (pattern, handler, times = Infinity) => faults.push({ pattern, handler, times }),
    close: () => Promise.all([api.close(), archives.close()]),
  };
}

const NOT_FOUND = reply(404, { message: 'Not Found' });

const raw = (body) => (request, response) => response.end(body);

const ENDPOINTS = [
  [/^$/, ({ folder }) => reply(200, { default_branch: text(folder, 'symbolic-ref', '--short', 'HEAD') })],
  [
    /^\/commits\/(.+)$/,
    ({ folder, headers }, ref) => {
      const sha = commitOf(folder, ref);
      if (!sha) return reply(422, { message: `No commit found for SHA: ${ref}` });
      return headers.accept === 'application/vnd.github.sha' ? raw(sha) : reply(200, { sha });
    },
  ],
  [
    /^\/git\/matching-refs\/(.+)$/,
    ({ folder }, prefix) => {
      const rows = text(folder, 'for-each-ref').split('\n');
      const refs = rows
        .map((row) => row.split(/\s/))
        .map(([sha, type, ref]) => ({ ref, object: { sha, type } }));
      const matching = refs.filter(({ ref }) => ref.startsWith(`refs/${prefix}`));
      return reply(200, matching);
    },
  ],
  [
    /^\/tarball\/(.+)$/,
    ({ folder, name, archives }, ref) => {
      const sha = commitOf(folder, ref);
      const location = `${archives.url}/${name}/legacy.tar.gz/${sha}?token=${LINK_SIGNATURE}`;
      return sha ? reply(302, {}, { location }) : NOT_FOUND;
    },
  ],
  [
    /^\/compare\/(.+)$/,
    ({ folder }, range) => {
      const sha = text(folder, 'merge-base', ...range.split('...'));
      return sha ? reply(200, { merge_base_commit: { sha } }) : NOT_FOUND;
    },
  ],
  [
    /^\/pulls\/(\d+)$/,
    ({ folder }, number) => {
      const sha = commitOf(folder, `refs/pull/${number}/head`);
      return sha ? reply(200, { head: { sha } }) : NOT_FOUND;
    },
  ],
  [
    /^\/releases\/latest$/,
    ({ folder }) => {
      const [tag] = text(folder, 'tag', '--list', 'v*', '--sort=-version:refname').split('\n');
      return tag ? reply(200, { tag_name: tag }) : NOT_FOUND;
    },
  ],
  [
    /^\/contents\/(.+)$/,
    ({ folder }, pathAndRef) => {
      const [path, ref] = pathAndRef.split('?ref=');
      const content = git(folder, 'cat-file', 'blob', `${ref}:${path}`);
      return content ? raw(content) : NOT_FOUND;
    },
  ],
];

function git(folder, ...args) {
  const { status, stdout } = spawnSync('git', args, {
    cwd: folder,
    env: cleanEnvironment(),
    maxBuffer: 2 ** 28,
  });
  return status === 0 ? stdout : undefined;
}

const text = (folder, ...args) =>
  git(folder, ...args)
    ?.toString()
    .trim();
const commitOf = (folder, ref) => text(folder, 'rev-parse', '--verify', '--quiet', `${ref}^{commit}`);
