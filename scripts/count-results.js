// Ends a run of several suites: names what failed, and adds up vitest's JSON reports.
// The log of a run is long, and often only its end is kept.
import { existsSync, readFileSync } from 'node:fs';
import { basename, relative } from 'node:path';

const LINES_OF_A_REASON = 12;
const MOST_REASONS = 5;

/** A file that could not load, or whose hook threw, fails with no failed test. That counts as one failure. */
function resultsOfFile({ name, status, message, assertionResults }) {
  const file = relative('.', name);
  const results = assertionResults.map((test) => ({
    what: `${file}: ${test.fullName}`,
    hasPassed: test.status === 'passed',
    reason: test.failureMessages?.[0] ?? `It is ${test.status}.`,
  }));
  const failsAlone = status === 'failed' && results.every(({ hasPassed }) => hasPassed);
  return failsAlone ? [...results, { what: file, hasPassed: false, reason: message }] : results;
}

function resultsOfSuite(path) {
  const results = existsSync(path)
    ? JSON.parse(readFileSync(path, 'utf8')).testResults.flatMap(resultsOfFile)
    : [{ what: 'the suite', hasPassed: false, reason: 'It wrote no report.' }];
  return results.map((result) => ({ ...result, suite: basename(path, '.json') }));
}

const results = process.argv.slice(2).flatMap(resultsOfSuite);
const failed = results.filter(({ hasPassed }) => !hasPassed);
failed.forEach(({ suite, what, reason }, position) => {
  console.log(`FAILED in ${suite}: ${what}`);
  if (position >= MOST_REASONS) return;
  for (const line of reason.split('\n').slice(0, LINES_OF_A_REASON)) console.log(`    ${line}`);
});
console.log(`${results.length - failed.length} passed, ${failed.length} failed`);
process.exitCode = failed.length > 0 || results.length === 0 ? 1 : 0;
