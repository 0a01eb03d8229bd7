import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Prism from 'prismjs';
import { beforeAll, expect, test } from 'vitest';
import { runDocCommand } from '../api/support.js';
import { styleOf } from '../embed/support.js';
import { attributes, downloadWith, hashOf, line, PHONE, serve, visit } from '../support/browser.js';
import { build, makeFolder, ROOT, unzip, writeFiles } from '../support/cli.js';

const APP = `// Adds.\nconst a = 1;\n\nconst b = 2;\nconst sum = a + b;\n\tprint("${'long '.repeat(40)}");\n`;
const MANIFEST = {
  title: 'Lesson',
  description: 'See [the sum](lib/app.js#L5).',
  include: ['**'],
  exclude: ['embedacode.json'],
  files: [
    { path: 'lib/app.js', marks: '{1} del={2} ins={4} /sum/', notes: [{ lines: '4', text: 'A *note*.' }] },
  ],
  tour: [
    { title: 'Add', file: 'lib/app.js', lines: '4-5', description: 'Here.' },
    { file: 'README.md', description: 'Last.' },
  ],
};
const FILES = { 'README.md': '# Hi\n', 'lib/app.js': APP, 'logo.bin': Buffer.from([0, 1, 2, 0, 255]) };
const NO_SCRIPTS = { javaScriptEnabled: false };

let output;
beforeAll(async () => {
  const folder = makeFolder();
  writeFiles(join(folder, 'src'), { ...FILES, 'embedacode.json': JSON.stringify(MANIFEST) });
  expect((await runDocCommand('embedding', 'The static format', folder)).code).toBe(0);
  output = join(folder, 'static.html');
});

const staticOf = async (files, args = []) =>
  (await build(makeFolder(files), ['--format', 'static', ...args])).output;
const deadLinks = async (page) => {
  const ids = await attributes(page.locator('[id]'), 'id');
  return (await attributes(page.locator('a[href^="#"]'), 'href')).filter(
    (href) => !ids.includes(href.slice(1)),
  );
};

test('has no script, and shows every file with its colours, marks and notes', async () => {
  expect(readFileSync(output, 'utf8')).not.toMatch(/<script|script-src| on\w+=| style=/);
  const page = await visit(output, NO_SCRIPTS);
  expect(await page.locator('section h2').allTextContents()).toEqual(['lib/app.js', 'logo.bin', 'README.md']);
  const app = page.locator('#f1');
  expect(`${(await app.locator('[data-line]').allTextContents()).join('\n')}\n`).toBe(APP);
  expect(await attributes(app.locator('[data-line]'), 'data-mark')).toEqual([
    'highlight',
    'del',
    null,
    'ins',
    null,
    null,
  ]);
  expect(await styleOf(line(app, 5).getByText('const'), 'color')).toBe('rgb(179, 36, 58)');
  expect(await styleOf(line(app, 4), 'backgroundColor')).toBe('rgb(230, 248, 234)');
  expect(await line(app, 5).locator('mark').textContent()).toBe('sum');
  expect(await app.getByRole('note').locator('em').textContent()).toBe('note');
  const [one, two, , four] = await Promise.all([1, 2, 3, 4].map((number) => line(app, number).boundingBox()));
  expect([two.y - one.y, (four.y - two.y) / 2].map(Math.round)).toEqual([20, 20]);
});

test('the tree, the tour and the description link to files and lines, and the ZIP downloads', async () => {
  const page = await visit(output, NO_SCRIPTS);
  const follow = async (link) => (await link.click(), hashOf(page));
  expect(await page.locator('nav li li').allTextContents()).toEqual(['app.js']);
  expect(await follow(page.locator('nav').getByText('README.md'))).toBe('#f3');
  expect(await follow(page.getByText('the sum'))).toBe('#f1-5');
  expect(await page.locator('ol > li > b').allTextContents()).toEqual(['Add', 'Step 2']);
  expect(await follow(page.locator('ol').getByText('lib/app.js:4-5'))).toBe('#f1-4');
  expect(await page.locator(':target').textContent()).toBe('const b = 2;');
  expect(await deadLinks(page)).toEqual([]);

  const { name, bytes } = await downloadWith(page, page.getByRole('link', { name: 'Download ZIP' }));
  expect(name).toBe('src.zip');
  expect(await unzip(bytes)).toEqual(
    Object.fromEntries(Object.entries(FILES).map(([path, content]) => [path, Buffer.from(content)])),
  );
});

test('follows the system theme or --theme, and prints light', async () => {
  const page = await visit(output, { ...NO_SCRIPTS, colorScheme: 'dark' });
  const scheme = (of) => styleOf(of.locator('html'), 'colorScheme');
  expect(await scheme(page)).toBe('dark');
  await page.emulateMedia({ media: 'print' });
  expect(await scheme(page)).toBe('light');
  expect(await scheme(await visit(output, NO_SCRIPTS))).toBe('light');
  expect(await scheme(await visit(await staticOf(FILES, ['--theme', 'dark']), NO_SCRIPTS))).toBe('dark');
});

test('fits a phone', async () => {
  const page = await visit(output, { ...NO_SCRIPTS, ...PHONE });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test('keeps its lines and marks under the policy of Jenkins, which blocks its styles', async () => {
  const headers = {
    'content-security-policy':
      "sandbox allow-same-origin; default-src 'none'; img-src 'self'; style-src 'self'",
  };
  const origin = await serve({ '/': { body: readFileSync(output), headers } });
  const page = await visit(origin, { expected: /Content Security Policy|sandboxed/ });
  expect(await styleOf(line(page, 1), 'display')).toBe('inline');
  expect((await page.locator('#f1 pre').allInnerTexts()).join('')).toBe(APP);
  expect(await styleOf(line(page, 1), 'backgroundColor')).toBe('rgb(255, 255, 0)');
  expect(await styleOf(line(page, 2), 'textDecorationLine')).toBe('line-through');
  expect(await styleOf(line(page, 4), 'textDecorationLine')).toBe('underline');
  expect(await page.locator('body').innerText()).not.toMatch(/[\w+/]{60}/);
});

test('hostile text stays text, and hidden characters are spelled out', async () => {
  const attack = '</pre></title><script>alert(1)</script><img src=x onerror=alert(1)>&amp;';
  const manifest = {
    title: attack,
    description: `${attack} [x](javascript:alert(1))`,
    files: [{ path: '<b>"x.html', content: `${attack}\na\u202eb\n`, notes: [{ lines: 1, text: attack }] }],
    tour: [{ title: attack, file: '<b>"x.html', description: attack }],
  };
  const page = await visit(await staticOf({ 'embedacode.json': JSON.stringify(manifest) }));
  expect(await page.title()).toBe(attack);
  expect(await page.locator('section h2').textContent()).toBe('<b>"x.html');
  expect(await page.locator('[data-line]').allTextContents()).toEqual([attack, 'a<U+202E>b']);
  expect(await page.locator('script, img, [onerror], [href^=javascript]').count()).toBe(0);
});

test('states its caps, and has no dead link or stray note for lines that it leaves out', async () => {
  const manifest = {
    notations: true,
    files: [
      {
        path: 'a.js',
        notes: [
          { lines: '3-5', text: 'Cut short.' },
          { lines: 5, text: 'Past the cap.' },
        ],
      },
      'b.js',
    ],
    tour: [1, 5].map((lines) => ({ file: 'a.js', lines, description: 'x' })),
  };
  const files = {
    'a.js': '// [!code highlight]\na();\nb();\nc();\nd();\n',
    'b.js': 'e();\n',
    'embedacode.json': JSON.stringify(manifest),
  };
  const page = await visit(await staticOf(files, ['--max-lines', '3', '--max-files', '1']), NO_SCRIPTS);
  expect(await page.locator('[data-line]').allTextContents()).toEqual(['a();', 'b();']);
  expect(await page.locator('.notice').allTextContents()).toEqual([
    expect.stringMatching(/1 of.* 2/),
    expect.stringMatching(/3 lines/),
    'A note on line 5 lies past the cap: Past the cap.',
  ]);
  expect(await page.getByRole('note').allInnerTexts()).toEqual(['Cut short.']);
  expect(await deadLinks(page)).toEqual([]);
});

test("with its ZIP and anchors it is smaller than Prism's bare HTML", async () => {
  const folder = join(ROOT, 'node_modules/prismjs/plugins');
  const { report } = await build(folder, [
    '--format',
    'static',
    '--no-gitignore',
    '--include',
    '**/*.js',
    '--exclude',
    '*.min.js',
  ]);
  const highlight = ({ path }) =>
    Prism.highlight(readFileSync(join(folder, path), 'utf8'), Prism.languages.javascript, 'javascript');
  expect(report.files.length).toBeGreaterThan(20);
  expect(report.bytes).toBeLessThan(0.85 * Buffer.byteLength(report.files.map(highlight).join('')));
});
