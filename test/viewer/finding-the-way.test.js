import { beforeAll, expect, test } from 'vitest';
import { pathFilter } from '../../src/viewer/find/path-filter.ts';
import { attributes, button, item, open, openPath, PHONE, treePaths } from '../support/browser.js';
import { build, makeFolder } from '../support/cli.js';
import { PNG } from '../support/samples.js';

const SHOP = 'src/main/java/org/acme/shop';
const LONG_NAME = 'OwnerRegistrationControllerIntegrationTests.java';
const KINDS = [
  'a.ts',
  'a.json',
  'a.css',
  'a.html',
  'a.md',
  'a.txt',
  'a.sh',
  'a.csv',
  'a.toml',
  'a.png',
  'a.bin',
];
const FILES = {
  'README.md': '# Shop\n',
  [`${SHOP}/Owner.java`]: 'class Owner {}\n',
  [`${SHOP}/${LONG_NAME}`]: 'class Tests { Owner owner; }\n',
  'src/test/notes.txt': 'Owner\n',
  ...Object.fromEntries(KINDS.map((name) => [`kinds/${name}`, '1\n'])),
  'kinds/a.png': PNG,
  'kinds/a.bin': Buffer.alloc(9),
  ...Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`chapter${index}.txt`, 'x\n'])),
};
let shop;

beforeAll(async () => {
  shop = (await build(makeFolder(FILES), ['--no-symbols'])).output;
});

const focusedPath = (page) => page.locator('[role=treeitem]:focus').getAttribute('data-path');
const rightOf = ({ x, width }) => x + width;

test('the tree starts at the top, and folders with one child share a row', async () => {
  const page = await open(shop);
  expect(await openPath(page)).toBe('README.md');
  expect(await page.locator('.ec-list').evaluate((list) => list.scrollTop)).toBe(0);
  await item(page, 'src').click();
  expect((await treePaths(page)).slice(0, 4)).toEqual(['kinds', 'src', SHOP, 'src/test']);
  await page.getByRole('treeitem', { name: 'main/java/org/acme/shop', exact: true }).click();
  await item(page, `${SHOP}/Owner.java`).click();
  expect(await item(page, `${SHOP}/Owner.java`).getAttribute('aria-level')).toBe('3');
  for (const path of [SHOP, SHOP, 'src']) {
    await page.keyboard.press('ArrowLeft');
    expect(await focusedPath(page)).toBe(path);
  }

  // A breadcrumb in the middle of the merged row opens that row.
  await button(page, 'org').click();
  expect(await focusedPath(page)).toBe(SHOP);
  expect(await item(page, SHOP).getAttribute('aria-expanded')).toBe('true');
});

test('a long name keeps its ending, and each kind of file has its own icon', async () => {
  const page = await open(shop, { hash: `#file=${SHOP}/${LONG_NAME}` });
  const row = page.getByRole('treeitem', { name: LONG_NAME, exact: true });
  const ending = row.getByText('ests.java', { exact: true });
  expect(rightOf(await ending.boundingBox())).toBeLessThan(rightOf(await row.boundingBox()));
  expect(await ending.evaluate((span) => span.scrollWidth - span.clientWidth)).toBe(0);

  await item(page, 'kinds').click();
  const shapes = await attributes(page.locator('[data-path^="kinds/"] path'), 'd');
  expect(new Set(shapes).size).toBe(KINDS.length);
});

test('results name the file first, and can be narrowed by path', async () => {
  const page = await open(shop);
  const headings = () => page.locator('.ec-hits p').allTextContents();
  await page.getByLabel('Search in files').fill('Owner');
  await expect.poll(headings).toEqual([`Owner.java ${SHOP}`, `${LONG_NAME} ${SHOP}`, 'notes.txt src/test']);
  for (const heading of await page.locator('.ec-hits p').all())
    expect((await heading.boundingBox()).height).toBeLessThan(30);

  await page.getByLabel('Filter by path').fill('*.java !tests');
  await expect.poll(headings).toEqual([`Owner.java ${SHOP}`]);
  await page.keyboard.press('Escape');
  await expect.poll(headings).toHaveLength(3);
});

test.each([
  ['', 'a.ts', true],
  ['SHOP', 'src/shop/a.ts', true],
  ['lib, src', 'src/a.ts', true],
  ['lib', 'src/a.ts', false],
  ['*.js', 'a.json', false],
  ['*.js', 'x.js/a.js', true],
  ['src/**/*.ts', 'src/a.ts', true],
  ['src/**/*.ts', 'lib/a.ts', false],
  ['**/test/**', 'test/a.ts', true],
  ['./src', 'src/a.ts', true],
  ['src\\app', 'src/app/a.ts', true],
  ['app/[id]/(x)', 'app/[id]/(x)/page.tsx', true],
  ['!test', 'src/a.test.ts', false],
  ['src !', 'src/a.ts', true],
])('the filter "%s" passes %s: %s', (filter, path, passes) => {
  expect(pathFilter(filter)(path)).toBe(passes);
});

test('on a phone a deep path takes one line and keeps the name, and View options has the rest', async () => {
  const page = await open(shop, { hash: `#file=${SHOP}/Owner.java`, ...PHONE });
  expect((await page.locator('[part=file-header]').boundingBox()).height).toBeLessThan(56);
  const [path, name] = await Promise.all(
    ['.ec-crumbs', '.ec-crumbs b'].map((selector) => page.locator(selector).boundingBox()),
  );
  expect(name.x).toBeGreaterThanOrEqual(path.x);
  expect(rightOf(name)).toBeLessThan(rightOf(path) + 1);
  await button(page, 'View options').tap();
  expect(await page.locator('.ec-menu').innerText()).toMatch(/Download file[^]*Java\s+1 line/);
});
