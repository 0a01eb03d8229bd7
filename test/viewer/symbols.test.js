import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { hostPage, visitHost } from '../embed/support.js';
import { violationsOf } from '../support/accessibility.js';
import {
  attributes,
  button,
  hashOf,
  line,
  open,
  openPath,
  PHONE,
  shownLines,
  view,
} from '../support/browser.js';
import { build, makeFolder } from '../support/cli.js';
import { HARBOUR } from '../support/harbour.js';
import { clickName, pointAt } from './support.js';

const panel = (page) => page.getByRole('region', { name: 'Symbol' });
const hrefs = (page, name) => attributes(page.getByRole('list', { name }).getByRole('link'), 'href');
const lit = (page) => page.locator('.ec-use').allTextContents();

let output;
beforeAll(async () => ({ output } = await build(makeFolder(HARBOUR))));
const openMain = (options) => open(output, { hash: '#file=src/main.ts', ...options });

describe('a clicked name', () => {
  test('lights its uses, and shows its signature, comment, definition and references', async () => {
    const page = await openMain();
    const before = await shownLines(page);
    await clickName(page, 6, 'depthAt');
    await expect.poll(() => hrefs(page, 'Definitions')).toEqual(['#file=src/lib/tides.ts&lines=5']);
    await expect
      .poll(() => page.locator('.ec-signature').textContent())
      .toMatch(/^export function depthAt\(hour: number\): number\s*$/);
    expect(await page.locator('.ec-doc').textContent()).toBe('The depth of the water,\nin metres.');
    await page.locator('[aria-label=References][aria-busy=false]').waitFor();
    // Neither the comment nor the string of line 5, nor the other depthAt of legacy.ts.
    const references = await hrefs(page, 'References');
    expect(references).toEqual(
      expect.arrayContaining(['#file=src/main.ts&lines=6', '#file=src/boat.ts&lines=8']),
    );
    expect(references.filter((href) => /legacy|main.ts&lines=5/.test(href))).toEqual([]);
    expect(await lit(page)).toEqual(['depthAt', 'depthAt']);
    expect(await panel(page).textContent()).not.toContain('Name match only');
    expect(await shownLines(page)).toEqual(before);

    await page.keyboard.press('Escape');
    expect([await panel(page).count(), await lit(page)]).toEqual([0, []]);
  });

  test('in C, shows the body first and the comment of the header', async () => {
    const files = {
      'tide.h': '/** In metres. */\nint depth(int hour);\n',
      'tide.c': '#include "tide.h"\nint depth(int hour) { return hour; }\n',
      'main.c': '#include "tide.h"\nint main(void) { return depth(1); }\n',
    };
    const page = await open((await build(makeFolder(files))).output, { hash: '#file=main.c' });
    await clickName(page, 2, 'depth');
    await expect
      .poll(() => hrefs(page, 'Definitions'))
      .toEqual(['#file=tide.c&lines=2', '#file=tide.h&lines=2']);
    expect(await page.locator('.ec-doc').textContent()).toBe('In metres.');
  });

  test('leads on through its links, stays lit there, and Back returns', async () => {
    const page = await openMain();
    await clickName(page, 6, 'depthAt');
    await page.getByRole('list', { name: 'Definitions' }).getByRole('link').click();
    await expect.poll(() => openPath(page)).toBe('src/lib/tides.ts');
    await expect.poll(() => lit(page)).toEqual(['depthAt']);
    await button(page, 'Back').click();
    await expect.poll(() => openPath(page)).toBe('src/main.ts');
  });

  test('is called a name match when it is one, and a word of a comment is no name', async () => {
    const page = await openMain();
    await clickName(page, 5, 'depthAt');
    await clickName(page, 8, 'canSail');
    await panel(page).getByText('Name match only').first().waitFor();
    expect(await panel(page).locator('code').first().textContent()).toBe('canSail');
    await clickName(page, 6, 'console');
    await panel(page).getByText('No definition was found').waitFor();
  });

  test('jumps at once with Ctrl or Cmd, and the browser goes back', async () => {
    const page = await openMain();
    await clickName(page, 4, 'Boat', { holding: 'ControlOrMeta' });
    await expect.poll(() => hashOf(page)).toBe('#file=src/boat.ts&lines=3');
    expect(await panel(page).count()).toBe(0);
    await page.goBack();
    await expect.poll(() => openPath(page)).toBe('src/main.ts');
  });

  test('can still be selected, by dragging or by a double click', async () => {
    const page = await openMain();
    const selection = () => page.evaluate(() => String(getSelection()));
    await page.mouse.move(...(await pointAt(line(page, 6), 'console')));
    await page.mouse.down();
    await page.mouse.move(...(await pointAt(line(page, 6), 'depthAt')), { steps: 3 });
    await page.mouse.up();
    expect([await selection(), await panel(page).count()]).toEqual(['sole.log(dep', 0]);
    await clickName(page, 4, 'Boat', { clickCount: 2, delay: 60 });
    await panel(page).waitFor();
    await expect.poll(selection).toBe('Boat');
  });

  test('stays selected when its uses light up only after a double click', async () => {
    const page = await openMain();
    const point = await pointAt(line(page, 4), 'Boat');
    // The symbols of this file are there once the pointer shows a name.
    await expect
      .poll(() => page.mouse.move(...point).then(() => page.locator('.ec-on-name').count()))
      .toBe(1);
    await page.evaluate(() => {
      const { read } = ReadableStreamDefaultReader.prototype;
      const held = new Promise((resolve) => (window.release = resolve));
      ReadableStreamDefaultReader.prototype.read = function () {
        return held.then(() => read.call(this));
      };
    });
    await page.mouse.dblclick(...point);
    expect(await lit(page)).toEqual([]);
    await page.evaluate(() => window.release());
    await expect.poll(() => lit(page)).toContain('Boat');
    expect(await page.evaluate(() => String(getSelection()))).toBe('Boat');
  });

  test('works from the keyboard, where the picked name is a button', async () => {
    const page = await openMain({ hash: '#file=src/main.ts&lines=4' });
    await page.keyboard.press('n');
    await button(page, 'boat').waitFor();
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('Enter');
    await expect.poll(() => hrefs(page, 'Definitions')).toEqual(['#file=src/boat.ts&lines=3']);
    expect(await page.locator('a:focus').getAttribute('href')).toBe('#file=src/boat.ts&lines=3');
    await page.keyboard.press('Escape');
    expect(await page.locator('.ec-cursor:focus').textContent()).toBe('Boat');
    await page.keyboard.press('ControlOrMeta+Enter');
    await expect.poll(() => openPath(page)).toBe('src/boat.ts');
  });

  test('works by a tap on a phone, and breaks no rule of accessibility', async () => {
    const page = await openMain({ ...PHONE, bypassCSP: true });
    await page.touchscreen.tap(...(await pointAt(line(page, 4), 'Boat')));
    await page.locator('[aria-label=References][aria-busy=false]').waitFor();
    const { x, width } = await panel(page).boundingBox();
    expect(x + width).toBeLessThanOrEqual(PHONE.viewport.width);
    expect(await violationsOf(page)).toEqual([]);
  });

  test("works in an embed, which has its own Back and leaves its host's address alone", async () => {
    const made = await build(makeFolder(HARBOUR), ['--format', 'embed', '--default-file', 'src/main.ts']);
    const page = await visitHost(hostPage(readFileSync(made.output, 'utf8')));
    await clickName(page, 4, 'Boat', { holding: 'ControlOrMeta' });
    await expect.poll(() => openPath(page)).toBe('src/boat.ts');
    await button(page, 'Back').click();
    await expect.poll(() => openPath(page)).toBe('src/main.ts');
    expect(await hashOf(page)).toBe('');
  });

  test("in a diff, a removed line's name leads to the stage before", async () => {
    const stage = (name) =>
      makeFolder({
        'lib.js': `${name === 'ebb' ? '' : '\n\n'}export function ${name}() {}\n`,
        'main.js': `import * as lib from './lib.js';\nlib.${name}();\n`,
      });
    const made = await build(undefined, ['--stage', stage('ebb'), '--stage', stage('flood')]);
    const page = await open(made.output, { hash: '#stage=2&file=main.js' });
    await clickName(page, 2, 'flood');
    await expect.poll(() => hrefs(page, 'Definitions')).toEqual(['#stage=2&file=lib.js&lines=3']);
    await clickName(page, page.locator('[data-old-line="2"]:not([data-line])'), 'ebb');
    await expect.poll(() => hrefs(page, 'Definitions')).toEqual(['#stage=1&file=lib.js&lines=1']);
  });
});

test("an import through tsconfig's paths is a link", async () => {
  const page = await openMain();
  await line(page, 1).getByRole('link').click();
  await expect.poll(() => openPath(page)).toBe('src/lib/index.ts');
});

test('the Outline lists the file and follows the scroll, and the enclosing lines stay in view', async () => {
  const page = await open(output, { hash: '#file=src/boat.ts' });
  await button(page, 'Outline').click();
  const outline = page.getByRole('list', { name: 'Outline' });
  expect(await outline.getByRole('link').allTextContents()).toEqual([
    'Boat',
    'draught',
    'canSail',
    'log',
    'moor',
  ]);
  await shownLines(page);
  await line(page, 60).evaluate((row) => row.scrollIntoView());
  await expect.poll(() => outline.locator('[aria-current]').textContent()).toBe('log');
  expect(await page.locator('.ec-enclosing [data-number]').allTextContents()).toEqual([
    'export class Boat {',
    '  log(): void {',
  ]);
  await outline.getByRole('link', { name: 'canSail' }).click();
  await expect.poll(() => hashOf(page)).toBe('#file=src/boat.ts&lines=7');
  await expect.poll(() => outline.locator('[aria-current]').textContent()).toBe('canSail');
});

test('@name in Go to file finds a definition in any file', async () => {
  const page = await openMain();
  await page.keyboard.press('@');
  await page.keyboard.type('boat.cansa');
  await expect.poll(() => page.locator('.ec-hit bdi').allTextContents()).toEqual(['canSail']);
  await page.keyboard.press('Enter');
  await expect.poll(() => hashOf(page)).toBe('#file=src/boat.ts&lines=7');
});

test('Enter opens the first @name even when it is pressed before the names are listed', async () => {
  const page = await openMain();
  await page.getByLabel('Go to file').evaluate((field) => {
    field.value = '@boat.cansa';
    field.dispatchEvent(new Event('input'));
    field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
  });
  await expect.poll(() => hashOf(page)).toBe('#file=src/boat.ts&lines=7');
});

test("a click on a variable's $ is a click on its name", async () => {
  const page = await view({ 'a.php': '<?php\n$total = 1;\necho $total;\n' });
  await clickName(page, 3, '$');
  await expect.poll(() => hrefs(page, 'Definitions')).toEqual(['#file=a.php&lines=2']);
});

test('with --no-symbols, a click does nothing and there is no Outline', async () => {
  const page = await open((await build(makeFolder(HARBOUR), ['--no-symbols'])).output, {
    hash: '#file=src/main.ts',
  });
  await clickName(page, 6, 'depthAt');
  await page.getByLabel('Go to file').fill('@Boat');
  await page.getByText('No file matches.').waitFor();
  expect([await panel(page).count(), await button(page, 'Outline').count()]).toEqual([0, 0]);
});
