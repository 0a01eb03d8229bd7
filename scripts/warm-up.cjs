// Runs the command on what most projects hold, and then saves V8's code cache. It works in the folder that it is given.
const { cpSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { setFlagsFromString } = require('node:v8');
const { runCommand, saveCache } = require('../dist/load-bundle.cjs');

const HTML_IN_A_README = `
# <a href="#top"><img src="logo.png" alt='A logo' width=80 /></a>

<p align="center">A <b>line</b> &amp;<br>another</p> <!-- A comment -->

[![A badge](badge.svg)](docs/a.md)

> A quotation, with _emphasis_.
`;

async function warmUp(folder) {
  cpSync('src/core/lock', folder, { recursive: true });
  for (const name of ['README.md', 'package.json', '.gitignore']) cpSync(name, join(folder, name));
  writeFileSync(join(folder, 'more.md'), HTML_IN_A_README);
  for (const source of ['examples/lesson', folder]) {
    await runCommand(['snapshot', source, '--output', join(folder, 'out.html')]);
    if (process.exitCode) return;
  }
  // The cache fits only the flags that it is saved under, so this undoes src/cli/limit-garbage.ts.
  setFlagsFromString('--heap-growing-percent=0');
  saveCache();
}

warmUp(process.argv[2]);
