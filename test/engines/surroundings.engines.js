import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { build, makeFolder } from '../support/cli.js';
import { LESSON, PROJECT } from '../support/samples.js';
import { button, field, open, serve } from './driver/index.js';

let project, lessonEmbed;

beforeAll(async () => {
  project = (await build(makeFolder({ ...PROJECT, 'emoji.txt': 'a😀 Def\n' }))).output;
  lessonEmbed = readFileSync((await build(LESSON, ['--format', 'embed'])).output, 'utf8');
});

const host = (body) => serve({ '/': `<!doctype html><meta charset="utf-8"><body>${body}` });
const schemes = (page) => page.all('.ec-app', (all) => all.map((app) => getComputedStyle(app).colorScheme));

test.each([
  [640, 360, ''],
  [844, 390, ''],
])('at %i by %i %s an embed shows both a tour and its code', async (width, height, style) => {
  const page = await open(await host(`<div style="${style}">${lessonEmbed}</div>`), { width, height });
  for (const step of [1, 2, 3, 4]) {
    expect((await page.box('.ec-scroll')).height).toBeGreaterThan(80);
    await page.click(button('Next step'));
    await expect.poll(async () => (await page.texts('.ec-tour'))[0]).toContain(`Step ${step} of 5`);
    expect((await page.box('.ec-tour-body')).height).toBeGreaterThan(50);
  }
  expect((await page.box('.ec-scroll')).height).toBeGreaterThan(80);
});

test('View options scrolls in a low window', async () => {
  const page = await open(project, { hash: '#file=src/main.ts', width: 640, height: 360 });
  await page.click(button('View options'));
  expect((await page.box('.ec-menu')).bottom).toBeLessThanOrEqual(360);
  await page.click(button('Keyboard shortcuts'));
  expect((await page.box('dialog[open]')).bottom).toBeLessThanOrEqual(360);
});

test('embeds follow the theme that is chosen in one, unless their host has set theirs', async () => {
  const pinned = lessonEmbed.replace('<embeda-code', '<embeda-code theme="light"');
  const body = `<div style="--embedacode-height:250px">${lessonEmbed}${lessonEmbed}${pinned}</div>`;
  const page = await open(await host(body));
  await expect.poll(() => schemes(page)).toEqual(['light', 'light', 'light']);
  await page.click(button('Toggle theme'));
  await expect.poll(() => schemes(page)).toEqual(['dark', 'dark', 'light']);
  await page.click(button('Toggle theme'), { nth: 1 });
  await expect.poll(() => schemes(page)).toEqual(['light', 'light', 'light']);
  await page.click(button('Toggle theme'), { nth: 2 });
  await expect.poll(() => schemes(page)).toEqual(['dark', 'dark', 'dark']);
});

test("a page that was saved while dark follows its next reader's choice", async () => {
  const page = await open(project);
  await page.click(button('Toggle theme'));
  await expect.poll(() => schemes(page)).toEqual(['dark']);
  const saved = await page.evaluate(() => {
    localStorage.clear();
    return `<!doctype html>${document.documentElement.outerHTML}`;
  });
  const origin = await serve({ '/': saved });
  const copy = await open(origin);
  expect(await schemes(copy)).toEqual(['light']);
  expect(await copy.style('html', 'colorScheme')).toBe('light');
  await copy.click(button('Toggle theme'));
  expect(await schemes(await open(origin))).toEqual(['dark']);
});

test('a pattern that can match nothing steps over an emoji', async () => {
  const page = await open(project);
  await page.click(button('Regular expression'));
  await page.click(button('Match case'));
  await page.click(field('Search in files'));
  await page.type('\\p{Lu}*');
  await expect.poll(() => page.texts('.ec-hit[href*=emoji] mark')).toEqual(['D']);
});
