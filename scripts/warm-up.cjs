// Runs the command on what most projects hold, and then saves V8's code cache.
const { setFlagsFromString } = require('node:v8');
const { runCommand, saveCache } = require('../dist/load-bundle.cjs');

const SAMPLES = ['examples/lesson', 'src/core/lock', 'README.md'];

async function warmUp(output) {
  for (const source of SAMPLES) {
    await runCommand(['snapshot', source, '--output', output]);
    if (process.exitCode) return;
  }
  // The cache fits only the flags that it is saved under, so this undoes src/cli/limit-garbage.ts.
  setFlagsFromString('--heap-growing-percent=0');
  saveCache();
}

warmUp(process.argv[2]);
