// Ends a run of several suites: names what failed, then adds up vitest's JSON reports.
// The log of a run is long, and often only its end is kept.
import { existsSync, readFileSync } from 'node:fs';
import { basename, relative } from 'node:path';

const LINES_OF_A_REASON = 12;
const MOST_REASONS = 5;

/** A file that could not load, or whose hook threw, fails with no failed test. That counts as one failure. */
function failuresOfFile({ name, status, message, assertionResults }) {
  const file = relative('.', name);
  const failures = assertionResults
    .filter((test) => test.status !== 'passed')
    .map((test) => ({
      what: `${file}: ${test.fullName}`,
      reason: test.failureMessages?.[0] ?? `It is ${test.status}.`,
    }));
  return failures.length === 0 && status === 'failed' ? [{ what: file, reason: message }] : failures;
}

function readReport(path) {
  if (!existsSync(path))
    return { passed: 0, failures: [{ what: 'the suite', reason: 'It wrote no report.' }] };
  const files = JSON.parse(readFileSync(path, 'utf8')).testResults;
  const tests = files.flatMap((file) => file.assertionResults);
  return {
    passed: tests.filter((test) => test.status === 'passed').length,
    failures: files.flatMap(failuresOfFile),
  };
}

let passed = 0;
let failed = 0;
for (const path of process.argv.slice(2)) {
  const report = readReport(path);
  passed += report.passed;
  for (const { what, reason } of report.failures) {
    failed += 1;
    console.log(`FAILED in ${basename(path, '.json')}: ${what}`);
    if (failed > MOST_REASONS) continue;
    for (const line of reason.split('\n').slice(0, LINES_OF_A_REASON)) console.log(`    ${line}`);
  }
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
