import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inspect, snapshot } from '../../dist/index.js';
import recipe from '../../examples/plugins/recipe.js';
import { styleOf } from '../embed/support.js';
import { GITHUB_TOKEN } from '../secrets/fake-secrets.js';
import { line, open, openFile, visit } from '../support/browser.js';
import { build, makeFolder, ROOT, run, zipOf } from '../support/cli.js';
import { docBlocks, makeConsumer, readRepoFile, runDocCommand } from './support.js';

const RECIPE = 'add 200g flour # sifted\nbake 30min\n';
const README = '```recipe\nstir 5min\n```\n';
const tokens = (page, name) => page.locator(`.token.${name}`).allTextContents();

async function pack(files, plugins, options = {}) {
  const output = join(makeFolder(), 'out.html');
  return snapshot({ source: makeFolder(files), output, plugins, ...options });
}

test('the documented language colours its files and Markdown fences', async () => {
  const example = readRepoFile('examples/plugins/recipe.js');
  expect(docBlocks('api', 'Plugins', 'js')).toEqual([example]);
  const folder = makeConsumer({
    'recipe.js': example,
    'src/pies/apple.recipe': RECIPE,
    'src/README.md': README,
  });
  expect((await runDocCommand('api', 'Plugins', folder)).code).toBe(0);

  const page = await open(join(folder, 'lesson3.html'));
  expect(await tokens(page, 'keyword')).toEqual(['stir']);
  await openFile(page, 'README.md', 1);
  expect(await line(page, 2).locator('.token.number').textContent()).toBe('5min');
  await openFile(page, 'pies/apple.recipe');
  expect(await tokens(page, 'keyword')).toEqual(['add', 'bake']);
  expect(await page.locator('[part=file-header]').textContent()).toContain('Recipe');
});

test('a custom language gives the same bytes on two threads', async () => {
  const filler = Array.from({ length: 60 }, (_, index) => [`f${index}.js`, `run(${index});\n`.repeat(800)]);
  const files = { 'z.recipe': RECIPE, 'z.md': README, 'z.mdx': README, ...Object.fromEntries(filler) };
  const [one, two] = [await pack(files, [recipe], { jobs: 1 }), await pack(files, [recipe], { jobs: 2 })];
  expect(two.sha256).toBe(one.sha256);
  expect(two.files.at(-1)).toMatchObject({ path: 'z.recipe', language: 'recipe' });
  expect(two.warnings).toEqual([]);
});

test('a language can extend a built-in one and claim files by their text, and the manifest wins', async () => {
  const snake = {
    id: 'snake',
    requires: ['python'],
    files: ['*.py'],
    detect: (text) => text.startsWith('hiss'),
    grammar: (languages) => languages.extend('python', { builtin: /\bhiss\b/ }),
  };
  const files = { 'a.py': 'def f(): hiss\n', b: 'hiss\n', 'c.js': 'hiss\n', 'd.py': 'pass\n' };
  const report = await pack(files, [{ name: 'snake', languages: [snake] }], {
    languages: { 'd.py': 'python' },
  });
  expect(report.files.map((file) => file.language)).toEqual(['snake', 'snake', 'javascript', 'python']);
  const page = await open(report.output);
  expect([await tokens(page, 'keyword'), await tokens(page, 'builtin')]).toEqual([['def'], ['hiss']]);
});

test('the review example redacts, drops, marks, styles and changes the HTML', async () => {
  const files = { 'a.js': 'run();\n// TODO: ask ann@example.com\n', 'b.draft': 'no\n', 'c.txt': 'same\r\n' };
  const { output, report } = await build(makeFolder(files), [
    '--plugin',
    join(ROOT, 'examples/plugins/review.js'),
  ]);
  expect(report.skipped).toEqual([{ path: 'b.draft', reason: 'plugin', rule: 'review' }]);
  expect(await zipOf(output)).toEqual({
    'a.js': Buffer.from('run();\n// TODO: ask someone@example.com\n'),
    'c.txt': Buffer.from('same\r\n'),
  });
  expect(readFileSync(output, 'utf8')).not.toContain('ann@');

  const page = await open(output);
  expect(await line(page, 2).getAttribute('data-mark')).toBe('warning');
  expect(await page.locator('[part=file-header]').textContent()).toContain('To do: 1');
  expect(await styleOf(page.locator('.token.comment.aside'), 'fontStyle')).toBe('italic');
  expect(await page.locator('meta[name=robots]').getAttribute('content')).toBe('noindex');
});

test('transformFile runs in order and before the secret scan, and takes bytes too', async () => {
  const files = { 'key.js': `const token = '${GITHUB_TOKEN}';\n`, 'a.bin': Buffer.from([0, 1, 0, 2]) };
  expect((await pack(files, [])).skipped).toMatchObject([{ path: 'key.js', reason: 'secret' }]);
  const { output } = await pack(files, [
    {
      name: 'one',
      transformFile: async ({ text, bytes }) => text?.replace(GITHUB_TOKEN, 'one') ?? bytes.toReversed(),
    },
    { name: 'two', transformFile: ({ text }) => text?.replace('one', 'two') },
  ]);
  expect(await zipOf(output)).toEqual({
    'key.js': Buffer.from("const token = 'two';\n"),
    'a.bin': Buffer.from([2, 0, 1, 0]),
  });
});

test('transformFile gets text in the stated encoding, and its result is read as UTF-8', async () => {
  const files = [{ path: 'a.txt', content: Buffer.from([0xe8, 0x0a]), encoding: 'windows-1250' }];
  const report = await pack({}, [{ name: 'shout', transformFile: ({ text }) => text.toUpperCase() }], {
    files,
  });
  expect((await run(['show', report.output, 'a.txt'])).stdout).toBe('Č\n');
});

test("annotateFile adds to the manifest's marks and notes, and yields to its description", async () => {
  const annotateFile = async ({ language }) => ({
    marks: 'ins={1} /et a/',
    notes: [{ lines: 1, text: `In *${language}*.` }],
    description: 'Ours.',
  });
  const files = [
    { path: 'a.js', marks: '{1} /let/', notes: [{ lines: 2, text: 'Second.' }], description: 'Theirs.' },
    'b.js',
  ];
  const { output } = await pack(
    { 'a.js': 'let a;\nb();\n', 'b.js': 'let a;\n' },
    [{ name: 'p', annotateFile }],
    { files, format: 'static' },
  );
  const page = await visit(output);
  expect(await page.locator('#f1-1').getAttribute('data-mark')).toBe('highlight ins');
  expect((await page.locator('#f1-1 mark').allTextContents()).join('')).toBe('let a');
  expect(await page.locator('#f1 aside').allInnerTexts()).toEqual(['In javascript.', 'Second.']);
  expect(await page.locator('section > div').allInnerTexts()).toEqual(['Theirs.', 'Ours.']);
});

test('tokenClasses is asked once for each kind, and can replace or remove it', async () => {
  const asked = [];
  const tokenClasses = ([name], { path, language }) => {
    asked.push(`${path} ${language} ${name}`);
    return { punctuation: [], 'attr-name': ['keyword'] }[name];
  };
  const page = await open((await pack({ 'a.html': '<a b c></a>\n' }, [{ name: 'p', tokenClasses }])).output);
  expect(asked.sort()).toEqual(['attr-name', 'punctuation', 'tag'].map((name) => `a.html markup ${name}`));
  expect([await tokens(page, 'keyword'), await tokens(page, 'punctuation')]).toEqual([['b', 'c'], []]);
  expect(await line(page, 1).textContent()).toBe('<a b c></a>');
});

test.each(['page', 'static'])(
  "a plugin's CSS and scripts pass the policy of the %s format",
  async (format) => {
    const plugin = {
      name: 'p',
      css: '@media (width < 5000px) { [data-line] { word-spacing: 3px } } /* </style><p id="out"> */',
      transformHtml: async (html) =>
        html.replace(
          '</body>',
          '<SCRIPT>\r\ndocument.title = "é"</SCRIPT><style>body { tab-size: 7 }</style></body>',
        ),
    };
    const { output } = await pack({ 'a.js': 'a b\n' }, [plugin], { format });
    const page = await visit(output);
    expect(await styleOf(line(page, 1), 'wordSpacing')).toBe('3px');
    expect([
      await page.title(),
      await styleOf(page.locator('body'), 'tabSize'),
      await page.locator('#out').count(),
    ]).toEqual(['é', '7', 0]);
    expect((await inspect(output)).format).toBe(format);
  },
);

const fail = () => {
  throw new Error('no luck');
};
const language = (members) => ({ languages: [{ id: 'x', files: ['*.js'], grammar: {}, ...members }] });

test.each([
  [{ transformFile: fail }, 'transformFile on a.js: no luck'],
  [{ transformFile: async () => fail() }, 'transformFile on a.js: no luck'],
  [{ transformFile: () => readFileSync('no-such-list') }, /transformFile on a\.js: .*no-such-list/],
  [{ transformFile: () => 5 }, 'transformFile on a.js: it must return'],
  [{ annotateFile: fail }, 'annotateFile on a.js: no luck'],
  [{ annotateFile: () => ({ marks: 'what' }) }, 'annotateFile on a.js: '],
  [{ tokenClasses: fail }, 'tokenClasses on a.js: no luck'],
  [{ tokenClasses: async () => [] }, 'tokenClasses on a.js: it must return a list'],
  [{ tokenClasses: () => ['a b'] }, 'tokenClasses on a.js: each class'],
  [{ transformHtml: fail }, 'transformHtml: no luck'],
  [{ transformHtml: () => 5 }, 'transformHtml: it must return'],
  [language({ grammar: fail }), /languages.*: no luck/],
  [language({ grammar: () => {} }), /languages.*: /],
  [language({ requires: ['nothing'] }), /languages.*nothing/],
  [language({ grammar: { word: { pattern: 5 } } }), 'languages on a.js: '],
  [language({ files: [], detect: fail }), 'languages on b: no luck'],
])('an error names the plugin, the hook and the file (%#)', async (hooks, message) => {
  const error = await pack({ 'a.js': 'let a;\n', b: 'text\n' }, [{ name: 'mine', ...hooks }]).catch(
    (thrown) => thrown,
  );
  expect(error.code).toBe('plugin-failed');
  expect(error.message).toMatch(/^The plugin "mine" failed in /);
  expect(error.message).toMatch(message);
});

test.each([
  [undefined, 'Cannot load the plugin p.mjs: it does not exist.'],
  ['export default {', 'Cannot load the plugin p.mjs: Unexpected end'],
  ['export const name = "p"', 'not the default export'],
  ['export default {}', 'has no name'],
  ['export default { name: "p", css: 3 }', 'has a "css" that is no string'],
  [
    'export default { name: "p", languages: [{ id: "x", grammar: {}, files: "*.x" }] }',
    'languages[0].files as a list of globs',
  ],
])('the command refuses the plugin %s without a stack trace', async (code, message) => {
  const cwd = makeFolder({ 'a.js': 'a\n', ...(code && { 'p.mjs': code }) });
  const { code: exitCode, stderr } = await run(['snapshot', '--plugin', 'p.mjs'], { cwd });
  expect([exitCode, stderr.trim().split('\n').length]).toEqual([1, 2]);
  expect(stderr).toContain(message);
});

test('a misspelt hook is a warning', async () => {
  const { warnings } = await pack({ 'a.js': 'a\n' }, [{ name: 'p', transformHTML() {} }]);
  expect(warnings).toEqual([{ code: 'unknown-key', message: expect.stringContaining('"transformHtml"') }]);
});

test.each([
  ['Unicode', '.\n├── src\n│   ├── lib\n│   │   └── a.js\n│   └── b.js  # entry\n└── test\n    └── c.js\n'],
  ['ASCII', '.\n|-- src\n|   |-- lib\n|   |   `-- a.js\n|   `-- b.js  # entry\n`-- test\n    `-- c.js\n'],
  ['Windows', 'C:.\n+---src\n|   +---lib\n|   |   \\---a\n|   \\---b  # entry\n\\---test\n    \\---c\n'],
])('the built-in plugin finds and colours the %s output of tree', async (_, text) => {
  const report = await pack({ 'layout.txt': text, 'table.txt': '| a |\n|---|\n| b |\n' }, []);
  expect(report.files.map((file) => file.language)).toEqual(['treeview', 'plain']);
  const page = await open(report.output);
  expect(await tokens(page, 'entry-folder')).toEqual(['src', 'lib', 'test']);
  expect(await tokens(page, 'comment:not(.entry-line)')).toEqual(['# entry']);
});
