// Makes a fresh clone ready: packages, a build and, on request, what a suite or the benchmark needs:
// --chrome, --engines, --hosts, --windows, --newest or --jedi.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chosenEngines, findChrome, findFirefox, findWebKit } from './find-browser.js';
import { testTool } from './test-tools.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const wants = (flag) => process.argv.includes(flag);

/** What the tools print goes to standard error, which leaves standard output to the command that follows. */
function run(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  // On Windows npm is a batch file, which only a shell can start.
  const shell = process.platform === 'win32' && command === 'npm';
  const { status } = spawnSync(command, args, { stdio: ['ignore', 2, 2], env, shell });
  if (status !== 0) fail(`\`${[command, ...args].join(' ')}\` failed.`);
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Says whether it could. */
function installWithApt(...names) {
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return false;
  run('apt-get', 'update', '-qq');
  run('apt-get', 'install', '-y', '-qq', '--no-install-recommends', ...names, 'fonts-dejavu-core');
  return true;
}

const canStart = (command) => !spawnSync(command, ['--version']).error;

function installTool(name) {
  const { path, installer, args, remedy } = testTool(name);
  if (existsSync(path)) return;
  if (!canStart(installer))
    fail(`These tests fetch a program with ${installer}, which is missing. ${remedy}`);
  run(installer, ...args);
}

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json') - 1_000) {
  run('npm', 'ci', '--ignore-scripts', '--include=dev');
}

// A folder changes when a file in it is removed. The build writes NOTICES.txt last.
const inputs = ['src', 'scripts', 'templates'].flatMap((folder) => [
  folder,
  ...readdirSync(folder, { recursive: true }).map((path) => join(folder, path)),
]);
const builtAt = changedAt('dist/NOTICES.txt');
if (
  [...inputs, 'package.json', 'node_modules/.package-lock.json'].some((path) => changedAt(path) >= builtAt)
) {
  // Only a tarball needs the types, and packing makes them.
  run(process.execPath, 'scripts/build.js', '--no-types');
}

const engines = wants('--engines') ? chosenEngines() : [];
const wantsChrome = wants('--chrome') || engines.includes('chromium');
if (wantsChrome && !(await findChrome()) && !installWithApt('chromium', 'chromium-headless-shell')) {
  run(process.execPath, 'node_modules/playwright-core/cli.js', 'install', 'chromium');
}
if (engines.includes('firefox') && !findFirefox() && !installWithApt('firefox-esr')) {
  fail('No Firefox was found. Install it, or set FIREFOX_PATH.');
}
if (engines.includes('webkit') && !findWebKit() && !installWithApt('webkit2gtk-driver', 'xvfb')) {
  fail('No WebKit was found. Install webkit2gtk-driver and xvfb, or set ENGINE=chromium,firefox.');
}
if (wants('--hosts') && !['hugo', 'mkdocs'].every(canStart) && !installWithApt('hugo', 'mkdocs')) {
  fail('Hugo and MkDocs are needed. Install them.');
}
if (wants('--windows')) {
  if (!canStart('wine') && !installWithApt('wine', 'wine64')) {
    fail('No Wine was found. Install it. On Windows itself, `npm test` is the test to run.');
  }
  installTool('windowsNode');
}
if (wants('--newest')) ['newestNode', 'newestNpm'].forEach(installTool);
if (wants('--jedi') && !existsSync('/usr/lib/python3/dist-packages/jedi')) installWithApt('python3-jedi');
