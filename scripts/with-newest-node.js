// Runs a script with the newest Node, and with that Node and the newest npm first on the PATH.
import { spawnSync } from 'node:child_process';
import { delimiter, dirname } from 'node:path';
import { testTool } from './test-tools.js';

const [npm, node] = [testTool('newestNpm').path, testTool('newestNode').path];
const env = {
  ...process.env,
  PATH: [dirname(npm), dirname(node), process.env.PATH].join(delimiter),
  OLDER_NODE: process.execPath,
};
const { status, error } = spawnSync(node, process.argv.slice(2), { stdio: 'inherit', env });
if (error) throw error;
process.exitCode = status ?? 1;
