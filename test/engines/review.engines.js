import { expect, test } from 'vitest';
import { buildReview, makeReview } from '../lessons/sample-review.js';
import { button, field, line, open } from './driver/index.js';

test('reviews a diff: side by side, from change to change, with ticks and images', async () => {
  const page = await open(await buildReview(makeReview()));
  await page.click(button('Side by side'));
  await page.find('.ec-two-sides');
  const [left, right] = [await page.box('[data-old-line="10"]'), await page.box(line(10))];
  expect([right.top - left.top, right.left >= left.right]).toEqual([0, true]);

  // A selection stays on its side.
  await page.select(['.ec-left', 'const app9 '], ['[data-old-line="10"]', ';']);
  await page.press('Mod+c');
  await expect.poll(() => page.clipboard()).toBe("const app9 = 'app 9';\nconst app10 = 'app 10';");
  await page.select([line(9), 'const'], [line(10), ';']);
  await page.press('Mod+c');
  await expect.poll(() => page.clipboard()).toBe("const app9 = 'app 9';\nconst app10 = 'ten';");

  await page.click(field('Viewed: src/app.js'));
  await expect.poll(() => page.texts('.ec-overview-count :last-child')).toEqual(['1 of 5 viewed']);
  for (const text of ['const merged = 1;', 'const more = app1;', "const moved20 = 'twenty';"]) {
    await page.click(button('Next change'));
    await expect.poll(() => page.texts('.ec-current')).toEqual([text]);
  }
  await page.click('.ec-overview a', { text: 'logo.png' });
  await expect
    .poll(() => page.all('figure img', (all) => all.map((image) => image.naturalWidth)))
    .toEqual([2, 5]);

  await page.press('ArrowLeft');
  await expect.poll(() => page.hash()).toBe('#stage=1&file=logo.png');
});
