import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { build, makeFolder } from '../support/cli.js';
import { numbered } from '../support/samples.js';
import { button, field, line, open, PHONE, serve } from './driver/index.js';

const CALL = `total(${'price, '.repeat(12)}tax)`;
let project, block;

beforeAll(async () => {
  const files = { 'a.go': `\t\t${CALL}\n      ${CALL}\n`, 'b.txt': 'total(price\n' };
  project = (await build(makeFolder(files))).output;
  block = readFileSync((await build(makeFolder({ 'a.js': numbered(6) }), ['--format', 'embed'])).output);
});

test('a wrapped line hangs under its code, after tabs as after spaces', async () => {
  const page = await open(project, { hash: '#file=a.go', ...PHONE });
  for (const number of [1, 2]) {
    const [first, second] = await page.find(line(number), (row) => {
      const range = new Range();
      range.selectNodeContents(row);
      const name = row.querySelector('.function').getBoundingClientRect();
      const below = [...range.getClientRects()].filter(({ top }) => top > name.top + 5);
      return [name.left, Math.min(...below.map(({ left }) => left))];
    });
    expect(second - first).toBeGreaterThan(0);
    expect(second - first).toBeLessThan(24);
  }
});

test('search starts from the selected text, by its key or by a click on its field', async () => {
  const page = await open(project, { hash: '#file=a.go' });
  const query = () => page.find(field('Search in files'), (input) => input.value);
  await page.select([line(1), 'tax'], [line(2), 'price']);
  await page.press('/');
  expect(await query()).toBe('');
  await page.select([line(1), 'total'], [line(1), 'price']);
  await page.click(field('Search in files'));
  expect(await query()).toBe('total(price');
  await expect.poll(() => page.texts('.ec-hits b')).toEqual(['a.go', 'b.txt']);

  await page.click(button('Regular expression'));
  await page.select([line(2), 'tax'], [line(2), ')']);
  await page.press('/');
  expect(await query()).toBe('tax\\)');
});

test('an embed of one file is as high as its lines, unless its host says otherwise', async () => {
  const sized = ['height:700px', '--embedacode-height:120px'].map((style) =>
    String(block).replace('<embeda-code', `<embeda-code style="${style}"`),
  );
  const page = await open(await serve({ '/': `<!doctype html>${block}${sized[1]}${sized[0]}` }));
  const heights = () => page.all('.ec-app', (all) => all.map(({ offsetHeight }) => offsetHeight));
  await expect.poll(heights).toEqual([expect.closeTo(182, -1), 120, 700]);
  expect((await page.box('.ec-app')).bottom - (await page.box(line(6))).bottom).toBeGreaterThan(0);
});
