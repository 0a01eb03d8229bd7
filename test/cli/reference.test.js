import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SKIP_REASONS, WARNING_CODES } from '../../src/core/base/report.ts';
import { ERROR_CODES } from '../../src/format/base/errors.ts';
import { ROOT, run } from '../support/cli.js';

const page = readFileSync(join(ROOT, 'docs/reference.md'), 'utf8');
const section = (title) => page.split(/^## /m).find((text) => text.startsWith(`${title}\n`));
const rowsOf = (title) =>
  Object.fromEntries(
    [...section(title).matchAll(/^\| `([\w-]+)` +\| (.*?) +\|$/gm)].map(([, code, text]) => [
      code,
      text.replaceAll('`', ''),
    ]),
  );

test('the tables of codes are those of the code', () => {
  expect(Object.keys(rowsOf('Skip reasons'))).toEqual(Object.keys(SKIP_REASONS));
  expect(rowsOf('Warning codes')).toEqual(WARNING_CODES);
  expect(rowsOf('Error codes')).toEqual(ERROR_CODES);
});

test.concurrent.for(['snapshot', 'inspect', 'extract', 'show', 'verify', 'embed', 'passphrases'])(
  'the flags of %s are those of its help, whose examples are its own',
  async (command) => {
    const flagsIn = (text, pattern) => [...text.matchAll(pattern)].map(([, flag]) => flag).sort();
    const { stdout } = await run([command, '--help']);
    const documented = flagsIn(section(command), /^\| `((?:-\w, )?--[\w-]+)/gm);
    expect(flagsIn(stdout, /^ {2}((?:-\w, )?--[\w-]+)/gm)).toEqual([...documented, '-h, --help'].sort());
    const [, examples] = stdout.split('Examples:');
    expect(new Set(examples.match(/(?<=embedacode )\w+/g))).toEqual(new Set([command]));
  },
);
