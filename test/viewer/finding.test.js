import { expect, test } from 'vitest';
import { findLinks } from '../../src/viewer/code/find-links.ts';
import {
  attributes,
  button,
  hashOf,
  item,
  line,
  openFile,
  openPath,
  treePaths,
  view,
} from '../support/browser.js';
import { numbered, PROJECT } from '../support/samples.js';

async function search(page, text) {
  await page.getByLabel('Search in files').fill(text);
  await page.locator('.ec-list[aria-busy=false]').waitFor();
  return (await attributes(page.locator('.ec-hit'), 'href')).map((href) =>
    href.replace(/#file=(.*)&lines=/, '$1:'),
  );
}

test('Go to file puts substring matches before fuzzy ones, marks the letters, and opens on Enter', async () => {
  const page = await view({
    'l/e/v.js': '',
    'level/index.js': '',
    'src/sea-level.js': '',
    'src/level.js': 'a\nb\nc\n',
    'other.js': '',
  });
  const field = page.getByLabel('Go to file');
  await field.fill('LEV');
  expect(await treePaths(page)).toEqual(['src/level.js', 'src/sea-level.js', 'level/index.js', 'l/e/v.js']);
  expect(await item(page, 'src/level.js').locator('mark').allTextContents()).toEqual(['lev']);
  expect(await item(page, 'l/e/v.js').locator('mark').allTextContents()).toEqual(['l', 'e', 'v']);
  await field.fill('zzz');
  await page.getByText('No file matches.').waitFor();
  await field.fill('lev:2-3');
  await field.press('Enter');
  await expect.poll(() => hashOf(page)).toBe('#file=src/level.js&lines=2-3');
  expect(await field.inputValue()).toBe('');
});

test('Go to file takes a path as tools print it, and the name of a definition', async () => {
  const page = await view({
    'app.py': '',
    'src/app.py': `${numbered(11, () => '# A line')}def make_response():\n    pass\ndef sap():\n    pass\n`,
  });
  const field = page.getByLabel('Go to file');
  for (const [typed, link] of [
    ['./src/app.py', 'src/app.py'],
    ['make_response', 'src/app.py&lines=12'],
    ['src/app.py:10:5', 'src/app.py&lines=10'],
    // A path has these letters in order too.
    ['sap', 'src/app.py&lines=14'],
    ['/home/ada/site/src/app.py:3:', 'src/app.py&lines=3'],
    ['.\\src\\app.py(4,2)', 'src/app.py&lines=4'],
    ['src/app.py#L5-L6', 'src/app.py&lines=5-6'],
    ['./app.py', 'app.py'],
  ]) {
    await field.fill(typed);
    await field.press('Enter');
    await expect.poll(() => hashOf(page), { message: typed }).toBe(`#file=${link}`);
  }
});

test('a regular expression sees one line at a time, and an empty line is a hit that can be opened', async () => {
  const page = await view({ 'a.py': 'one \n\n  @route\n\n@route\n' });
  await button(page, 'Regular expression').click();
  expect(await search(page, '^\\s*@route')).toEqual(['a.py:3', 'a.py:5']);
  expect(await search(page, '\\s+$')).toEqual(['a.py:1']);
  expect(await search(page, '^$')).toEqual(['a.py:2', 'a.py:4']);
  await page.locator('.ec-hit').last().click();
  await page.locator('[data-selected][data-line="4"]').waitFor();
});

test('Search in files groups hits by file, and heeds its three switches', async () => {
  const page = await view(PROJECT);
  const inMain = ['src/main.ts:1', 'src/main.ts:4', 'src/main.ts:5'];
  expect(await search(page, 'level')).toEqual([
    'docs/guide.txt:1',
    'src/util/level.ts:1',
    ...inMain,
    'README.md:6',
  ]);
  expect(await page.locator('.ec-hits').evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel))).toEqual([
    'docs/guide.txt',
    'src/util/level.ts',
    'src/main.ts',
    'README.md',
  ]);
  await page.getByText('6 results').waitFor();
  await button(page, 'Whole word').click();
  expect(await search(page, 'Level')).toEqual(['src/util/level.ts:1', ...inMain, 'README.md:6']);
  await button(page, 'Match case').click();
  expect(await search(page, 'Level')).toEqual(['src/util/level.ts:1']);
  expect(await search(page, 't(wo|en)')).toEqual([]);
  await button(page, 'Regular expression').click();
  expect(await search(page, 't(wo|en)')).toEqual(['src/util/part2.ts:1', 'src/util/part10.ts:1']);
  expect(await search(page, '^  }$')).toEqual(['src/main.ts:6']);
});

test('a hit jumps to its line and is marked there, in the source of a Markdown file too', async () => {
  const page = await view({
    'a.txt': 'a',
    'long.md': numbered(5_000, (number) => `Line ${number} of many.`),
  });
  await search(page, 'e 4321 o');
  await page.locator('.ec-hit').click();
  expect(await line(page, 4321).locator('mark').textContent()).toBe('e 4321 o');
  const { y } = await line(page, 4321).boundingBox();
  expect(y > 90 && y < 780).toBe(true);
  expect(await search(page, 'many')).toHaveLength(1_000);
  await page.getByText('The first 1,000 results').waitFor();
});

test('search covers files and lines past the caps', async () => {
  const page = await view({ 'a.txt': 'one\ntwo\nneedle\n', 'deep/b.txt': 'needle\n' }, [
    '--max-files',
    '1',
    '--max-lines',
    '2',
    '--default-file',
    'a.txt',
  ]);
  expect(await search(page, 'needle')).toEqual(['deep/b.txt:1', 'a.txt:3']);
  await page.locator('.ec-hit').last().click();
  await page.getByText('Line 3 is not among the lines shown.').waitFor();
  await page.locator('.ec-hit').first().click();
  await expect.poll(() => line(page, 1).textContent()).toBe('needle');
});

test('a bad pattern is explained, and one that would never end is stopped while the page still answers', async () => {
  const page = await view({ 'a.txt': `${'a'.repeat(60)}!` });
  await button(page, 'Regular expression').click();
  await search(page, '(a');
  await page.getByText('not a valid regular expression').waitFor();
  await page.getByLabel('Search in files').fill('(a+)+$');
  await button(page, 'Toggle theme').click();
  expect(await page.locator('embeda-code').getAttribute('theme')).toBe('dark');
  await page.getByText('took too long').waitFor();
  expect(await search(page, 'a!|x*')).toEqual(['a.txt:1']);
});

test('an import leads to its file, and a URL opens in a new tab', async () => {
  const page = await view({
    ...PROJECT,
    'url.js': '// See (https://example.com/a_(b)).\nimport "./missing.js";',
  });
  await openFile(page, 'url.js');
  const links = page.locator('.ec-code a');
  expect([await attributes(links, 'href'), await attributes(links, 'target')]).toEqual([
    ['https://example.com/a_(b)'],
    ['_blank'],
  ]);
  await openFile(page, 'src/main.ts');
  await page.getByRole('link', { name: './util/level.js' }).click();
  await expect.poll(() => openPath(page)).toBe('src/util/level.ts');
});

test("a module of Python's library is no link to the project's file of that name", async () => {
  const page = await view({
    'src/hive/__init__.py': '',
    'src/hive/typing.py': 'Weight = float\n',
    'src/hive/scale.py': 'import typing as t\nfrom .typing import Weight\n',
  });
  await openFile(page, 'src/hive/scale.py');
  await line(page, 2).getByRole('link').waitFor();
  expect(await line(page, 1).getByRole('link').count()).toBe(0);
});

const TREE = new Set(
  'app/a.ts app/b.js app/lib/index.js app/data.json app/both.json both.json app/_vars.scss app/base.css img/a.png app/sib.py app/x.h include/lib/y.h'.split(
    ' ',
  ),
);

test.each([
  ['javascript', "export * from './b.js';", { './b.js': 'app/b.js' }],
  [
    'javascript',
    'require("./both.json"), import(`../img/a.png`);',
    { './both.json': 'app/both.json', '../img/a.png': 'img/a.png' },
  ],
  ['javascript', "fetch('./data.json?v=2'); fetch('./both.json');", { './data.json?v=2': 'app/data.json' }],
  ['typescript', "import './a.js'; import './a'; import './lib'; import 'b.js'; import '../../b.js';", {}],
  [
    'css',
    "@import 'base.css'; a { background: url(../img/a.png) }",
    { 'base.css': 'app/base.css', '../img/a.png': 'img/a.png' },
  ],
  ['scss', "@use 'vars';", {}],
  [
    'markup',
    '<link href="base.css"><img src="/img/a.png"><a href="#top"><img :src="b.js">',
    { 'base.css': 'app/base.css' },
  ],
  ['python', 'import sib', {}],
  ['c', '#include "x.h"', { 'x.h': 'app/x.h' }],
  ['c', '#include <x.h>', {}],
  ['cpp', '#include "lib/y.h"', {}],
])('without symbols, only a path that is spelled out is a link. %s: %s', (language, text, expected) => {
  const found = findLinks(text, 'app/main', language, TREE);
  expect(Object.fromEntries(found.map(({ span, file }) => [text.slice(...span), file]))).toEqual(expected);
});
