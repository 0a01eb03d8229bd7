import { exec } from 'node:child_process';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { readRepoFile } from '../api/support.js';
import { commit, git, makeFolder, ROOT } from '../support/cli.js';

/** Installing from git fetches every development dependency and builds. This only stops a hang. */
export const INSTALL_TIMEOUT = 600_000;

/** npm keeps the machine's settings, for its cache, but not those that `npm run` sets for this package. */
export function npmEnvironment() {
  const isOurs = ([name]) => /^(npm_(package|lifecycle|config_(local_)?prefix)|NODE_ENV$|GIT_)/i.test(name);
  return {
    ...Object.fromEntries(Object.entries(process.env).filter((entry) => !isOurs(entry))),
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_loglevel: 'notice',
  };
}

export const shell = (command, cwd) => promisify(exec)(command, { cwd, env: npmEnvironment() });

/** Commits and packs a copy of the checkout, since packing rebuilds dist/ and other tests are using that. */
export async function packCopy() {
  const repository = makeFolder({}, 'embedacode');
  for (const path of git(ROOT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(repository, path));
  }
  commit(repository);
  symlinkSync(join(ROOT, 'node_modules'), join(repository, 'node_modules'), 'junction');
  // npm 11 prints a list, and npm 12 an object by name.
  const [{ filename, files }] = Object.values(
    JSON.parse((await shell('npm pack --json', repository)).stdout),
  );
  return { repository, tarball: join(repository, filename), paths: files.map(({ path }) => path) };
}

/** An empty project that prefers our own versions, which `npm ci` has cached. npm drops those that nothing asks for. */
export function makeEmptyProject() {
  const { packages } = JSON.parse(readRepoFile('package-lock.json'));
  const needed = Object.entries(packages).filter(([path, { dev }]) => path && !dev);
  return makeFolder({
    'package.json': '{ "private": true, "type": "module" }',
    'package-lock.json': JSON.stringify({
      lockfileVersion: 3,
      packages: { '': {}, ...Object.fromEntries(needed) },
    }),
  });
}
