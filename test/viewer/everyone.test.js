import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { LOCALES } from '../../src/format/base/messages.ts';
import { CODE_BACKGROUNDS, INTERFACE_COLORS, TOKEN_COLORS } from '../../src/format/text/palette.ts';
import { violationsOf } from '../support/accessibility.js';
import {
  button,
  clipboardText,
  hashOf,
  item,
  line,
  open,
  openFile,
  openPath,
  PHONE,
  shownLines,
  treePaths,
  view,
} from '../support/browser.js';
import { build, makeFolder, ROOT } from '../support/cli.js';
import { LESSON, numbered, PROJECT, withManifest } from '../support/samples.js';

const template = (path) => JSON.parse(readFileSync(join(ROOT, 'templates', path), 'utf8'));
const PALETTES = readdirSync(join(ROOT, 'templates', 'palettes')).map((name) => name.replace('.json', ''));
const focused = (page, name = 'data-path') => page.locator('.ec-app :focus').getAttribute(name);
const styleOf = (locator, name) => locator.evaluate((element, key) => getComputedStyle(element)[key], name);

const MARKED = withManifest(
  { ...PROJECT, 'marked.ts': numbered(9, () => 'export const a: Tide = run("sea", 2); // why') },
  {
    files: [
      {
        path: 'marked.ts',
        marks: '{1} ins={2} del={3} focus={4} error={5} warning={6} info={7} /run/',
        notes: [{ lines: '2', text: 'A [note](README.md).' }],
      },
    ],
  },
);

let project;
let lesson;
beforeAll(async () => {
  project = (await build(makeFolder(MARKED))).output;
  lesson = (await build(LESSON)).output;
});

test('the tree follows the WAI-ARIA pattern', async () => {
  const page = await open(project);
  await item(page, 'README.md').focus();
  const moves = [
    ['Home', 'docs'],
    ['ArrowDown', 'src'],
    ['ArrowRight', 'src'],
    ['ArrowRight', 'src/util'],
    ['*', 'src/util'],
    ['p', 'src/util/part2.ts'],
    ['p', 'src/util/part10.ts'],
    ['ArrowLeft', 'src/util'],
    ['ArrowLeft', 'src/util'],
    ['ArrowDown', 'src/main.ts'],
    ['End', 'README.md'],
    ['ArrowUp', 'marked.ts'],
  ];
  for (const [key, path] of moves) {
    await page.keyboard.press(key);
    expect(await focused(page), key).toBe(path);
  }
  expect(await page.locator('[role=treeitem][tabindex="0"]').count()).toBe(1);
  const aria = await item(page, 'src/util').evaluate((row) => [
    row.ariaLevel,
    row.ariaPosInSet,
    row.ariaSetSize,
    row.ariaExpanded,
  ]);
  expect(aria).toEqual(['2', '1', '2', 'false']);
  await page.keyboard.press('Enter');
  await expect.poll(() => openPath(page)).toBe('marked.ts');
  expect(await styleOf(page.locator('.ec-app :focus'), 'outlineStyle')).toBe('solid');
});

test('by keyboard alone: find a file, search, select lines, fold, copy and get help', async () => {
  const page = await open(project);
  const { keyboard } = page;
  await keyboard.type('tmain\n');
  await expect.poll(() => focused(page, 'aria-label')).toBe('src/main.ts');
  await keyboard.type('l4-5\n');
  await expect.poll(() => hashOf(page)).toBe('#file=src/main.ts&lines=4-5');
  await expect.poll(() => focused(page, 'aria-label')).toBe('src/main.ts');
  await keyboard.press('z');
  expect(await line(page, 5).isVisible()).toBe(false);
  for (let presses = 0; presses < 5 && (await focused(page, 'aria-label')) !== 'Copy lines'; presses++)
    await keyboard.press('Tab');
  await keyboard.press('Enter');
  await expect.poll(() => clipboardText(page)).toBe('  if (level) {\n    console.log(level);');
  await keyboard.type('/mind');
  await page.getByText('1 result').waitFor();
  await keyboard.press('ArrowDown');
  await keyboard.press('Enter');
  await expect.poll(() => openPath(page)).toBe('docs/guide.txt');
  await keyboard.press('?');
  expect(await page.getByRole('dialog').innerText()).toContain('Search in files');
  await keyboard.press('Escape');
  expect(await page.getByRole('dialog').count()).toBe(0);
});

describe.each([
  ['light', {}],
  ['dark', { colorScheme: 'dark' }],
  ['phone', PHONE],
])('axe-core finds nothing: %s', (_, options) => {
  test('in a project', async () => {
    const page = await open(project, { ...options, reducedMotion: 'reduce' });
    const steps = [
      () => {},
      () => openFile(page, 'marked.ts', '8'),
      () => openFile(page, 'logo.png'),
      () => openFile(page, 'src/main.ts').then(() => button(page, 'View options').click()),
      () => page.keyboard.type('tlev'),
      () => page.getByLabel('Go to file').fill('zzz'),
      () =>
        page
          .getByLabel('Search in files')
          .fill('level')
          .then(() => page.getByText('6 results').waitFor()),
      () => button(page, 'Match case').press('?'),
    ];
    for (const step of steps) {
      await step();
      expect(await violationsOf(page), String(step)).toEqual([]);
    }
  });

  test('in a lesson', async () => {
    for (const hash of ['', '#step=3', '#step=4'])
      expect(await violationsOf(await open(lesson, { ...options, hash })), hash).toEqual([]);
  });
});

test.each(PALETTES)('in the %s palette every colour has 4.5:1 on every background', (name) => {
  const luminance = (hex) => {
    const [r, g, b] = hex
      .match(/\w\w/g)
      .map((pair) => parseInt(pair, 16) / 255)
      .map((v) => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4));
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const contrast = (a, b) => Math.max(luminance(a) / luminance(b), luminance(b) / luminance(a));
  const palette = template(`palettes/${name}.json`);
  for (const colors of [palette.light, palette.dark]) {
    const pairs = [...Object.keys(TOKEN_COLORS), ...INTERFACE_COLORS].flatMap((color) =>
      CODE_BACKGROUNDS.map((under) => [color, under]),
    );
    const least = name === 'high-contrast' ? 7 : 4.5;
    expect(
      [...pairs, ['dim', 'background']].filter(
        ([color, under]) => !(contrast(colors[color], colors[under]) >= least),
      ),
    ).toEqual([]);
  }
});

test('--palette takes a name or a file of colours', async () => {
  expect(PALETTES).toHaveLength(4);
  const file = join(makeFolder({ 'mine.json': '{ "light": { "keyword": "#004488" } }' }), 'mine.json');
  for (const [palette, color] of [
    ['paper', 'rgb(161, 50, 31)'],
    [file, 'rgb(0, 68, 136)'],
  ]) {
    const page = await view({ 'a.js': 'let a;' }, ['--palette', palette]);
    expect(await styleOf(page.locator('.token.keyword'), 'color')).toBe(color);
  }
});

test('forced colours keep marks and the selection visible, and reduced motion stops transitions', async () => {
  const page = await open(project, {
    forcedColors: 'active',
    reducedMotion: 'reduce',
    hash: '#file=marked.ts&lines=9',
  });
  expect(await styleOf(line(page, 9), 'outlineStyle')).toBe('dashed');
  expect(await line(page, 1).evaluate((row) => getComputedStyle(row, '::before').borderLeftWidth)).toBe(
    '4px',
  );
  expect(await styleOf(button(page, 'Copy'), 'transitionDuration')).toBe('0s');
});

test('at 360 px the tree is a drawer, targets suit a thumb, and the page never scrolls sideways', async () => {
  const long = `${'folder-with-a-long-name/'.repeat(4)}${'n'.repeat(70)}.js`;
  const files = {
    ...PROJECT,
    [long]: 'x'.repeat(400),
    'wide.md': `| ${'a'.repeat(200)} |\n|-|\n\n${'b'.repeat(200)}`,
  };
  const page = await view(
    files,
    ['--title', 'A title that is far too long for a telephone '.repeat(3), '--no-wrap'],
    PHONE,
  );
  const smallTargets = () =>
    page
      .locator('.ec-button:visible, [role=treeitem]:visible, input:visible')
      .evaluateAll((all) =>
        all
          .filter((each) => Math.min(each.offsetWidth, each.offsetHeight) < 44)
          .map((each) => each.ariaLabel),
      );
  expect(await treePaths(page)).toEqual([]);
  await button(page, 'Toggle sidebar').tap();
  expect(await smallTargets()).toEqual([]);
  await item(page, 'wide.md').tap();
  await expect.poll(() => treePaths(page)).toEqual([]);
  for (const path of ['wide.md', long, 'README.md']) {
    await openFile(page, path);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    const { x, width } = await button(page, 'Copy').boundingBox();
    expect(x + width).toBeLessThanOrEqual(360);
  }
});

test('printing gives the open file whole, on white', async () => {
  const page = await view(
    withManifest({ 'a.js': numbered(900) }, { files: [{ path: 'a.js', lines: '1-5' }] }),
    ['--theme', 'dark', '--palette', 'paper'],
  );
  await shownLines(page);
  await page.emulateMedia({ media: 'print' });
  expect(await styleOf(page.locator('.ec-app'), 'backgroundColor')).toBe('rgb(255, 255, 255)');
  expect(await styleOf(page.locator('html'), 'backgroundColor')).toBe('rgb(255, 255, 255)');
  expect(await styleOf(line(page, 1), 'color')).toBe('rgb(56, 50, 42)');
  expect([await page.locator('[data-line]:visible').count(), await page.getByRole('tree').count()]).toEqual([
    900, 0,
  ]);
  const pages = (await page.pdf()).toString('latin1').match(/\/Type \/Page\b/g);
  expect(pages.length).toBeGreaterThan(15);
});

test.each(LOCALES)('the %s interface is complete, and follows the browser', async (tag) => {
  const [english, messages] = [template('locales/en.json'), template(`locales/${tag}.json`)];
  const placeholders = (message) => (message.other ?? message).match(/\{\w+\}/g)?.sort();
  expect(Object.keys(messages)).toEqual(Object.keys(english));
  for (const key of Object.keys(english))
    expect(placeholders(messages[key]), key).toEqual(placeholders(english[key]));
  const page = await open(project, { locale: tag });
  expect(await button(page, messages.downloadZip).count()).toBe(1);
  expect(await page.locator('html').getAttribute('lang')).toBe(tag);
});

test('Arabic runs right to left, while code stays left to right', async () => {
  const page = await open(project, { locale: 'ar', hash: '#file=src/main.ts' });
  expect((await page.getByRole('tree').boundingBox()).x).toBeGreaterThan(900);
  expect(await styleOf(line(page, 1), 'direction')).toBe('ltr');
  expect(await page.locator('.ec-facts').textContent()).toContain('أسطر');
});

test('--locale fixes the language, with its numbers and plurals, or takes a file', async () => {
  const german = await view({ 'a.txt': numbered(1_500, () => '') }, ['--locale', 'de'], { locale: 'fr' });
  expect(await german.locator('.ec-facts span').allTextContents()).toEqual([
    'Text',
    '1.500 Zeilen',
    '1,5 KB',
  ]);
  await german.getByText('1 Datei', { exact: true }).waitFor();
  const file = join(makeFolder({ 'nl.json': '{ "copy": "Kopiëren" }' }), 'nl.json');
  const dutch = await view({ 'a.txt': 'a' }, ['--locale', file]);
  expect([await button(dutch, 'Kopiëren').count(), await button(dutch, 'Download ZIP').count()]).toEqual([
    1, 1,
  ]);
  expect(await button(await open(project, { locale: 'sv' }), 'Copy').count()).toBe(1);
});
