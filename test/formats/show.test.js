/* eslint-disable no-control-regex -- Control characters are the subject. */
import { stripVTControlCharacters } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { build, makeFolder, run } from '../support/cli.js';

const COLOURED = { env: { FORCE_COLOR: '1' } };
const APP = 'const a = 1;\r\nlet b;\r\n\tdone();\r\n';
const TRICK = '\x1b]0;title\x07\x1b[2J\x9b\u202e';
const REVEALED = '<U+001B>]0;title<U+0007><U+001B>[2J<U+009B><U+202E>';
const CONTROLS = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202e]/;
const withoutColours = (text) => text.replace(/\x1b\[[\d;]+m/g, '');

let output;
beforeAll(async () => {
  const entry = {
    path: 'src/app.js',
    description: 'The *app*.',
    marks: '{1} del={2}',
    notes: [{ lines: 2, text: 'Unused.' }],
  };
  const folder = makeFolder({
    'README.md': '# Hi\n',
    'src/app.js': APP,
    'src/logo.bin': Buffer.from([0, 1, 0, 255]),
  });
  ({ output } = await build(folder, ['-m', '-'], {
    input: JSON.stringify({ include: ['**'], files: [entry] }),
  }));
});

test('prints the tree, or that of one folder', async () => {
  const tree = '├── src/\n│   ├── app.js  32 B\n│   └── logo.bin  4 B\n└── README.md  5 B\n';
  expect(await run(['show', output])).toEqual({ code: 0, stdout: tree, stderr: '' });
  expect((await run(['show', output, './src/'])).stdout).toBe(
    '└── src/\n    ├── app.js  32 B\n    └── logo.bin  4 B\n',
  );
});

test('gives plain text when piped', async () => {
  const plain = { code: 0, stdout: APP.replaceAll('\r', ''), stderr: '' };
  expect(await run(['show', output, 'src/app.js'])).toEqual(plain);
  expect(await run(['show', output, 'src\\app.js'], { env: { FORCE_COLOR: '1', NO_COLOR: '1' } })).toEqual(
    plain,
  );
});

test('gives colours, numbers, marks and notes to a terminal', async () => {
  const { stdout } = await run(['show', output, 'src/app.js'], COLOURED);
  expect(stripVTControlCharacters(stdout)).toBe(
    '    » The app.\n1 * const a = 1;\n2 - let b;\n    » Unused.\n3   \tdone();\n',
  );
  expect(stdout).toContain('\x1b[31mconst\x1b[0m');
});

test('a cap cuts what a terminal shows and says so, but not what is piped', async () => {
  const capped = await build(makeFolder({ 'a.txt': 'a\nb\nc\n' }), ['--max-lines', '2']);
  const { stdout, stderr } = await run(['show', capped.output, 'a.txt'], COLOURED);
  expect(withoutColours(stdout)).toBe('1   a\n2   b\n');
  expect(stderr).toContain('2 lines');
  expect((await run(['show', capped.output, 'a.txt'])).stdout).toBe('a\nb\nc\n');
});

test('shows an earlier stage', async () => {
  const folder = makeFolder({ 'one/a.txt': 'old\n', 'two/a.txt': 'new\n' });
  const staged = await build(undefined, ['--stage', 'one', '--stage', 'two'], { cwd: folder });
  expect((await run(['show', staged.output, 'a.txt', '--stage', '1'])).stdout).toBe('old\n');
  expect((await run(['show', staged.output, 'a.txt'])).stdout).toBe('new\n');
});

test.each([
  ['src/logo.bin', 'is binary (4 B)'],
  ['src/ap.js', 'Did you mean "src/app.js"?'],
])('fails on %s, and prints nothing to standard output', async (path, message) => {
  expect(await run(['show', output, path])).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('control characters from files, names and notes reach no output', async () => {
  const name = `a${TRICK}\nFORGED.js`;
  const text = `${'// An ordinary line of text.\n'.repeat(20)}"${TRICK}"\n`;
  const entry = {
    path: name,
    content: text,
    encoding: 'utf-8',
    description: TRICK,
    marks: '{99}',
    notes: [{ lines: 1, text: TRICK }],
  };
  const manifest = { title: TRICK, files: [entry], tour: [{ title: TRICK, file: name }], [TRICK]: 1 };
  const options = { input: JSON.stringify(manifest), cwd: makeFolder() };
  const made = await build(undefined, ['-m', '-'], options);
  const results = await Promise.all(
    [
      ['show', made.output, name],
      ['show', made.output],
      ['show', made.output, `${name}x`],
      ['show', `missing${TRICK}.html`],
      ['inspect', made.output],
      ['inspect', made.output, '--json'],
      ['snapshot', '-m', '-', '--dry-run'],
      ['snapshot', `--${TRICK}`],
    ].map((args) => run(args, { ...options, ...COLOURED })),
  );
  const piped = await run(['show', made.output, name]);
  expect(piped.stdout).toBe(text.replace(TRICK, REVEALED));
  expect(results[1].stdout).toContain(`a${REVEALED}<U+000A>FORGED.js`);
  for (const { stdout, stderr } of [made, ...results]) {
    expect(stdout + stderr).toMatch(/<U\+001B>|\\u001b/);
    expect(withoutColours(stdout + stderr)).not.toMatch(CONTROLS);
    expect(stdout + stderr).not.toMatch(/^FORGED/m);
  }
});
