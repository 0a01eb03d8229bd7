import { expect, test } from 'vitest';
import { attributes, open, visit } from '../support/browser.js';
import { build, makeFolder } from '../support/cli.js';
import { buildReview, makeReview } from './sample-review.js';
import { linesOf } from './support.js';

const NO_SCRIPTS = { javaScriptEnabled: false };
const pagesOf = async (page) => (await page.pdf()).toString('latin1').match(/\/Type \/Page\b/g).length;

test('the static format shows the changes of a diff, and nothing else', async () => {
  const page = await visit(await buildReview(makeReview(), '--format', 'static'), NO_SCRIPTS);
  const table = await page
    .locator('nav tr')
    .evaluateAll((rows) => rows.map(({ cells }) => [...cells].map((cell) => cell.textContent)));
  expect(table).toEqual([
    ['src/app.js', 'changed', '+4 −3'],
    ['src/new.js', 'renamed, from src/old.js', '+1 −1'],
    ['gone.txt', 'removed', '+0 −2'],
    ['logo.png', 'changed', ''],
    ['notes.txt', 'added', '+3 −0'],
    ['5 files', '', '+8 −6'],
  ]);
  expect(await page.locator('section h2').allTextContents()).toEqual(
    table.slice(0, -1).map(([path]) => path),
  );
  expect(await attributes(page.locator('del'), 'data-old-line')).toEqual([
    '10',
    '100',
    '101',
    '20',
    '1',
    '2',
  ]);
  expect(await attributes(page.locator('ins'), 'data-line')).toEqual([
    '10',
    '100',
    '250',
    '251',
    '20',
    '1',
    '2',
    '3',
  ]);
  expect(await page.locator('#f2 ins').textContent()).toBe("const moved20 = 'twenty';");
  expect(await page.locator('#f2 .gap').allTextContents()).toEqual([
    'Unchanged lines: 16',
    'Unchanged lines: 17',
  ]);
  expect(await page.locator('#f1-101').getAttribute('data-numbers')).toBe('102 101  ');
  expect(await page.locator('img').evaluateAll((all) => all.map((image) => image.naturalWidth))).toEqual([
    2, 5,
  ]);
});

test('a static page of a lesson says which stage it holds, and how to choose', async () => {
  const folder = makeFolder({ 'one/a.js': 'todo();\n', 'two/a.js': 'answer();\n' });
  const args = ['--format', 'static', '--stage', 'Exercises=one', '--stage', 'Solutions=two', '--strict'];
  const { report, stderr } = await build(folder, args);
  expect(report.notices.map(({ code }) => code)).toEqual(['static-stage']);
  expect(stderr).toMatch(/"Solutions".*--up-to/);
  const chosen = await build(folder, [...args, '--up-to', 'Exercises']);
  expect(chosen.report.notices).toEqual([]);
  expect(await (await visit(chosen.output, NO_SCRIPTS)).locator('[data-line]').allTextContents()).toEqual([
    'todo();',
  ]);
});

test('forty files of six lines print on at most ten pages', async () => {
  const files = Object.fromEntries(
    Array.from({ length: 40 }, (_, at) => [`file${at}.js`, linesOf('line', 6)]),
  );
  const { output } = await build(makeFolder(files), ['--format', 'static']);
  expect(await pagesOf(await visit(output, NO_SCRIPTS))).toBeLessThanOrEqual(10);
});

test('a printed tour step is its explanation, and then its lines', async () => {
  const stages = [{ folder: 'one' }, { folder: 'two' }];
  const tour = [{ title: 'Halfway', file: 'a.js', lines: '200-201', stage: 1, description: 'Look here.' }];
  const folder = makeFolder({
    'one/a.js': linesOf('a', 400),
    'two/a.js': '',
    'embedacode.json': JSON.stringify({ stages, tour }),
  });
  const page = await open((await build(folder)).output, { hash: '#step=1' });
  expect(await pagesOf(page)).toBe(1);

  await page.emulateMedia({ media: 'print' });
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  const lines = page.locator('[data-line]:visible');
  expect((await attributes(lines, 'data-line')).join()).toBe('197,198,199,200,201,202,203,204');
  expect((await page.getByText('Look here.').boundingBox()).y).toBeLessThan(
    (await lines.first().boundingBox()).y,
  );
  expect(await page.locator('select:visible, .ec-button:visible').count()).toBe(0);
});
