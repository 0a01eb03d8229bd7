import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { WORK } from './inputs.js';

let folder;

/** Installs the package from its tarball, as a user would, once a run. Gives the folder that npm filled. */
export function installed() {
  if (folder) return folder;
  const cwd = join(WORK, 'installed');
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, 'package.json'), '{}');
  const npm = (...args) =>
    execFileSync('npm', args, { cwd, encoding: 'utf8', shell: process.platform === 'win32' });
  const root = fileURLToPath(new URL('..', import.meta.url));
  const [{ filename }] = JSON.parse(npm('pack', '--json', '--ignore-scripts', root));
  npm('install', '--prefer-offline', '--no-audit', '--no-fund', `./${filename}`);
  return (folder = join(cwd, 'node_modules'));
}
