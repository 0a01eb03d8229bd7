import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import {
  attributes,
  button,
  copyWith,
  downloadWith,
  hashOf,
  item,
  open,
  openPath,
  shownLines,
  treePaths,
} from '../support/browser.js';
import { build, commit, git, makeFolder, unzip, writeFiles } from '../support/cli.js';
import { LESSON, numbered } from '../support/samples.js';

const changesIn = (page) =>
  page
    .locator('[role=treeitem][data-change]')
    .evaluateAll((all) => all.map(({ dataset }) => `${dataset.change} ${dataset.path}`));
const rowsOf = (page) =>
  page
    .locator('.ec-row:visible')
    .evaluateAll((all) =>
      all
        .map(({ dataset }) =>
          dataset.oldLine ? `-${dataset.oldLine}` : `${dataset.mark === 'ins' ? '+' : ''}${dataset.line}`,
        )
        .join(' '),
    );

let lesson;
beforeAll(async () => void (lesson = await build(LESSON, ['--strict'])));

test('the reader steps through the stages, and each ZIP is that stage exactly', async () => {
  const page = await open(lesson.output);
  const stages = [
    ['1-count', []],
    ['2-clean', ['removed TODO.txt', 'changed words.js']],
    ['3-rank', ['changed main.js', 'added rank.js', 'added run.sh-session']],
  ];
  for (const [position, [folder, changes]] of stages.entries()) {
    if (position > 0) await button(page, 'Next stage').click();
    await expect.poll(() => changesIn(page)).toEqual(changes);
    expect(await hashOf(page)).toMatch(`#stage=${position + 1}&file=`);
    const expected = readdirSync(join(LESSON, folder)).map((name) => [
      name,
      readFileSync(join(LESSON, folder, name)),
    ]);
    expect(await unzip((await downloadWith(page, button(page, 'Download ZIP'))).bytes)).toEqual(
      Object.fromEntries(expected),
    );
  }
  expect(await button(page, 'Next stage').isDisabled()).toBe(true);
  await page.getByLabel('Only changed files').check();
  expect(await treePaths(page)).toEqual(['main.js', 'rank.js', 'run.sh-session']);
  await button(page, 'Previous stage').click();
  await expect.poll(() => treePaths(page)).toEqual(['TODO.txt', 'words.js']);
  await item(page, 'TODO.txt').click();
  await expect.poll(() => rowsOf(page)).toBe('-1');
});

test("the lesson's tour moves between stages", async () => {
  const page = await open(lesson.output, { hash: '#step=2' });
  const where = async () => [
    await page.getByRole('combobox', { name: 'Stage' }).inputValue(),
    await openPath(page),
  ];
  expect(await where()).toEqual(['1/3 · Count', 'words.js']);
  await button(page, 'Next step').click();
  await expect.poll(where).toEqual(['2/3 · Clean up', 'words.js']);
  await button(page, 'Next step').click();
  await expect.poll(where).toEqual(['3/3 · Rank', 'rank.js']);
  await page.goBack();
  await expect.poll(where).toEqual(['2/3 · Clean up', 'words.js']);
});

test('--diff opens on the changes: highlighted, with changed words marked and the rest folded', async () => {
  const folder = makeFolder();
  commit(folder, { 'README.md': '# Same', 'src/a.js': numbered(40), 'src/ends.txt': 'a\n' }, 'v1');
  const changed = numbered(40).replace('line20 = 20', 'line20 = 99');
  writeFiles(folder, { 'src/a.js': changed, 'src/ends.txt': 'a\r\n' });
  const page = await open((await build(folder, ['--diff', 'v1'])).output);
  expect(await hashOf(page)).toBe('#stage=2&file=src/a.js');
  expect(await treePaths(page)).toEqual(['src', 'src/a.js', 'src/ends.txt']);
  expect(await rowsOf(page)).toBe('17 18 19 -20 +20 21 22 23');
  expect(await page.locator('.ec-code mark').allTextContents()).toEqual(['20', '99']);
  expect(await page.locator('[data-old-line] .token.keyword').textContent()).toBe('const');
  expect(await copyWith(page)).toBe(changed);
  await button(page, 'Whole file').click();
  await expect.poll(() => page.locator('[data-old-line]').count()).toBe(0);
  expect(await page.locator('[data-line]:visible').count()).toBe(40);
  await item(page, 'src/ends.txt').click();
  await page.getByText('Line ends changed').waitFor();

  await page.evaluate(() => (location.hash = '#stage=1&file=src/a.js'));
  await expect.poll(async () => (await shownLines(page))[19]).toBe('const line20 = 20;');
  expect(await page.locator('.ec-origin').getAttribute('title')).toBe(git(folder, 'rev-parse', 'v1'));
});

test.each([
  [360, 640],
  [740, 360],
  [640, 360],
  [900, 650],
])('at %i by %i, a tour step shows both its code and its text', async (width, height) => {
  const page = await open(lesson.output, { hash: '#step=3', viewport: { width, height }, hasTouch: true });
  expect((await page.locator('.ec-scroll').boundingBox()).height).toBeGreaterThan(190);
  expect((await page.locator('.ec-tour-body').boundingBox()).height).toBeGreaterThan(90);
});

test("in a diff, an author's marks do not pose as changes, and Go to file still finds unchanged files", async () => {
  const folder = makeFolder();
  commit(folder, { 'a.js': numbered(3), 'same.js': '' }, 'v1');
  const manifest = JSON.stringify({ include: ['*.js'], files: [{ path: 'a.js', marks: 'ins={1} del={2}' }] });
  writeFiles(folder, { 'a.js': numbered(4), 'embedacode.json': manifest });
  const page = await open((await build(folder, ['--diff', 'v1'])).output);
  expect(await attributes(page.locator('[data-line]'), 'data-mark')).toEqual([
    'highlight',
    'highlight',
    null,
    'ins',
  ]);
  await page.getByLabel('Go to file').fill('same');
  expect(await treePaths(page)).toEqual(['same.js']);
});
