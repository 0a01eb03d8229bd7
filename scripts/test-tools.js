// The other Nodes and the newer npm that `npm run test:windows` and `npm run test:newest` use.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const FOLDER = fileURLToPath(new URL('../node_modules/.cache/test-tools', import.meta.url));

const fromCondaForge = (...specification) => ({
  installer: 'micromamba',
  args: ['create', '--yes', '--quiet', '--override-channels', '--channel', 'conda-forge', ...specification],
});

/**
 * Exact versions, so that a new release cannot fail a commit that passed. Raise them by hand, with the folder.
 * `variable` names a program to use instead.
 */
const TOOLS = {
  windowsNode: {
    what: 'a node.exe of Node 20 or 22',
    variable: 'WINDOWS_NODE',
    folder: 'windows-node-22.22.2',
    program: 'node.exe',
    // Node 26 cannot reserve its memory under Wine 8.
    ...fromCondaForge('--platform', 'win-64', 'nodejs=22.22.2'),
  },
  newestNode: {
    what: 'the program `node` of Node 26 or later',
    variable: 'NEWEST_NODE',
    folder: 'node-26.10.0',
    program: 'bin/node',
    ...fromCondaForge('nodejs=26.10.0'),
  },
  newestNpm: {
    what: 'the program `npm` of npm 12 or later',
    variable: 'NEWEST_NPM',
    folder: 'npm-12.2.3',
    program: 'node_modules/.bin/npm',
    installer: 'npm',
    // The Node that installs it may be one that it would warn of.
    args: ['install', '--no-audit', '--no-fund', '--loglevel=error', 'npm@12.2.3'],
  },
};

/** Where a tool is, or will be once `installer` has been run with `args`. */
export function testTool(name) {
  const { what, variable, folder, program, installer, args } = TOOLS[name];
  const chosen = process.env[variable];
  if (chosen && !existsSync(chosen)) throw new Error(`${variable} names no file: ${chosen}`);
  return {
    path: chosen ? resolve(chosen) : join(FOLDER, folder, program),
    installer,
    args: [...args, '--prefix', join(FOLDER, folder)],
    remedy: `Install ${installer}, or set ${variable} to ${what}.`,
  };
}
