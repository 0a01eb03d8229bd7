import { exec } from 'node:child_process';
import { cpSync, existsSync, readFileSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { promisify } from 'node:util';
import { npmEnvironment, packCopy, shell } from '../package/support.js';
import { serve } from '../support/browser.js';
import { makeFolder, ROOT } from '../support/cli.js';

const NO_TELEMETRY = { ASTRO_TELEMETRY_DISABLED: '1', DO_NOT_TRACK: '1', NO_UPDATE_NOTIFIER: '1', CI: '1' };

/** A folder with the generators and the packed package in it. Sites are built below it. */
export async function installHosts() {
  const folder = makeFolder({}, 'hosts');
  for (const name of ['package.json', 'package-lock.json'])
    cpSync(join(ROOT, 'test/hosts', name), join(folder, name));
  const [{ tarball }] = await Promise.all([packCopy(), shell('npm ci --ignore-scripts', folder)]);
  await shell(`npm install --no-save --ignore-scripts "${tarball}"`, folder);
  return folder;
}

/** A copy of a host's example, with the code that it shows. */
export function copyExample(hosts, name, as = name) {
  const site = join(hosts, as);
  cpSync(join(ROOT, 'examples/hosts', name), site, { recursive: true });
  cpSync(join(ROOT, 'examples/hosts/code'), join(site, 'code'), { recursive: true });
  return site;
}

export function environmentOf(site) {
  const { PATH, ...rest } = npmEnvironment();
  // Vitest's own variables would put Vite in another mode.
  const own = Object.entries(rest).filter(
    ([name]) => !/^(?:VITEST|TEST$|MODE$|BASE_URL$|DEV$|PROD$|SSR$)/.test(name),
  );
  return {
    ...Object.fromEntries(own),
    ...NO_TELEMETRY,
    PATH: `${join(site, '../node_modules/.bin')}:${PATH}`,
  };
}

export function runIn(site, command) {
  const running = promisify(exec)(command, { cwd: site, env: environmentOf(site) });
  running.child.stdin.end();
  return running;
}

const TYPES = { '.html': 'text/html; charset=utf-8', '.js': 'text/javascript', '.css': 'text/css' };

export function serveFolder(folder) {
  const route = (request, response) => {
    const asked = join(folder, decodeURIComponent(new URL(request.url, 'http://localhost').pathname));
    const path = [asked, `${asked}.html`, join(asked, 'index.html')].find(
      (each) => existsSync(each) && statSync(each).isFile(),
    );
    response.writeHead(path ? 200 : 204, {
      'content-type': TYPES[extname(path ?? '')] ?? 'application/octet-stream',
    });
    response.end(path && readFileSync(path));
  };
  return serve(new Proxy({}, { get: () => route }));
}
