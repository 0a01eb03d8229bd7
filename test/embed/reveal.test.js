import { beforeAll, expect, test } from 'vitest';
import { readRepoFile } from '../api/support.js';
import { attributes, button, item, line } from '../support/browser.js';
import { embedOf, fileOf, hostPage, isInView, script, stylesheet, visitHost } from './support.js';

let embed;
beforeAll(async () => (embed = await embedOf()));

const slideOf = (page) => page.evaluate(() => window.Reveal.getIndices().h);

/** A deck of three slides, moved on to the second, which has the embed. */
async function openDeck(viewport) {
  const slide = `<section data-prevent-swipe style="--embedacode-height: 520px"><h2>The main loop</h2>${embed}</section>`;
  const body = `<div class="reveal"><div class="slides"><section>One</section>${slide}<section>Three</section></div></div>
    <script src="/reveal.js"></script><script>Reveal.initialize({ transition: 'none' })</script>`;
  const dist = (path) => readRepoFile(`node_modules/reveal.js/dist/${path}`);
  const page = await visitHost(
    hostPage(body, '<meta charset="utf-8"><link rel="stylesheet" href="/reveal.css">'),
    {
      viewport,
      routes: {
        '/reveal.js': script(dist('reveal.js')),
        '/reveal.css': stylesheet(dist('reveal.css') + dist('theme/serif.css')),
      },
    },
  );
  await page.locator('.reveal.ready').waitFor();
  await page.keyboard.press('ArrowRight');
  await line(page, 1).waitFor();
  return page;
}

test.each([
  ['enlarged', { width: 1920, height: 1080 }],
  ['shrunk', { width: 720, height: 480 }],
])(
  'on a slide that is %s, it scales, scrolls to lines and takes clicks on their numbers',
  async (_, viewport) => {
    const page = await openDeck(viewport);
    const scale = await page.evaluate(() => window.Reveal.getScale());
    expect(Math.abs(scale - 1)).toBeGreaterThan(0.3);
    const box = await page.locator('.ec-app').boundingBox();
    expect(box.width / scale).toBeCloseTo(960, 0);
    expect(box.height / scale).toBeCloseTo(520, 0);

    await page.locator('embeda-code').evaluate((host) => host.open('main.js', 150));
    expect(await isInView(page, 150)).toBe(true);
    const row = await line(page, 152).boundingBox();
    await page.mouse.click(row.x + 25 * scale, row.y + row.height / 2);
    await expect.poll(() => attributes(page.locator('[data-selected]'), 'data-line')).toEqual(['152']);
  },
);

test('the deck gets the keys that the embed does not use, and no others', async () => {
  const page = await openDeck({ width: 1280, height: 800 });
  await item(page, 'greet.js').focus();
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect.poll(() => fileOf(page.locator('embeda-code'))).toBe('main.js');

  await page.getByLabel('Go to file').pressSequentially('n b.f');
  expect(await page.getByLabel('Go to file').inputValue()).toBe('n b.f');
  await button(page, 'Wrap lines').press('Space');
  expect(await button(page, 'Wrap lines').getAttribute('aria-pressed')).toBe('false');
  await line(page, 3).click();
  await page.keyboard.press('ArrowDown');
  await expect.poll(() => page.locator('.ec-scroll').evaluate((view) => view.scrollTop)).toBeGreaterThan(0);
  expect([await slideOf(page), await page.evaluate(() => window.Reveal.isPaused())]).toEqual([1, false]);

  await page.keyboard.press('ArrowRight');
  expect(await slideOf(page)).toBe(2);
  await page.keyboard.press('ArrowLeft');
  expect(await slideOf(page)).toBe(1);
});
