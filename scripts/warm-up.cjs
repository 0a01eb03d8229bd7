// Runs the command on what most projects hold, and then saves V8's code cache.
const { runCommand, saveCache } = require('../dist/load-bundle.cjs');

const SAMPLES = ['examples/lesson', 'src/core/lock', 'README.md'];

async function warmUp(output) {
  for (const source of SAMPLES) {
    await runCommand(['snapshot', source, '--output', output]);
    if (process.exitCode) return;
  }
  saveCache();
}

warmUp(process.argv[2]);
