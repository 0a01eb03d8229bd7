import { beforeAll, expect, test } from 'vitest';
import { makeDocuments } from '../documents/support.js';
import { build } from '../support/cli.js';
import { button, field, item, open, visit } from './driver/index.js';

const folder = makeDocuments();
let output;
beforeAll(async () => {
  ({ output } = await build(folder));
});

const show = (path) => open(output, { hash: `#file=${path}` });
const shown = (page, selector, name) =>
  page.all(
    selector,
    (all, key) => all.filter((each) => each.getClientRects().length > 0).map((each) => each[key]),
    name,
  );

async function isInView(page, selector) {
  const { top, bottom } = await page.box(selector);
  return top >= 0 && bottom > top && bottom <= (await page.evaluate(() => innerHeight));
}

test('formulas are laid out as maths, and prices are not', async () => {
  const page = await show('maths/springs.md');
  expect(await page.count('math')).toBe(7);
  const [base, power] = await page.find('msup', ({ children }) =>
    [...children].map((each) => each.getBoundingClientRect()),
  );
  expect(power.bottom).toBeLessThan(base.bottom);
  const [one, two] = await page.all('mfrac > *', (all) => all.map((each) => each.getBoundingClientRect()));
  expect(one.bottom).toBeLessThanOrEqual(two.top);
  expect((await page.texts('.ec-preview p')).at(-1)).toBe('A spring costs $5 and a weight $8.');
});

test('diagrams and images follow the theme', async () => {
  const page = await show('flow.md');
  const inkOfDiagram = () =>
    page.find('.ec-diagram img', async (image) => {
      await image.decode();
      const context = Object.assign(document.createElement('canvas'), {
        width: image.width,
        height: image.height,
      }).getContext('2d');
      context.drawImage(image, 0, 0, image.width, image.height);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      const greens = data.filter((_, at) => at % 4 === 1 && data[at + 2] === 255).sort();
      const fill = greens[greens.length >> 1];
      // The boxes have one shade, and their words another, far from it.
      return { isDark: fill < 128, hasWords: greens.some((green) => Math.abs(green - fill) > 170) };
    });
  expect(await inkOfDiagram()).toEqual({ isDark: false, hasWords: true });
  expect((await page.texts('.ec-remark'))[0]).toContain('Mermaid');
  await page.click(button('Toggle theme'));
  await expect.poll(inkOfDiagram).toEqual({ isDark: true, hasWords: true });

  await page.click(item('theme-images'));
  await page.click(item('theme-images/README.md'));
  await expect.poll(() => shown(page, '.ec-preview img', 'alt')).toEqual(['night', 'logo']);
  const [night, logo] = await shown(page, '.ec-preview img', 'src');
  expect(logo).toBe(night);
});

test('search finds text in cells, and opens the cell', async () => {
  const page = await show('flow.md');
  const search = async (query) => {
    await page.click(field('Search in files'));
    await page.press('Mod+a');
    await page.type(query);
  };
  await search('pca');
  await expect.poll(() => page.attributes('.ec-hit', 'href')).toEqual(['#file=trees.ipynb&anchor=cell-33']);
  await search('df["height"]');
  await expect.poll(() => page.attributes('.ec-hit', 'href')).toEqual(['#file=trees.ipynb&anchor=cell-32']);
  await page.click('.ec-hit');
  await expect
    .poll(async () => (await page.texts('.ec-cell[aria-current] mark')).join(''))
    .toBe('df["height"]');
  expect(await isInView(page, '.ec-cell mark')).toBe(true);
});

test("a link in Jupyter's form finds its heading, and a table keeps its colours", async () => {
  let page = await show('trees.ipynb');
  await page.click('.ec-preview a', { text: 'the end' });
  await expect.poll(() => isInView(page, '.ec-preview h2')).toBe(true);
  page = await show('notebook-table/rain.ipynb');
  expect(await page.style('td[style]', 'backgroundColor')).toBe('rgb(255, 255, 0)');
});

test('a table scrolls under its header, sorts and filters', async () => {
  const page = await show('rain.csv');
  const firstRow = () => page.texts('tr[aria-rowindex="2"] td');
  await expect
    .poll(() => page.texts('.ec-sheet :is(p[dir], th)'))
    .toEqual(['Rainfall', 'Station', 'Day', 'Rain']);
  expect(await page.count('tr')).toBeLessThan(500);
  await expect
    .poll(async () => {
      await page.find('.ec-scroll', (scroller) => scroller.scrollTo(0, scroller.scrollHeight));
      return page.texts('tr[aria-rowindex="3001"] td');
    })
    .toEqual(['Århus', '2999', '39,5']);
  expect(await isInView(page, 'th')).toBe(true);

  await page.click('th', { text: 'Rain' });
  await page.click('th', { text: 'Rain' });
  await expect.poll(firstRow).toEqual(['Århus', '39', '39,5']);
  await page.click(field('Filter rows'));
  await page.type('oslo 299');
  await expect.poll(firstRow).toEqual(['Oslo', '2998', '38,5']);
  expect(await page.texts('.ec-sheet [role=status]')).toEqual(['5 of 3,000 rows']);
});

test.each([
  ['video/README.md', 'video', 2],
  ['video/clip.webm', 'video', 1],
  ['sound.md', 'audio', 1],
  ['quiet.wav', 'audio', 1],
])('%s has its %s ready, and does not start it', async (path, tag, count) => {
  const page = await show(path);
  const states = () =>
    page.all(tag, (all) => all.map((each) => each.duration > 0 && each.paused && each.controls));
  await expect.poll(states).toEqual(Array(count).fill(true));
});

test('a film plays', async () => {
  const page = await show('video/README.md');
  await page.find('video[src]', (video) => Object.assign(video, { muted: true }).play());
  await expect.poll(() => page.find('video', (video) => video.currentTime)).toBeGreaterThan(0);
});

test('each block has its own direction, and code stays left to right', async () => {
  const page = await show('right-to-left/latin-title.md');
  const directions = await page.all('.ec-preview :is(h1, p, p code, ul, table, pre)', (all) =>
    all.map((each) => `${each.localName} ${getComputedStyle(each).direction}`),
  );
  expect(directions).toEqual([
    'h1 ltr',
    'p rtl',
    'code ltr',
    'ul rtl',
    'p rtl',
    'table rtl',
    'pre ltr',
    'p ltr',
  ]);
  expect(await page.style('p code', 'unicodeBidi')).toMatch(/isolate/);
});

test("in the static format, a link to a document's line brings its source into view", async () => {
  const built = await build(folder, ['--format', 'static', '--include', 'maths/*']);
  expect(await shown(await visit(built.output), '[data-line]', 'id')).toEqual([]);
  const page = await visit(built.output, { hash: '#f2-14' });
  expect(await page.texts('#f2-14')).toEqual(['A spring costs $5 and a weight $8.']);
  await expect.poll(() => isInView(page, '#f2-14')).toBe(true);
});
