#!/usr/bin/env node
const { existsSync } = require('node:fs');
const { join } = require('node:path');

if (existsSync(join(__dirname, '../dist/bundle.cjs'))) {
  // From Node 22.8, later runs reuse the compiled bundle. The API leaves this choice to its host.
  require('node:module').enableCompileCache?.();
  require('../dist/bundle.cjs').runCommand(process.argv.slice(2));
} else {
  console.error(
    'error: This copy of embedacode was never built. Not every package manager builds from a git URL.',
  );
  console.error('Run `npm ci && npm pack` in a clone, and install the tarball that it makes.');
  process.exitCode = 1;
}
