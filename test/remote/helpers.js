import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { Header } from 'tar';
import { expect } from 'vitest';
import { cleanEnvironment, commit, git, makeFolder, run, zipOf } from '../support/cli.js';
import { listen } from '../support/github-server.js';

/** A repository whose `docs/guide.md` says which ref it was read at. */
export function makeHistory() {
  const folder = makeFolder({ 'README.md': '# Shop\n', 'src/app.js': 'one;\ntwo;\nthree;\n' }, 'shop');
  const at = (name, tag) => commit(folder, { 'docs/guide.md': name }, tag);
  const commits = { old: at('old'), v1: at('v1', 'v1'), nightly: at('nightly') };
  git(folder, 'tag', '-a', 'builds/nightly', '-m', 'Annotated');
  commits.release = at('release');
  git(folder, 'branch', 'release/2.x');
  commits.main = at('main');
  git(folder, 'branch', 'release/2');
  git(folder, 'checkout', '-q', '--detach');
  commits.pull = at('pull');
  git(folder, 'update-ref', 'refs/pull/7/head', 'HEAD');
  git(folder, 'checkout', '-q', 'main');
  return { folder, commits };
}

/** Commits an entry that needs no support from the file system: a link or a submodule. */
export function commitEntry(folder, mode, path, content) {
  const options = { cwd: folder, env: cleanEnvironment(), input: content, encoding: 'utf8' };
  const id =
    mode === '160000' ? content : spawnSync('git', ['hash-object', '-w', '--stdin'], options).stdout.trim();
  git(folder, 'update-index', '--add', '--cacheinfo', `${mode},${id},${path}`);
  git(folder, 'commit', '-q', '-m', path);
}

/** The files of a built snapshot, as text by path. */
export async function textsOf({ output }) {
  return Object.fromEntries(Object.entries(await zipOf(output)).map(([path, bytes]) => [path, `${bytes}`]));
}

export const warningCodes = ({ report }) => report.warnings.map(({ code }) => code);

/** Runs a snapshot that must fail in an orderly way, and gives what it printed. */
export async function failure(source, args, options) {
  const output = join(makeFolder(), 'out.html');
  const { code, stdout, stderr } = await run(
    ['snapshot', ...(source ? [source] : []), '-o', output, ...args],
    options,
  );
  expect(stderr).not.toMatch(/^\s+at .*:\d+/m);
  expect({ code, isWritten: existsSync(output) }, stderr).toEqual({ code: 1, isWritten: false });
  return stdout + stderr;
}

export function filesUnder(folder) {
  const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  return paths.filter((path) => statSync(path).isFile());
}

/** All that a run left behind, in which no secret may turn up. */
export function tracesOf({ stdout, stderr, output }, cache) {
  const files = [output, ...filesUnder(cache)];
  return [stdout, stderr, ...files, ...files.map((path) => readFileSync(path, 'latin1'))].join('\n');
}

export function manifestWith(manifest) {
  return join(makeFolder({ 'lesson.json': JSON.stringify(manifest) }), 'lesson.json');
}

/** Tar entries that git would never write. `size` may promise more than `content` holds. */
export function tarOf(entries) {
  const blocks = entries.flatMap(({ content = '', ...fields }) => {
    const header = new Header({ type: 'File', mode: 0o644, size: content.length, ...fields });
    header.encode();
    return [header.block, Buffer.from(content.padEnd(Math.ceil(content.length / 512) * 512, '\0'))];
  });
  return Buffer.concat(blocks);
}

export const archiveOf = (entries) => gzipSync(Buffer.concat([tarOf(entries), Buffer.alloc(1024)]));

/** Serves one repository by git's smart HTTP protocol. With `login` (`user:password`) it is private. */
export async function serveGit(folder, { login } = {}) {
  const requests = [];
  const server = await listen(async (request, response) => {
    requests.push(`${request.method} ${request.url}`);
    if (login && request.headers.authorization !== `Basic ${btoa(login)}`) {
      return response.writeHead(401, { 'www-authenticate': 'Basic realm="git"' }).end();
    }
    if (!request.url.startsWith('/team/shop.git/')) return response.writeHead(404).end();
    const body = Buffer.concat(await request.toArray());
    const input = request.headers['content-encoding'] === 'gzip' ? gunzipSync(body) : body;
    const isListing = request.method === 'GET';
    const args = ['upload-pack', '--stateless-rpc', ...(isListing ? ['--advertise-refs'] : []), folder];
    response.setHeader(
      'content-type',
      `application/x-git-upload-pack-${isListing ? 'advertisement' : 'result'}`,
    );
    if (isListing) response.write('001e# service=git-upload-pack\n0000');
    response.end(spawnSync('git', args, { input, env: cleanEnvironment() }).stdout);
  });
  return { ...server, requests, repository: `${server.url}/team/shop.git` };
}
