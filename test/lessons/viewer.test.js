import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { violationsOf } from '../support/accessibility.js';
import {
  attributes,
  button,
  downloadWith,
  hashOf,
  item,
  line,
  open,
  openPath,
  PHONE,
  treePaths,
} from '../support/browser.js';
import { build, makeFolder, writeFiles } from '../support/cli.js';
import { PNG } from '../support/samples.js';
import { buildReview, makeReview, NEW_APP, OLD_APP } from './sample-review.js';
import { importHistory, linesOf } from './support.js';

const overviewOf = (page) => page.getByRole('group', { name: 'Overview' });
const listed = async (page) =>
  (await overviewOf(page).getByRole('listitem').allTextContents()).map((text) =>
    text.replace(/\s+/g, ' ').trim(),
  );
const oldLine = (page, number) => page.locator(`[data-old-line="${number}"]`);
const gutterOf = (row) => row.evaluate((element) => getComputedStyle(element, '::before').content);

describe('a review', () => {
  let folder, review;
  beforeAll(async () => {
    folder = makeReview();
    review = await buildReview(folder);
  });

  test('opens on its first change, beside each changed file and its counts', async () => {
    const page = await open(review);
    expect(await openPath(page)).toBe('src/app.js');
    expect(await listed(page)).toEqual([
      'src/app.js +4 −3',
      'src/new.jsfrom src/old.js +1 −1',
      'gone.txt +0 −2',
      'logo.png',
      'notes.txt +3 −0',
    ]);
    await overviewOf(page).getByRole('img', { name: 'Lines added: 8, removed: 6' }).waitFor();
    expect(await gutterOf(oldLine(page, 101))).toContain('101    ');
    expect(await gutterOf(line(page, 101))).toContain('102 101');
    expect(await violationsOf(page)).toEqual([]);

    expect(await treePaths(page)).not.toContain('src/old.js');
    expect(await item(page, 'src/new.js').getAttribute('data-change')).toBe('renamed');
    await overviewOf(page).getByRole('link', { name: 'new.js' }).click();
    await expect.poll(() => attributes(page.locator('[data-old-line]'), 'data-old-line')).toEqual(['20']);
    await page.locator('.ec-file-header').getByText('from src/old.js').waitFor();

    await overviewOf(page).getByRole('link', { name: 'logo.png' }).click();
    const widthOf = (name) => page.getByRole('img', { name }).evaluate((image) => image.naturalWidth);
    expect([await widthOf('Before: logo.png'), await widthOf('After: logo.png')]).toEqual([2, 5]);
  });

  test("a link to a renamed file's old path opens it under its new one", async () => {
    expect(await openPath(await open(review, { hash: '#stage=2&file=src/old.js' }))).toBe('src/new.js');
  });

  test('Next change and Previous change visit each hunk of each file', async () => {
    const page = await open(review, { viewport: { width: 1280, height: 360 } });
    const where = async () => {
      const rows = await page
        .locator('.ec-current')
        .evaluateAll((all) =>
          all
            .filter((row) => row.getBoundingClientRect().bottom < innerHeight)
            .map(({ dataset }) => dataset.line ?? dataset.oldLine),
        );
      return [await openPath(page), ...rows].join(' ');
    };
    const stops = [
      'src/app.js 10',
      'src/app.js 100',
      'src/app.js 250',
      'src/new.js 20',
      'gone.txt',
      'logo.png',
      'notes.txt',
    ];
    for (const stop of stops.slice(1)) {
      await button(page, 'Next change').click();
      await expect.poll(where).toBe(stop);
    }
    await page.keyboard.press('j');
    await page.getByText('no more changes').waitFor();
    for (const stop of stops.toReversed().slice(1)) {
      await page.keyboard.press('k');
      await expect.poll(where).toBe(stop);
    }

    // Once the reader has scrolled away, the next change is the next from there.
    await button(page, 'Whole file').click();
    await line(page, 200).evaluate((row) => row.scrollIntoView());
    await button(page, 'Next change').click();
    await expect.poll(where).toBe('src/app.js 250');
  });

  test('Side by side pairs the lines, holds for other files, and gives way where there is no room', async () => {
    const page = await open(review);
    await button(page, 'Side by side').click();
    await page.locator('.ec-two-sides:not([aria-busy])').waitFor();
    const sides = await Promise.all(
      ['.ec-left', '[data-line]'].map((rows) => page.locator(rows).allTextContents()),
    );
    expect(sides.map((lines) => `${lines.join('\n')}\n`)).toEqual([OLD_APP, NEW_APP]);
    expect(await attributes(page.locator('[data-old-line]'), 'data-old-line')).toEqual(['10', '100', '101']);
    const [left, right] = await Promise.all([
      oldLine(page, 100).boundingBox(),
      line(page, 100).boundingBox(),
    ]);
    expect([right.y - left.y, right.x > left.x + 400]).toEqual([0, true]);
    expect(await violationsOf(page)).toEqual([]);
    await line(page, 100).click({ position: { x: 20, y: 8 } });
    await expect.poll(() => hashOf(page)).toBe('#stage=2&file=src/app.js&lines=100');

    await item(page, 'src/new.js').click();
    await page.locator('.ec-two-sides [data-old-line="20"]').waitFor();
    await page.setViewportSize({ width: 600, height: 800 });
    await page.locator('.ec-unified').waitFor();
    expect(await button(page, 'Side by side').count()).toBe(0);
  });

  test('a tick outlasts the visit, and a newer snapshot unless the file changed again', async () => {
    const page = await open(review);
    const ticked = () => attributes(overviewOf(page).locator(':checked'), 'aria-label');
    await page.keyboard.press('v');
    await page.getByLabel('Viewed: notes.txt').check();
    await page.getByText('2 of 5 viewed').waitFor();
    await expect.poll(() => page.evaluate(() => localStorage.length)).toBe(2);
    await page.reload();
    await expect.poll(ticked).toEqual(['Viewed: src/app.js', 'Viewed: notes.txt']);

    writeFiles(folder, { 'src/app.js': NEW_APP.replace('most = 2', 'most = 3') });
    await page.goto(pathToFileURL(await buildReview(folder)).href);
    await expect.poll(ticked).toEqual(['Viewed: notes.txt']);
  });
});

describe('a lesson from commits', () => {
  let lesson;
  beforeAll(async () => {
    const folder = importHistory([
      { message: 'Start', files: { 'README.md': '# Words\n', 'a.js': linesOf('a', 9) } },
      { message: 'Count\n\nA **map** holds them.', files: { 'a.js': linesOf('a', 12) } },
      { message: 'Done', files: { 'b.js': linesOf('b', 2) } },
    ]);
    lesson = (await build(folder, ['--commits', 'main'])).output;
  });

  test('steps with the arrow keys, to the description and the first change of each stage', async () => {
    const page = await open(lesson);
    const zipName = async () => (await downloadWith(page, button(page, 'Download ZIP'))).name;
    expect([await openPath(page), await zipName()]).toEqual(['README.md', 'project-Start.zip']);
    await page.keyboard.press('ArrowRight');
    await expect.poll(() => hashOf(page)).toBe('#stage=2&file=a.js');
    expect(await overviewOf(page).locator('strong').textContent()).toBe('map');
    await page.keyboard.press('ArrowRight');
    await expect.poll(() => listed(page)).toEqual(['b.js +2 −0']);
    expect(await zipName()).toBe('project-Done.zip');
    await page.keyboard.press('ArrowLeft');
    await expect.poll(() => hashOf(page)).toBe('#stage=2&file=a.js');
  });

  test('on a phone, shows the overview under the code; a selected line stands out among added ones', async () => {
    const page = await open(lesson, { ...PHONE, hash: '#stage=2&file=a.js&lines=11' });
    await page.getByText('holds them').waitFor();
    expect((await page.locator('.ec-scroll').boundingBox()).height).toBeGreaterThan(300);
    const colourOf = (number) => line(page, number).evaluate((row) => getComputedStyle(row).backgroundColor);
    expect(await colourOf(11)).not.toBe(await colourOf(10));
  });
});

test('the header names the ref', async () => {
  const { output } = await build(importHistory([{ files: { 'a.js': '1\n' } }]), ['--ref', 'c1']);
  expect(await (await open(output)).locator('.ec-origin').textContent()).toMatch(/^c1 @ [\da-f]{7}$/);
});

test('a long overview lists the rest on request, and an image that only moved is shown once', async () => {
  const added = Array.from({ length: 120 }, (_, at) => [`two/f${at}.txt`, `${at}\n`]);
  const folder = makeFolder({ 'one/old.png': PNG, 'two/a.png': PNG, ...Object.fromEntries(added) });
  const { output } = await build(folder, ['--stage', 'one', '--stage', 'two']);
  const page = await open(output, { hash: '#stage=2' });
  expect(await attributes(page.locator('.ec-scroll img'), 'alt')).toEqual(['a.png']);
  expect(await listed(page)).toHaveLength(100);
  await button(overviewOf(page), 'Show more').click();
  expect(await listed(page)).toHaveLength(121);
});
