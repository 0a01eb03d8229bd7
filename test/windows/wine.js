// Runs the built command with a Windows Node under Wine, which has no git.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, symlinkSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { testTool } from '../../scripts/test-tools.js';
import { BIN, cleanEnvironment, makeFolder, SCRATCH } from '../support/cli.js';

const NODE = testTool('windowsNode').path;
const WINEPREFIX = makeFolder({}, 'wine');
const WINE_ENVIRONMENT = cleanEnvironment({
  WINEPREFIX,
  WINEDEBUG: '-all',
  // Or Wine would offer to download .NET and a browser, and add itself to the desktop's menus.
  WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
  // Wine decodes the names on disk by the locale.
  LC_ALL: 'C.UTF-8',
  // The cache goes where it does on Windows.
  EMBEDACODE_CACHE_DIR: undefined,
});

/** The test folders are drive D:. Wine calls the whole disk Z:, so the command is on another drive. */
export const onWindows = (path) => `D:\\${relative(SCRATCH, path).replaceAll(sep, '\\')}`;
export const DRIVE_C = join(WINEPREFIX, 'drive_c');

const controlServer = (flag) => spawnSync('wineserver', [flag], { env: WINE_ENVIRONMENT, stdio: 'ignore' });

beforeAll(async () => {
  // Wine takes seconds to start, so its server is told to outlive each program by a minute.
  controlServer('-p60');
  const { code, stderr } = await finished(startWine(['winecfg', '-v', 'win10']));
  if (code !== 0) throw new Error(`Wine did not start:\n${stderr}`);
  symlinkSync(SCRATCH, join(WINEPREFIX, 'dosdevices', 'd:'));
});

// This ends the programs of this prefix alone.
afterAll(() => ['-k', '-w'].forEach(controlServer));

export const startOnWindows = (args, options) => startWine([NODE, `Z:${BIN}`, ...args], options);

export const runOnWindows = (args, options) => finished(startOnWindows(args, options));

export async function zlibOnWindows() {
  return (await finished(startWine([NODE, '--print', 'process.versions.zlib']))).stdout.trim();
}

/** Node gets EBADF from a pipe of the host, so its output goes to files. */
function startWine(args, { cwd = SCRATCH, env } = {}) {
  const logs = makeFolder();
  const [stdout, stderr] = ['stdout', 'stderr'].map((name) => join(logs, name));
  const descriptors = [stdout, stderr].map((path) => openSync(path, 'w'));
  const options = { cwd, env: { ...WINE_ENVIRONMENT, ...env }, stdio: ['ignore', ...descriptors] };
  const child = spawn('wine', args, options);
  descriptors.forEach((descriptor) => closeSync(descriptor));
  return { child, stdout: () => readFileSync(stdout, 'utf8'), stderr: () => readFileSync(stderr, 'utf8') };
}

async function finished({ child, stdout, stderr }) {
  const [code] = await once(child, 'exit');
  return { code, stdout: stdout(), stderr: stderr() };
}
