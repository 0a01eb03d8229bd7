import { beforeAll, expect, test } from 'vitest';
import { build, makeFolder } from '../support/cli.js';
import { HARBOUR } from '../support/harbour.js';
import { button, line, open } from './driver/index.js';

let output;
beforeAll(async () => ({ output } = await build(makeFolder(HARBOUR))));

test('follows a name to its definition in another file, and outlines that', async () => {
  const page = await open(output, { hash: '#file=src/main.ts' });
  await page.click(line(6), { text: 'depthAt' });
  await expect
    .poll(() => page.attributes('[aria-label=Definitions] a', 'href'))
    .toEqual(['#file=src/lib/tides.ts&lines=5']);
  await expect.poll(() => page.texts('.ec-use')).toEqual(['depthAt', 'depthAt']);
  await page.click('[aria-label=References] a[href^="#file=src/boat.ts&lines=8"]');
  await expect.poll(() => page.hash()).toBe('#file=src/boat.ts&lines=8');
  await page.press('Escape');
  await expect.poll(() => page.count('.ec-symbol')).toBe(0);
  await page.find(line(11), (row) => row.textContent);
  await page.click(button('Outline'));
  await expect.poll(() => page.texts('ul[aria-label=Outline] a')).toContain('canSail');
  await page.click(line(8), { text: 'depthAt', holding: 'Mod' });
  await expect.poll(() => page.hash()).toBe('#file=src/lib/tides.ts&lines=5');
});
