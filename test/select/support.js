import { expect } from 'vitest';
import { run } from '../support/cli.js';

/** Files that each hold their own name. */
export const named = (...paths) => Object.fromEntries(paths.map((path) => [path, `${path}\n`]));

/** What `snapshot` would pack, run inside `folder`. `left` gives each omission as `reason rule`, by path. */
export async function plan(folder, args = [], options = {}) {
  const result = await run(['snapshot', '--dry-run', '--json', ...args], { cwd: folder, ...options });
  expect(result.code, result.stderr).toBe(0);
  const report = JSON.parse(result.stdout);
  return {
    ...report,
    paths: report.files.map(({ path }) => path),
    left: Object.fromEntries(report.skipped.map(({ path, reason, rule }) => [path, `${reason} ${rule}`])),
    codes: report.warnings.map(({ code }) => code),
    messages: report.warnings.map(({ message }) => message).join('\n'),
  };
}

/** Runs a command that must fail with one error, a remedy and no stack trace. Returns what it said. */
export async function refusal(folder, args, { code = 1, ...options } = {}) {
  const result = await run(args, { cwd: folder, ...options });
  expect(result, result.stderr).toMatchObject({ code, stdout: '' });
  expect(result.stderr).toMatch(/^error: .+\n+.+/);
  expect(result.stderr).not.toMatch(/^\s+at /m);
  return result.stderr;
}

export const utf16 = (text) => Buffer.from(text, 'utf16le');
export const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
