// A blog, a CDN that holds dist/, and GitHub's API and raw host, each on its own loopback origin.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/cli.js';
import { listen, reply } from '../support/github-server.js';

export const REPO_URL = 'https://github.com/ada/engine';

/** The headers that GitHub's documentation of CORS shows. */
const CORS = {
  'access-control-allow-origin': '*',
  'access-control-expose-headers': 'ETag, Link, x-ratelimit-limit, x-ratelimit-remaining, x-ratelimit-reset',
  'cache-control': 'no-store',
};

export const answer = (status, body, headers) => reply(status, body, { ...CORS, ...headers });

/** The limit ends at 2030-01-01 12:00 UTC. */
export const RATE_LIMIT = answer(
  403,
  { message: 'API rate limit exceeded' },
  { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '1893499200' },
);

/**
 * @param refs The files of ada/engine by ref. A file is its content, or `{ content, mode }`.
 * @param options `hasChunks: false` serves live.js alone.
 */
export async function startStandIn(refs = {}, { hasChunks = true, isTruncated = false } = {}) {
  const requests = { api: [], raw: [], cdn: [] };
  const aborted = [];
  const rules = [];
  const pages = [];

  const host = (name, respond) =>
    listen((request, response) => {
      const path = decodeURIComponent(request.url);
      requests[name].push(path);
      response.on('close', () => response.writableEnded || aborted.push(path));
      // The raw host refuses a preflight, so a request that needs one must fail here too.
      if (request.method !== 'GET') return response.writeHead(403).end();
      const proceed = () => respond(path, request, response);
      const rule = rules.find(({ pattern, isOver }) => !isOver && pattern.test(path));
      return rule ? rule.handle(request, response, proceed) : proceed();
    });

  const api = await host('api', (path, request, response) => {
    const [, ref, folder] =
      /^\/repos\/ada\/engine\/git\/trees\/([^:]+)(?::(.+))?\?recursive=1$/.exec(path) ?? [];
    if (!refs[ref]) return answer(404, { message: 'Not Found' })(request, response);
    answer(200, { tree: treeOf(refs[ref], folder), truncated: isTruncated && !folder })(request, response);
  });
  const raw = await host('raw', (path, _, response) => {
    const ref = Object.keys(refs).find((each) => path.startsWith(`/ada/engine/${each}/`));
    const file = refs[ref]?.[path.slice(`/ada/engine/${ref}/`.length)];
    const headers = { ...CORS, 'content-type': 'text/plain; charset=utf-8' };
    response.writeHead(file === undefined ? 404 : 200, headers).end(file?.content ?? file);
  });
  const cdn = await host('cdn', (path, _, response) => serveDist(path, response, hasChunks));
  const blog = await listen(({ url }, response) => {
    const { body, headers } = pages[url.slice(1)] ?? {};
    if (!body) return serveDist(url, response, hasChunks);
    const basics = { 'content-type': 'text/html; charset=utf-8', 'x-dns-prefetch-control': 'off' };
    response.writeHead(200, { ...basics, ...headers }).end(body);
  });

  const script = `<script src="${cdn.url}/live.js"></script>`;
  /** No config of a test can reach the real GitHub. */
  const local = (config) => ({ apiUrl: api.url, rawUrl: raw.url, ...config });
  const pageOf = (html, headers) => {
    const body = `<!doctype html><html lang="en"><title>A post</title><link rel="icon" href="data:,">
      <meta name="viewport" content="width=device-width"><main>${html}</main>`;
    return `${blog.url}/${pages.push({ body, headers }) - 1}`;
  };
  return {
    requests,
    aborted,
    script,
    local,
    pageOf,
    /** The URL of a page that loads the script, and then sets a config on each of its elements. */
    post(...configs) {
      const json = JSON.stringify(configs.map(local)).replaceAll('<', '\\u003c');
      const set = `${json}.forEach((config, i) => document.querySelectorAll('embeda-code')[i].config = config)`;
      return pageOf(
        `${script}${'<embeda-code></embeda-code>'.repeat(configs.length)}<script>${set}</script>`,
      );
    },
    urlOf: (path) => `${raw.url}/ada/engine/HEAD/${path}`,
    /** The files that were asked of the raw host, without the repository and the first name of the ref. */
    fetched: () => requests.raw.map((path) => path.split('/').slice(4).join('/')),
    /** Answers matching requests in another way, until the returned function is called. */
    intercept(pattern, handle) {
      const rule = { pattern, handle };
      rules.push(rule);
      return () => void (rule.isOver = true);
    },
    /** Keeps matching requests waiting, until the returned function is called. */
    hold(pattern) {
      const waiting = [];
      const end = this.intercept(pattern, (_request, _response, proceed) => waiting.push(proceed));
      return () => {
        end();
        for (const proceed of waiting) proceed();
      };
    },
  };
}

function serveDist(url, response, hasChunks) {
  const [path] = url.split('?');
  const diskPath = join(ROOT, 'dist', path);
  const isServed = /^\/(?:live\/)?[\w-]+\.js$/.test(path) && (hasChunks || path === '/live.js');
  if (!isServed || !existsSync(diskPath)) return response.writeHead(404).end();
  response.writeHead(200, { 'content-type': 'text/javascript' }).end(readFileSync(diskPath));
}

function treeOf(files, folder) {
  const prefix = folder ? `${folder}/` : '';
  const folders = new Set();
  const blobs = Object.entries(files)
    .filter(([path]) => path.startsWith(prefix))
    .map(([whole, file]) => {
      const path = whole.slice(prefix.length);
      for (const { index } of path.matchAll(/\//g)) folders.add(path.slice(0, index));
      const { content = file, mode = '100644' } = file;
      return { path, mode, type: mode === '160000' ? 'commit' : 'blob', size: Buffer.byteLength(content) };
    });
  return [...[...folders].map((path) => ({ path, mode: '040000', type: 'tree' })), ...blobs];
}
