import { expect, test } from 'vitest';
import {
  attributes,
  button,
  copyWith,
  hashOf,
  item,
  line,
  openPath,
  shownLines,
  treePaths,
  view,
} from '../support/browser.js';
import { numbered, PROJECT } from '../support/samples.js';

const GUTTER = { position: { x: 20, y: 8 } };
const selected = async (page) => (await attributes(page.locator('[data-selected]'), 'data-line')).map(Number);
const visibleLines = async (page) =>
  (await attributes(page.locator('[data-line]:visible'), 'data-line')).map(Number);
const topOf = async (page, number) => Math.round((await line(page, number).boundingBox()).y);
const WRAPPING = numbered(4_000, (number) => `call(${number}); // ${'word '.repeat(number % 5 ? 2 : 60)}`);

/**
 * Scrolls a line to the top of the code, waits until the rows around it are laid out, and gives its position.
 * A click or a hover cannot do the waiting: while a row still moves, Playwright retries and scrolls it elsewhere.
 */
async function scrollToTop(page, number) {
  const scrollAndMeasure = async (row) => {
    // scrollIntoView would stop short, under the lines of the enclosing class and function.
    const scroller = row.closest('.ec-scroll');
    const distance = () => row.getBoundingClientRect().top - scroller.getBoundingClientRect().top;
    scroller.scrollTop += distance();
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    return Math.abs(distance());
  };
  await shownLines(page);
  await expect.poll(() => line(page, number).evaluate(scrollAndMeasure)).toBeLessThan(1);
  return topOf(page, number);
}

async function chooseOption(page, name) {
  if (!(await button(page, name).isVisible())) await button(page, 'View options').click();
  await button(page, name).click();
}

test('click and shift-click on line numbers select a range, which can be copied and linked', async () => {
  const page = await view({ 'a.js': numbered(20) });
  await line(page, 9).click();
  expect(await hashOf(page)).toBe('#file=a.js');
  await line(page, 5).click(GUTTER);
  await expect.poll(() => hashOf(page)).toBe('#file=a.js&lines=5');
  await line(page, 3).click({ ...GUTTER, modifiers: ['Shift'] });
  await expect.poll(() => selected(page)).toEqual([3, 4, 5]);
  expect(await copyWith(page, button(page, 'Copy lines'))).toBe(
    'const line3 = 3;\nconst line4 = 4;\nconst line5 = 5;',
  );
  expect(await copyWith(page, button(page, 'Copy link'))).toMatch(/^file:.*out\.html#file=a\.js&lines=3-5$/);
  expect(await copyWith(page)).toBe(numbered(20));
  await button(page, 'Close').click();
  await expect.poll(() => selected(page)).toEqual([]);
});

test('a link opens with its range in view, and it stays there while the rest is drawn', async () => {
  const page = await view({ 'a.js': WRAPPING }, [], { hash: '#file=a.js&lines=3100-3102' });
  const top = await topOf(page, 3100);
  expect(top > 100 && top < 600).toBe(true);
  await shownLines(page);
  expect(await selected(page)).toEqual([3100, 3101, 3102]);
  expect(Math.abs((await topOf(page, 3100)) - top)).toBeLessThan(3);
});

test('the row at the top stays there when a key changes the height of rows', async () => {
  const page = await view({ 'a.js': WRAPPING });
  const top = await scrollToTop(page, 2500);
  for (const key of ['w', '+', 'w', '-']) {
    const distance = async () => (await topOf(page, 2510)) - (await topOf(page, 2500));
    const before = await distance();
    await page.keyboard.press(key);
    await expect.poll(distance).not.toBe(before);
    await expect.poll(async () => Math.abs((await topOf(page, 2500)) - top)).toBeLessThan(3);
  }
});

test('Back and Forward restore the file and where it was scrolled to', async () => {
  const page = await view({ 'a.js': WRAPPING, 'b.md': numbered(300, (number) => `Paragraph ${number}.\n`) });
  const scroller = page.locator('.ec-scroll');
  const top = await scrollToTop(page, 2500);
  await item(page, 'b.md').click();
  await page.getByText('Paragraph 1.').waitFor();
  expect(await scroller.evaluate((element) => element.scrollTop)).toBe(0);
  await scroller.evaluate((element) => (element.scrollTop = 1234));
  await page.goBack();
  await expect.poll(async () => Math.abs((await topOf(page, 2500)) - top)).toBeLessThan(3);
  await page.goForward();
  await expect.poll(() => openPath(page)).toBe('b.md');
  expect(await scroller.evaluate((element) => element.scrollTop)).toBe(1234);
});

test('a breadcrumb shows its folder, even from a collapsed sidebar', async () => {
  const page = await view(PROJECT, [], { hash: '#file=src/util/level.ts' });
  await item(page, 'src').click();
  await button(page, 'Toggle sidebar').click();
  expect(await treePaths(page)).toEqual([]);
  await button(page, 'util').click();
  expect(await page.locator('[role=treeitem]:focus').getAttribute('data-path')).toBe('src/util');
  expect(await treePaths(page)).toContain('src/util/part2.ts');
});

test('the sidebar is resized by mouse and by keyboard', async () => {
  const page = await view(PROJECT);
  const width = async () => (await page.getByRole('navigation').boundingBox()).width;
  await page.mouse.move(279, 400);
  await page.mouse.down();
  await page.mouse.move(379, 400);
  await page.mouse.up();
  expect(await width()).toBe(380);
  await page.getByRole('separator').press('ArrowLeft');
  expect(await width()).toBe(360);
});

test('text size and visible whitespace change the look, and not the text', async () => {
  const page = await view({ 'a.py': 'if a:\n\tb =  1\n' });
  const size = () => line(page, 1).evaluate((element) => getComputedStyle(element).fontSize);
  await chooseOption(page, 'Larger text');
  await chooseOption(page, 'Larger text');
  expect(await size()).toBe('16px');
  await chooseOption(page, 'Smaller text');
  expect(await size()).toBe('14px');
  await chooseOption(page, 'Show whitespace');
  await expect
    .poll(() => line(page, 2).locator('.ec-tab, .ec-space').allTextContents())
    .toEqual(['\t', ' ', '  ']);
  expect(await shownLines(page)).toEqual(['if a:', '\tb =  1']);
});

test('blocks fold by indentation, and a link into one unfolds it', async () => {
  const page = await view(PROJECT, [], { hash: '#file=src/main.ts' });
  await button(page, 'Fold line 4').click();
  expect(await visibleLines(page)).toEqual([1, 2, 3, 4, 6, 7]);
  await chooseOption(page, 'Fold all');
  expect(await visibleLines(page)).toEqual([1, 2, 3, 7]);
  expect(await copyWith(page)).toBe(PROJECT['src/main.ts']);
  await button(page, 'Fold line 3').click();
  expect(await visibleLines(page)).toEqual([1, 2, 3, 4, 6, 7]);
  await page.evaluate(() => (location.hash += '&lines=5'));
  await expect.poll(() => visibleLines(page)).toEqual([1, 2, 3, 4, 5, 6, 7]);
});
