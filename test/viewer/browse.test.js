import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';
import {
  button,
  clipboardText,
  copyWith,
  downloadWith,
  hashOf,
  item,
  line,
  open,
  openFile,
  openPath,
  shownLines,
  treePaths,
  view,
} from '../support/browser.js';
import { build, makeFolder, ROOT, unzip, zipBytesOf } from '../support/cli.js';
import { numbered, PNG, PROJECT } from '../support/samples.js';

const themeOf = (page) => page.locator('embeda-code').getAttribute('theme');

test.each([
  ['prismjs', 'linenumbers', 'plugins/line-numbers/prism-line-numbers.js'],
  ['lit-html', 'development/directives/repeat.js', 'development/directives/repeat.js'],
])('%s: browse, filter, copy, switch theme, and get the exact sources', async (name, query, path) => {
  const source = join(ROOT, 'node_modules', name);
  const { output, report } = await build(source);
  expect(report.bytes).toBeLessThan(zipBytesOf(output).toString('base64').length * 1.25 + 150_000);
  const page = await open(output);
  expect(await openPath(page)).toBe('README.md');
  await page.getByLabel('Go to file').fill(query);
  await item(page, path).click();
  const text = readFileSync(join(source, path), 'utf8');
  await expect.poll(() => shownLines(page)).toEqual(text.replace(/\n$/, '').split('\n'));
  expect(await copyWith(page)).toBe(text);
  await button(page, 'Toggle theme').click();
  expect(await themeOf(page)).toBe('dark');

  const zip = await downloadWith(page, button(page, 'Download ZIP'));
  expect(zip.name).toBe(`${name}.zip`);
  const files = await unzip(zip.bytes);
  const onDisk = readdirSync(source, { recursive: true }).filter((each) =>
    statSync(join(source, each)).isFile(),
  );
  expect(Object.keys(files).sort()).toEqual(onDisk.map((each) => each.replaceAll(sep, '/')).sort());
  expect(Object.keys(files).filter((each) => !files[each].equals(readFileSync(join(source, each))))).toEqual(
    [],
  );
});

test('a one-file snapshot is under 150 KB', async () => {
  expect((await build(makeFolder({ 'a.js': 'let a;' }))).report.bytes).toBeLessThan(150_000);
});

test('the tree has folders first, in natural order, open only on the way to the open file', async () => {
  const page = await view(PROJECT, ['--default-file', 'src/util/part2.ts']);
  const util = ['src/util', 'src/util/level.ts', 'src/util/part2.ts', 'src/util/part10.ts'];
  expect(await treePaths(page)).toEqual(['docs', 'src', ...util, 'src/main.ts', 'logo.png', 'README.md']);
  expect(await item(page, 'src/util/part2.ts').getAttribute('aria-selected')).toBe('true');
  expect(await page.locator('.ec-facts span').allTextContents()).toEqual(['TypeScript', '1 line', '22 B']);
  await item(page, 'src').click();
  expect(await treePaths(page)).toEqual(['docs', 'src', 'logo.png', 'README.md']);
});

test.each([
  [{ 'a.js': 'a', 'docs/README.md': 'n', 'readme.txt': 'r' }, 'readme.txt'],
  [{ 'a.js': 'a', 'a/b/README.md': 'deep', 'docs/README.md': 'n' }, 'docs/README.md'],
  [{ 'a.png': PNG, 'b10.js': 'b', 'b9.js': 'c' }, 'b9.js'],
  [{ 'a.png': PNG }, 'a.png'],
])('it opens on the README, else the first text file: %#', async (files, path) => {
  const page = await view(files);
  expect(await hashOf(page)).toBe(`#file=${path}`);
  expect(await openPath(page)).toBe(path);
});

test('links, Back and Forward follow the open file, whatever its name', async () => {
  const odd = 'c++/a&b=c #1%.txt';
  const page = await view({ ...PROJECT, [odd]: 'odd' }, [], { hash: '#file=src/main.ts' });
  await item(page, 'c++').click();
  await item(page, odd).click();
  await expect.poll(() => hashOf(page)).toBe('#file=c%2B%2B/a%26b%3Dc%20%231%25.txt');
  await page.reload();
  await expect.poll(() => shownLines(page)).toEqual(['odd']);
  await page.goBack();
  await expect.poll(() => openPath(page)).toBe('src/main.ts');
  await page.goForward();
  await expect.poll(() => openPath(page)).toBe(odd);
  await page.evaluate(() => (location.hash = '#file=gone.ts'));
  await expect.poll(() => page.getByRole('alert').textContent()).toBe('This snapshot has no file “gone.ts”.');
});

test('line ends and a BOM are evened out for show and Copy, and kept in the download', async () => {
  const files = {
    'crlf.txt': '\ufeffa\r\n\r\nb\r\n',
    'cr.txt': 'a\rb',
    'empty.txt': '',
    'wide.ps1': Buffer.from('\ufeff$größe = 1\r\n', 'utf16le'),
  };
  const page = await view(files);
  for (const [path, lines] of [
    ['crlf.txt', ['a', '', 'b']],
    ['cr.txt', ['a', 'b']],
    ['empty.txt', []],
    ['wide.ps1', ['$größe = 1']],
  ]) {
    await openFile(page, path);
    expect(await shownLines(page)).toEqual(lines);
    expect(await downloadWith(page, button(page, 'Download file'))).toEqual({
      name: path,
      bytes: Buffer.from(files[path]),
    });
  }
  await openFile(page, 'crlf.txt');
  expect(await copyWith(page)).toBe('a\n\nb\n');
  await page.getByRole('status').getByText('Copied').waitFor();
});

test('a binary file is listed, explained and downloadable', async () => {
  const bytes = Buffer.from([0x50, 0x4b, 3, 4, 0, 0, 0, 255, 254, 0, 1]);
  const page = await view({ 'a.txt': 'a', 'lib.jar': bytes });
  await item(page, 'lib.jar').click();
  await page.getByText('This file is not text').waitFor();
  expect(await button(page, 'Copy').isDisabled()).toBe(true);
  expect((await downloadWith(page, button(page, 'Download file'))).bytes).toEqual(bytes);
});

test("the browser's select-all and find reach every line of a long file, and no number", async () => {
  const text = numbered(3_000, (number) => (number % 7 === 0 ? '' : `  call(${number}, "x");`));
  const page = await view({ 'a.js': text });
  await shownLines(page);
  expect(await page.evaluate(() => window.find('call(2999'))).toBe(true);
  await line(page, 2).click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('ControlOrMeta+c');
  expect((await clipboardText(page)).trimEnd()).toBe(text.trimEnd());
});

test('lines wrap unless the author or the reader says otherwise', async () => {
  const scrollsSideways = (page) =>
    page.locator('.ec-scroll').evaluate((element) => element.scrollWidth > element.clientWidth);
  for (const [args, wraps] of [
    [[], true],
    [['--no-wrap'], false],
  ]) {
    for (const before of [0, 700]) {
      const page = await view({ 'a.txt': `${'word '.repeat(200)}\n${numbered(before)}` }, args);
      expect(await button(page, 'Wrap lines').getAttribute('aria-pressed')).toBe(String(wraps));
      await expect.poll(() => scrollsSideways(page)).toBe(!wraps);
      await button(page, 'Wrap lines').click();
      await expect.poll(() => scrollsSideways(page)).toBe(wraps);
    }
  }
});

test('the theme is the stored choice, else the flag, else the system, from before the first paint', async () => {
  const { output } = await build(makeFolder(PROJECT));
  const system = await open(output, { colorScheme: 'dark' });
  expect(await themeOf(system)).toBe('dark');
  await system.emulateMedia({ colorScheme: 'light' });
  await expect.poll(() => themeOf(system)).toBe('light');

  const recordFirstBackground = () =>
    new MutationObserver(() => {
      if (document.body)
        window.firstBackground ??= getComputedStyle(document.documentElement).backgroundColor;
    }).observe(document, { childList: true, subtree: true });
  const page = await view(PROJECT, ['--theme', 'dark'], {
    colorScheme: 'light',
    init: recordFirstBackground,
  });
  expect([await themeOf(page), await page.evaluate(() => window.firstBackground)]).toEqual([
    'dark',
    'rgb(17, 21, 28)',
  ]);
  await button(page, 'Toggle theme').click();
  expect(await page.evaluate(() => localStorage.getItem('embedacode-theme'))).toBe('light');
  await page.reload();
  await expect.poll(() => themeOf(page)).toBe('light');
  expect(await page.evaluate(() => window.firstBackground)).toBe('rgb(255, 255, 255)');
});

test('Fullscreen fills the screen, and Escape leaves it', async () => {
  const page = await view(PROJECT);
  const fullscreenTag = () => page.evaluate(() => document.fullscreenElement?.localName);
  await button(page, 'Fullscreen').click();
  await expect.poll(fullscreenTag).toBe('embeda-code');
  await page.keyboard.press('Escape');
  await expect.poll(fullscreenTag).toBeUndefined();
});

test('each cap that bites is stated with its number, and cuts neither Copy nor the ZIP', async () => {
  const files = {
    'bytes.txt': `${'x'.repeat(998)}😀 tail`,
    'colours.js': numbered(20),
    'lines.txt': numbered(40, String),
    'deep/er/far.js': 'let far;\n',
  };
  const flags = [
    '--max-bytes',
    '1000',
    '--max-lines',
    '30',
    '--max-highlight-chars',
    '100',
    '--max-files',
    '3',
  ];
  const { output, report, stderr } = await build(makeFolder(files), flags);
  expect(report.files.map(({ view }) => view)).toEqual(['truncated', 'full', 'unlisted', 'truncated']);
  for (const flag of flags.filter((each) => each.startsWith('--'))) expect(stderr).toContain(flag);
  const page = await open(output);
  expect(await treePaths(page)).toEqual(['bytes.txt', 'colours.js', 'lines.txt']);
  await page.getByText('The tree shows 3 of 4 files').waitFor();

  for (const [path, notice, lines] of [
    ['bytes.txt', 'first 1,000 bytes', ['x'.repeat(998)]],
    ['lines.txt', 'first 30 lines', numbered(30, String).trim().split('\n')],
    ['colours.js', 'first 100 characters', numbered(20).trim().split('\n')],
  ]) {
    await openFile(page, path);
    expect(await page.getByRole('note').textContent()).toContain(notice);
    expect(await shownLines(page)).toEqual(lines);
    expect(await copyWith(page)).toBe(files[path]);
  }
  expect([
    await line(page, 5).locator('.token').count(),
    await line(page, 7).locator('.token').count(),
  ]).toEqual([4, 0]);
  expect(
    Object.keys(await unzip((await downloadWith(page, button(page, 'Download ZIP'))).bytes)),
  ).toHaveLength(4);
});

test('the default caps hold at 12,000 lines, and --no-caps lifts them', async () => {
  const files = { 'a.txt': numbered(12_005, String) };
  expect(await shownLines(await view(files))).toHaveLength(12_000);
  expect(await shownLines(await view(files, ['--no-caps']))).toHaveLength(12_005);
});

test('a minified bundle is shown whole, and the page still answers', async () => {
  const bundle = 'function a(b){return b+1};'.repeat(15_000);
  const page = await view({ 'a.min.js': bundle, 'b.js': 'let b;' });
  expect(await shownLines(page)).toEqual([bundle]);
  await item(page, 'b.js').click();
  await expect.poll(() => shownLines(page)).toEqual(['let b;']);
});

test('direction overrides and zero-width characters are drawn, and reorder nothing', async () => {
  const code = 'if (a\u200b) { /*\u202e x */ first(); second(); }';
  const page = await view({ 'a.js': code, 'b.md': '`a\u202eb`', 'evil\u202etxt.js': '' });
  expect(await shownLines(page)).toEqual([code]);
  const labels = await page
    .locator('.ec-invisible')
    .evaluateAll((all) => all.map((each) => getComputedStyle(each, '::before').content));
  expect(labels).toEqual(['"U+200B"', '"U+202E"']);
  const [first, second] = await page
    .locator('.token.function')
    .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().left));
  expect(first).toBeLessThan(second);
  expect(await page.getByRole('treeitem').last().textContent()).toBe('evil<U+202E>txt.js');
  await openFile(page, 'b.md');
  expect(await page.locator('.ec-preview code').textContent()).toBe('a<U+202E>b');
});
