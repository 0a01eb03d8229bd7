import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { build, makeFolder, unzip } from '../support/cli.js';
import { LESSON, PROJECT } from '../support/samples.js';
import { button, field, item, line, open, PHONE, serve } from './driver/index.js';

const MAIN_LINES = PROJECT['src/main.ts'].trimEnd().split('\n');
let project, lesson, embed;

beforeAll(async () => {
  const folder = makeFolder(PROJECT);
  project = (await build(folder)).output;
  embed = readFileSync((await build(folder, ['--format', 'embed'])).output, 'utf8');
  lesson = (await build(LESSON)).output;
});

const openPath = async (page) => (await page.attributes('.ec-scroll', 'aria-label'))[0];

test('browses from a preview to code, and back', async () => {
  const page = await open(project);
  await expect.poll(() => page.texts('.ec-preview h1')).toEqual(['Tides']);
  expect(await page.texts('.ec-preview .token.keyword')).toEqual(['let']);
  await page.click('.ec-preview a', { text: 'the entry' });
  await expect.poll(() => page.texts('[data-line]')).toEqual(MAIN_LINES);
  expect(await page.texts('.token.keyword')).toEqual(['import', 'from', 'function', 'if']);
  await page.click(item('logo.png'));
  await expect.poll(() => page.find('.ec-scroll img', (image) => image.naturalWidth)).toBe(3);
  await page.evaluate(() => history.back());
  await expect.poll(() => openPath(page)).toBe('src/main.ts');
});

test('goes to a file and searches, from the keyboard', async () => {
  const page = await open(project);
  await page.press('t');
  await page.type('part10');
  await page.press('Enter');
  await expect.poll(() => openPath(page)).toBe('src/util/part10.ts');
  await page.press('/');
  await page.type('th. sea');
  await page.click(button('Regular expression'));
  await expect.poll(() => page.texts('.ec-hit mark')).toEqual(['the sea']);
  await page.click(field('Search in files'));
  await page.press('Enter');
  await expect.poll(() => page.hash()).toMatch(/^#file=src\/util\/level.ts&lines=1/);
});

test('copies a selection, and a file', async () => {
  const page = await open(project, { hash: '#file=src/main.ts' });
  await page.select([line(3), 'main'], [line(5), 'console']);
  await page.press('Mod+c');
  await expect.poll(() => page.clipboard()).toBe('main() {\n  if (level) {\n    console');
  await page.click(button('Copy'));
  await expect.poll(() => page.clipboard()).toBe(PROJECT['src/main.ts']);
});

test('downloads the ZIP', async () => {
  const page = await open(project);
  const { name, bytes } = await page.download(button('Download ZIP'));
  expect(name).toBe('project.zip');
  expect(await unzip(bytes)).toEqual(
    Object.fromEntries(Object.entries(PROJECT).map(([path, content]) => [path, Buffer.from(content)])),
  );
});

test('keeps the chosen theme', async () => {
  const origin = await serve({ '/': readFileSync(project) });
  const page = await open(origin);
  expect(await page.style('.ec-app', 'backgroundColor')).toBe('rgb(255, 255, 255)');
  await page.click(button('Toggle theme'));
  await expect.poll(() => page.style('.ec-app', 'backgroundColor')).toBe('rgb(17, 21, 28)');
  const again = await open(origin);
  expect(await again.style('.ec-app', 'backgroundColor')).toBe('rgb(17, 21, 28)');
});

test('follows a tour, and steps through the stages', async () => {
  const page = await open(lesson, { hash: '#step=1' });
  await expect.poll(() => openPath(page)).toBe('main.js');
  await page.click(button('Next step'));
  await expect.poll(() => openPath(page)).toBe('words.js');
  expect(await page.count(item('TODO.txt'))).toBe(1);
  await page.click(button('Next stage'));
  await expect.poll(() => page.hash()).toContain('stage=2');
  await page.click(item('words.js'));
  await expect.poll(() => page.count('[data-old-line]')).toBeGreaterThan(0);
  await page.click(button('Copy'));
  await expect.poll(() => page.clipboard()).toContain('match(');
});

test('works as an embed, and leaves the address of its host alone', async () => {
  const host = `<!doctype html><meta charset="utf-8"><h1>A post</h1><div style="width:1000px">${embed}</div>`;
  const page = await open(await serve({ '/': host }));
  await page.click('.ec-preview a', { text: 'the entry' });
  await expect.poll(() => page.texts('[data-line]')).toEqual(MAIN_LINES);
  expect(await page.hash()).toBe('');
});

test("fits a phone's width, with the tree in a drawer", async () => {
  const page = await open(project, PHONE);
  expect((await page.box('.ec-app')).width).toBe(PHONE.width);
  await page.click(button('Toggle sidebar'));
  await page.click(item('docs'));
  await page.click(item('docs/guide.txt'));
  await expect.poll(() => page.texts('[data-line]')).toEqual(['Mind the levels.']);
  expect((await page.box('.ec-sidebar')).width).toBe(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  const picture = join(makeFolder(), 'phone.png');
  await page.screenshot(picture);
  expect(readFileSync(picture, 'latin1').slice(1, 4)).toBe('PNG');
});
