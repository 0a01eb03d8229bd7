#!/usr/bin/env node
require('../dist/load-bundle.cjs').runCommand(process.argv.slice(2));
