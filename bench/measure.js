import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { WORK } from './inputs.js';
import { installed } from './installed.js';

export const MB = 1024 * 1024;
export const inBench = (path) => fileURLToPath(new URL(path, import.meta.url));
export const outputOf = (name) => join(WORK, `${name}.html`);
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A command line of the installed package. */
export const command = (...args) => [
  process.execPath,
  join(installed(), 'embedacode/bin/embedacode.js'),
  ...args,
];
/** A build with default options. */
export const ours = (folder, name) => command('snapshot', folder, '-o', outputOf(name));
export const timed = (line) => () => runProcess(line).milliseconds;
export const withPeakMemory = ([node, ...args]) => [node, '--require', inBench('peak-memory.cjs'), ...args];

/** Times a whole process. */
export function runProcess([program, ...args], { expectedStatus = 0, timeout, env } = {}) {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, args, {
    encoding: 'utf8',
    timeout,
    env: { ...process.env, ...env },
  });
  const milliseconds = performance.now() - start;
  if (status !== expectedStatus)
    throw new Error(`${[program, ...args].join(' ')} failed: ${error ?? stderr}`);
  return { milliseconds, stderr, peakBytes: 1024 * /peak-kilobytes (\d+)/.exec(stderr)?.[1] };
}

/** Runs each contender once a round, so that a slow minute hits them all, and gives the medians. */
export async function alternate(rounds, contenders) {
  const samples = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of Object.entries(contenders)) samples[name].push(await measure(round));
  }
  return Object.fromEntries(Object.entries(samples).map(([name, values]) => [name, median(values)]));
}

const UNITS = {
  ms: (value) => `${Math.round(value).toLocaleString('en')} ms`,
  KB: (value) => `${(value / 1_000).toFixed(1)} KB`,
  MB: (value) => `${(value / MB).toFixed(value < 100 * MB ? 2 : 0)} MB`,
};

/** One row of the table: ours, what it is set against, their ratio, and the most that the ratio should be. */
export function row(what, unit, value, reference, target) {
  const ratio = value / reference;
  const verdict = target === undefined ? '' : ratio <= target ? 'met' : '**missed**';
  console.log(
    `| ${[what, UNITS[unit](value), UNITS[unit](reference), ratio.toFixed(2), target ?? '', verdict].join(' | ')} |`,
  );
}
