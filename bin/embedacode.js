#!/usr/bin/env node
// From Node 22.8, later runs reuse the compiled bundle. The API leaves this choice to its host.
require('node:module').enableCompileCache?.();
require('../dist/bundle.cjs').runCommand(process.argv.slice(2));
