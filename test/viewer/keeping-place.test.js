import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import {
  button,
  clipboardText,
  copyWith,
  hashOf,
  item,
  line,
  open,
  openPath,
  PHONE,
  serve,
  shownLines,
  visit,
} from '../support/browser.js';
import { build, makeFolder } from '../support/cli.js';
import { numbered, withManifest } from '../support/samples.js';
import { clickName, offsetOf, pointAt, scrollTo, scrollToTop, touch } from './support.js';

const SIDEWAYS = { width: 740, height: 360 };
const SENTENCE = 'The tide comes in, and the tide goes out again. ';
const FILES = {
  'README.md': `[The parts](lib)\n\n${numbered(30, (n) => `## Part ${n}\n\n![Chart ${n}](chart.svg)\n\n${SENTENCE.repeat(8)}\n`)}`,
  'chart.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="600" height="300"/>',
  'depths.csv': `port,depth\n${numbered(2_000, (n) => `${n % 2 ? 'north' : 'south'}${n},${n}`)}`,
  'long.js': [
    'function first() {}\n',
    'function second() {\n',
    numbered(400, (n) => `  const level${n} = first(); // ${SENTENCE}`),
    '}\nfunction third() {\n',
    numbered(400, (n) => `  const depth${n} = first(); // ${SENTENCE}`),
    '}\n',
  ].join(''),
  'taps.js': [
    "import { ebb } from './lib/ebb.js';",
    'let above = 1, beside = 2, under = ebb;',
    'if (above) {',
    '    beside;',
    '    if (under) {',
    '        above;',
    '    }',
    '}\n',
  ].join('\n'),
  'lib/ebb.js': `/**\n${numbered(60, () => ` * ${SENTENCE}`)} */\nexport function ebb(\n${numbered(9, (n) => `  hour${n},`)}) {}\n`,
  'lib/notes/one.txt': 'One\n',
};
const MANIFEST = { tour: [{ file: 'lib', description: 'A folder' }] };

let output;
beforeAll(async () => ({ output } = await build(makeFolder(FILES))));

const at = (link, options) => open(output, { hash: `#file=${link}`, ...options });
const heading = (page, number) => page.getByRole('heading', { name: `Part ${number}`, exact: true });
const expectOffset = (locator, offset) => expect.poll(() => offsetOf(locator)).toBeCloseTo(offset, -1);
const imagesDrawn = (page) => expect.poll(() => page.locator('.ec-preview img').count()).toBe(30);
const symbolName = (page) => page.locator('.ec-symbol-head code').textContent();
const focusedText = (page) => page.locator('.ec-app :focus').textContent();

async function leaveAndReturn(page) {
  await item(page, 'taps.js').click();
  await expect.poll(() => openPath(page)).toBe('taps.js');
  await page.goBack();
}

describe('Back and a reload return to where the reader was', () => {
  test('after a jump to the line that the address names already', async () => {
    const page = await at('long.js&lines=1');
    await shownLines(page);
    await scrollToTop(page, line(page, 300));
    await clickName(page, 310, 'first', { holding: 'ControlOrMeta' });
    await expect.poll(() => offsetOf(line(page, 1))).toBeGreaterThan(0);
    await page.goBack();
    await expectOffset(line(page, 300), 0);
    await page.reload();
    await expectOffset(line(page, 300), 0);
    // The entry that Back left is remembered through the reload too.
    await page.goForward();
    await expect.poll(() => offsetOf(line(page, 1))).toBeGreaterThan(0);
  });

  test('in a document whose images come late, and in its source', async () => {
    const page = await at('README.md&anchor=part-9');
    await imagesDrawn(page);
    await expectOffset(heading(page, 9), 8);
    await scrollToTop(page, heading(page, 20));
    for (const goAway of [leaveAndReturn, () => page.reload()]) {
      await goAway(page);
      await imagesDrawn(page);
      await expectOffset(heading(page, 20), 0);
    }
    await button(page, 'Source').click();
    await scrollToTop(page, line(page, 50));
    await page.reload();
    await expectOffset(line(page, 50), 0);
  });

  test('in a table that is filtered and sorted', async () => {
    const page = await at('depths.csv');
    await page.getByLabel('Filter rows').fill('south');
    await button(page, 'depth').dblclick();
    await scrollTo(page, 15_000);
    const row = page.locator('tr[aria-rowindex="550"]');
    const [text, offset] = [await row.textContent(), await offsetOf(row)];
    for (const goAway of [leaveAndReturn, () => page.reload()]) {
      await goAway(page);
      expect(await page.getByLabel('Filter rows').inputValue()).toBe('south');
      expect(await row.textContent()).toBe(text);
      await expectOffset(row, offset);
    }
  });
});

describe('a phone that is turned', () => {
  test('keeps the top line of wrapped code, and the pinned lines fit', async () => {
    const page = await at('long.js', PHONE);
    await button(page, 'Wrap lines').tap();
    await shownLines(page);
    await page.locator('embeda-code').evaluate((element) => element.open('long.js', 300));
    await scrollToTop(page, line(page, 300));
    for (const size of [SIDEWAYS, PHONE.viewport]) {
      await page.setViewportSize(size);
      await expect
        .poll(async () => (await page.locator('.ec-enclosing > div').boundingBox()).width)
        .toBe(size.width);
      await expectOffset(line(page, 300), 0);
    }
  });

  test('keeps the place in a document', async () => {
    const page = await at('README.md', PHONE);
    await imagesDrawn(page);
    await scrollToTop(page, heading(page, 20));
    for (const size of [SIDEWAYS, PHONE.viewport]) {
      await page.setViewportSize(size);
      await expectOffset(heading(page, 20), 0);
    }
  });
});

describe('a fingertip', () => {
  test('opens the name that it is on, beside a link or a line that starts a block', async () => {
    const page = await at('taps.js', PHONE);
    for (const [number, name] of [
      [4, 'beside'],
      [2, 'under'],
      [6, 'above'],
      [2, 'beside'],
      [3, 'above'],
      [5, 'under'],
    ]) {
      await touch(page, await pointAt(line(page, number), name));
      await expect.poll(() => symbolName(page), { message: `line ${number}` }).toBe(name);
    }
  });

  test('selects a range with two taps on line numbers, and still folds', async () => {
    const page = await at('taps.js', PHONE);
    const tapNumber = async (number) => touch(page, [26, (await line(page, number).boundingBox()).y + 10]);
    for (const [number, lines] of [
      [3, '3'],
      [6, '3-6'],
      [4, '4'],
      [2, '2-4'],
    ]) {
      await tapNumber(number);
      await expect.poll(() => hashOf(page)).toBe(`#file=taps.js&lines=${lines}`);
    }
    const { x, y } = await button(page, 'Fold line 5').boundingBox();
    await touch(page, [x + 10, y + 10]);
    await page.locator('[data-line="6"][hidden]').waitFor({ state: 'attached' });
  });

  test('finds References in view under a long signature and comment, which open when asked', async () => {
    const page = await at('taps.js', PHONE);
    await touch(page, await pointAt(line(page, 1), 'ebb'));
    const doc = page.locator('.ec-doc');
    await doc.waitFor();
    const { y, height } = await page.locator('.ec-reference').first().boundingBox();
    expect(y + height).toBeLessThanOrEqual(PHONE.viewport.height);
    await button(page, 'Show more').tap();
    expect((await doc.boundingBox()).height).toBeGreaterThan(1_000);
  });
});

test('selected lines have Copy link beside the Symbol panel, and Ctrl+C copies them unless text is selected', async () => {
  const page = await at('taps.js');
  await clickName(page, 3, 'above', { clickCount: 2 });
  await expect.poll(() => symbolName(page)).toBe('above');
  await line(page, 3).click({ position: { x: 20, y: 8 } });
  await line(page, 4).click({ position: { x: 20, y: 8 }, modifiers: ['Shift'] });
  expect(await copyWith(page, button(page, 'Copy link'))).toMatch(/#file=taps.js&lines=3-4$/);
  await page.keyboard.press('ControlOrMeta+c');
  await expect.poll(() => clipboardText(page)).toMatch(/^if \(above\) \{\n {4}beside;\n?$/);
  await clickName(page, 5, 'under', { clickCount: 2 });
  await page.keyboard.press('ControlOrMeta+c');
  await expect.poll(() => clipboardText(page)).toBe('under');
});

describe('a folder', () => {
  const listed = (page) => page.locator('.ec-folder').getByRole('link').allTextContents();

  test('is listed while the tree is hidden, and has an address of its own', async () => {
    const page = await at('README.md', PHONE);
    await page.getByRole('link', { name: 'The parts' }).tap();
    await expect.poll(() => listed(page)).toEqual(['notes', 'ebb.js']);
    await page.getByRole('link', { name: 'notes' }).tap();
    await page.getByRole('link', { name: 'one.txt' }).tap();
    await expect.poll(() => shownLines(page)).toEqual(['One']);
    await page.goBack();
    await page.reload();
    await expect.poll(() => listed(page)).toEqual(['one.txt']);
  });

  test('of a step is listed when the tree goes, and in the static format is a link', async () => {
    const source = makeFolder(withManifest(FILES, MANIFEST));
    const page = await open((await build(source, ['--no-symbols'])).output, { hash: '#step=1' });
    await item(page, 'lib/ebb.js').waitFor();
    await button(page, 'Toggle sidebar').click();
    expect(await listed(page)).toEqual(['notes', 'ebb.js']);

    const plain = await visit((await build(source, ['--format', 'static', '--no-symbols'])).output);
    for (const name of ['The parts', 'lib']) {
      const href = await plain.getByRole('link', { name, exact: true }).getAttribute('href');
      expect(await plain.locator(href).getByRole('link').allTextContents()).toEqual(['one.txt', 'ebb.js']);
    }
  });
});

describe('keys act on what the reader sees', () => {
  test('n, z and o, once the selected line or the picked name has scrolled away', async () => {
    const page = await at('long.js&lines=3');
    await shownLines(page);
    for (const top of [200, 500]) {
      await scrollToTop(page, line(page, top));
      await page.keyboard.press('n');
      await expect
        .poll(() => offsetOf(page.locator('.ec-cursor')))
        .toSatisfy((offset) => offset > 40 && offset < 120);
      await expectOffset(line(page, top), 0);
    }
    await page.keyboard.press('o');
    await expect.poll(() => focusedText(page)).toBe('third');
    await page.keyboard.press('z');
    await page.locator('.ec-closed[data-line="404"]').waitFor({ state: 'attached' });
  });

  test('n and @, after a file is opened from the tree', async () => {
    const page = await at('README.md');
    await item(page, 'taps.js').click();
    await line(page, 8).waitFor();
    await page.keyboard.press('n');
    await expect.poll(() => focusedText(page)).toBe('ebb');
    await item(page, 'long.js').press('Enter');
    await page.keyboard.press('@');
    expect(await page.getByLabel('Go to file').inputValue()).toBe('@');
  });

  test('j, after a stage is picked', async () => {
    const stages = ['one', 'two'].map((folder) => ({ title: folder, folder }));
    const files = { 'one/a.txt': '1\n', 'one/b.txt': '1\n', 'two/a.txt': '2\n', 'two/b.txt': '2\n' };
    const page = await open(
      (await build(makeFolder({ ...files, 'embedacode.json': JSON.stringify({ stages }) }))).output,
    );
    const menu = page.getByRole('combobox', { name: 'Stage' });
    await menu.focus();
    await menu.selectOption({ index: 1 });
    await page.locator('[data-old-line]').waitFor();
    await page.keyboard.press('j');
    await expect.poll(() => openPath(page)).toBe('b.txt');
  });

  test('none is lost when the frame changes its size under a field, as it does after fullscreen', async () => {
    const embed = readFileSync(
      (await build(makeFolder({ 'six.js': numbered(6) }), ['--format', 'embed'])).output,
      'utf8',
    );
    const page = await open(await serve({ '/': `<!doctype html>${embed}` }));
    await line(page, 1).click();
    await page.keyboard.type('/li');
    await page.setViewportSize({ width: 600, height: 800 });
    await page.locator('.ec-narrow').waitFor();
    await page.keyboard.type('ne4');
    await expect.poll(() => page.locator('.ec-hit mark').allTextContents()).toEqual(['line4']);
  });
});
