import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { minify } from 'html-minifier-terser';
import { format as prettier } from 'prettier';
import { beforeAll, expect, test } from 'vitest';
import { open, shownLines, visit } from '../support/browser.js';
import { build, makeFolder, ROOT, run } from '../support/cli.js';

const MINIFIER = {
  collapseWhitespace: true,
  removeComments: true,
  removeAttributeQuotes: true,
  removeOptionalTags: true,
  useShortDoctype: true,
  minifyCSS: true,
  minifyJS: true,
};
const TOOLS = {
  Prettier: (html) => prettier(html, { parser: 'html' }),
  'Prettier, unasked to leave it alone': (html) =>
    prettier(html.replace('<!-- prettier-ignore -->', ''), { parser: 'html' }),
  'a minifier': (html) => minify(html, MINIFIER),
  'a minifier that sorts attributes': (html) =>
    minify(html, { ...MINIFIER, minifyJS: false, sortAttributes: true, quoteCharacter: "'" }),
};
const saved = (text) => join(makeFolder({ 'copy.html': text }), 'copy.html');
const made = {};

beforeAll(async () => {
  const folder = makeFolder({ 'a.txt': 'high tide\n' });
  for (const [format, ...args] of [['page'], ['embed', '--no-viewer'], ['static']])
    made[format] = readFileSync((await build(folder, ['--format', format, ...args])).output, 'utf8');
});

test.each(Object.keys(TOOLS))('every format is read back after %s', async (tool) => {
  for (const [format, html] of Object.entries(made)) {
    const { stdout, stderr } = await run(['inspect', saved(await TOOLS[tool](html)), '--json']);
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toMatchObject({ format, formatVersion: 1, files: [{ path: 'a.txt' }] });
  }
});

test('a stored page is read back after Prettier', async () => {
  const html = readFileSync(join(ROOT, 'fixtures', 'format-1', 'page.html'), 'utf8');
  const changed = await prettier(html, { parser: 'html', embeddedLanguageFormatting: 'off' });
  expect((await run(['inspect', saved(changed)])).stdout).toContain('The snapshot is whole');
});

test('Prettier leaves a page working', async () => {
  expect(await shownLines(await open(saved(await TOOLS.Prettier(made.page))))).toEqual(['high tide']);
});

test('a page whose scripts were rewritten names that as the cause', async () => {
  const changed = await TOOLS['Prettier, unasked to leave it alone'](made.page);
  const page = await visit(saved(changed), { expected: /Content Security Policy/ });
  const text = await page.locator('body').innerText();
  expect(text).toContain('a formatter or minifier changed this file');
  expect(text).not.toContain('JavaScript on');
});
