// Adds up vitest's JSON reports. A report that is missing, or a file that could not load, counts as one failure.
import { existsSync, readFileSync } from 'node:fs';

let passed = 0;
let failed = 0;
for (const path of process.argv.slice(2)) {
  const files = existsSync(path)
    ? JSON.parse(readFileSync(path, 'utf8')).testResults
    : [{ status: 'failed' }];
  for (const { status, assertionResults = [] } of files) {
    const passes = assertionResults.filter((test) => test.status === 'passed').length;
    passed += passes;
    failed += Math.max(assertionResults.length - passes, status === 'failed' ? 1 : 0);
  }
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
