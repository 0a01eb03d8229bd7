import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lesson, WORK } from './inputs.js';
import { inBench, ours, outputOf, row, runProcess } from './measure.js';

export function benchSizes() {
  runProcess(ours(join(lesson(), 'src', 'compose.ts'), 'one-file'));
  row('A snapshot of one code file', 'KB', statSync(outputOf('one-file')).size, 100_000, 1);
  row('Installed size on disk, with dependencies', 'MB', bytesOnDisk(installed()), 50_000_000, 1);
}

/** Installs the package from its tarball, as a user would, and gives the folder that npm filled. */
function installed() {
  const cwd = join(WORK, 'installed');
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{}');
  const npm = (...args) =>
    execFileSync('npm', args, { cwd, encoding: 'utf8', shell: process.platform === 'win32' });
  const [{ filename }] = JSON.parse(npm('pack', '--json', '--ignore-scripts', inBench('..')));
  npm('install', '--prefer-offline', '--no-audit', '--no-fund', `./${filename}`);
  return join(cwd, 'node_modules');
}

/** As `du` counts: a small file takes a whole block. */
function bytesOnDisk(folder) {
  const stats = readdirSync(folder, { recursive: true }).map((path) => statSync(join(folder, path)));
  return stats.reduce((sum, { size, blocks }) => sum + Math.max(size, 512 * blocks), 0);
}
