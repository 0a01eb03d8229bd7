import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { loadLibraries } from '../../src/analyse/documents/load-libraries.ts';
import { NODE_HOST } from '../../src/core/run/node-host.ts';
import { violationsOf } from '../support/accessibility.js';
import { attributes, button, copyWith, open, openFile, visit } from '../support/browser.js';
import { build, commit, makeFolder, ROOT, zipBytesOf } from '../support/cli.js';
import { code, display, makeDocuments, mermaid, notebook, PLOT, prose, stream } from './support.js';

const MANIFEST = {
  include: ['**'],
  files: [{ path: 'main.py', notes: [{ lines: 1, text: 'This is $x^2$.' }] }],
  tour: [{ file: 'main.py', lines: 1, description: 'Its root is $\\sqrt{x}$ :tada:' }],
};
const folder = makeDocuments({ 'main.py': 'y = x * x\n', 'embedacode.json': JSON.stringify(MANIFEST) });
const EXAMPLE = join(ROOT, 'examples/notebook');

const noticesOf = ({ notices }) => Object.fromEntries(notices.map((notice) => [notice.code, notice.paths]));
const widthsOf = (images) => images.evaluateAll((all) => all.map((image) => image.naturalWidth));
const stylesOf = (page) =>
  page
    .locator('embeda-code')
    .evaluate(({ shadowRoot }) =>
      shadowRoot.adoptedStyleSheets
        .flatMap((sheet) => [...sheet.cssRules].map((rule) => rule.cssText))
        .join(),
    );

describe('a page', () => {
  let built;
  beforeAll(async () => {
    built = await build(folder, ['--strict']);
  });

  test('the report says what could not be shown', () => {
    expect(noticesOf(built.report)).toEqual({
      'needs-script': ['notebook-charts/trees.ipynb'],
      'shown-as-source': ['flow.md'],
    });
  });

  test('notes and tours have maths, and documents have an outline', async () => {
    const page = await open(built.output, { hash: '#step=1' });
    await page.locator('[part=tour] math msqrt').waitFor();
    await page.locator('.ec-scroll math msup').waitFor();
    expect(await page.locator('[part=tour]').textContent()).toContain('🎉');

    await openFile(page, 'trees.ipynb');
    await button(page, 'Outline').click();
    const links = page.getByRole('list', { name: 'Outline' }).getByRole('link');
    expect(await attributes(links, 'href')).toEqual([
      '#file=trees.ipynb&anchor=trees',
      '#file=trees.ipynb&anchor=what-is-pca',
    ]);
  });

  test('a notebook is labelled, and it and its cells can be copied', async () => {
    const page = await open(built.output, { hash: '#file=trees.ipynb' });
    expect(await page.locator('.ec-facts').textContent()).toMatch(/Jupyter Notebook.*33 cells/s);
    expect(await button(page, 'Preview').count()).toBe(1);
    expect(await copyWith(page)).toBe(readFileSync(join(folder, 'trees.ipynb'), 'utf8'));
    expect(await copyWith(page, button(page, 'Copy code').last())).toBe('df["height"].plot()');
    expect(await copyWith(page, button(page, 'Copy cell').last())).toBe('## What is PCA?\n\nA *method*.');

    await openFile(page, 'notebook-charts/trees.ipynb');
    expect(await page.getByRole('note').filter({ hasText: 'needs a script' }).count()).toBe(4);
  });

  test('the source can be shown after a link to a cell, and such a link leads back', async () => {
    const page = await open(built.output, { hash: '#file=trees.ipynb&anchor=cell-2' });
    await button(page, 'Source').click();
    await page.locator('[data-line="1"]').waitFor();
    await page.evaluate(() => (location.hash = '#file=trees.ipynb&anchor=cell-3'));
    expect(await page.locator('.ec-cell[aria-current] pre').textContent()).toBe('step(1)');
  });

  test('each kind of document is accessible in the dark', async () => {
    const page = await open(built.output, { colorScheme: 'dark' });
    for (const path of ['maths/springs.ipynb', 'flow.md', 'notebook-charts/trees.ipynb']) {
      await openFile(page, path);
      expect(await violationsOf(page), path).toEqual([]);
    }
  });
});

test('a project with no maths or diagram loads neither library, and has none of their styles', async () => {
  const markdown = '# $5 or $8\n\nSay `$x$`, `mermaid` or `<b>`.\n';
  expect(Object.values(await loadLibraries([markdown], NODE_HOST)).filter(Boolean)).toEqual([]);
  const plain = await stylesOf(await open((await build(makeFolder({ 'a.md': markdown }))).output));
  expect(plain).not.toMatch(/tml-|ec-diagram|ec-sheet|ec-notebook|ec-media/);
  const rich = await build(makeFolder({ 'a.md': `$x$\n\n${mermaid('graph TD\na')}` }));
  expect(await stylesOf(await open(rich.output))).toMatch(/tml-.*ec-diagram/s);
});

test('the images of a notebook are stored once, and cost it no notice', async () => {
  const noise = (seed) =>
    PLOT + createHash('shake256', { outputLength: 150_000 }).update(seed).digest('base64');
  const plots = [
    { 'image/gif': noise('a') },
    { 'image/gif': noise('b').replace(/.{76}/g, '$&\n') },
    {
      'image/gif': noise('c')
        .match(/.{1,76}/g)
        .map((part) => `${part}\n`),
    },
    { 'text/html': `<img src="data:image/gif;base64,${noise('d')}">` },
    { 'image/svg+xml': ['<svg width="1" height="1">\n', `<!-- ${noise('e')} --></svg>`] },
  ];
  const attachments = { 'f.gif': { 'image/gif': noise('f') } };
  const cells = [
    ...plots.map((data) => code('plot()', display(data))),
    prose('![f](attachment:f.gif)', { attachments }),
  ];
  const { output, report } = await build(makeFolder({ 'a.ipynb': notebook(...cells) }));
  expect(report.notices).toEqual([]);
  expect(report.files[0].view).toBe('full');
  // The viewer takes less than 100,000 bytes, and one image twice that.
  expect(report.bytes - (zipBytesOf(output).length * 4) / 3).toBeLessThan(120_000);
  const page = await open(output);
  await expect.poll(() => widthsOf(page.locator('.ec-scroll img'))).toEqual([1, 1, 1, 1, 1, 1]);
  expect(await page.locator('.ec-notice').count()).toBe(0);
});

test('a cap that cuts cells or rows is told', async () => {
  const files = {
    'a.ipynb': notebook(code('go()', stream('line\n'.repeat(50)))),
    'a.csv': 'a,b\n'.repeat(50),
  };
  const { output, report } = await build(makeFolder(files), ['--max-lines', '20']);
  expect(noticesOf(report)['max-lines'].sort()).toEqual(['a.csv', 'a.ipynb']);
  const page = await open(output);
  for (const path of Object.keys(files)) {
    await openFile(page, path);
    await page.getByText('Only the first 20 lines are shown.').waitFor();
  }
  expect(await page.locator('tbody tr').count()).toBe(19);
  expect(await violationsOf(page)).toEqual([]);
});

test('the example lesson shows its changes cell by cell', async () => {
  const { output, report } = await build(EXAMPLE, ['--strict']);
  expect(report.notices).toEqual([]);
  const page = await open(output, { hash: '#stage=2&file=fit.ipynb' });
  expect(await attributes(page.locator('.ec-cell[data-change]'), 'data-change')).toEqual([
    'changed',
    'added',
    'added',
  ]);
  expect(await page.locator('.ec-cell del').allTextContents()).toEqual(['slope = 0.25  # a guess\n']);
  expect(await page.locator('.ec-cell-version img').count()).toBe(2);
  expect(await page.locator('.ec-scroll').innerText()).not.toMatch(/cell_type|Hooke/);
  expect(await page.locator('.ec-notice').count()).toBe(0);
  await button(page, 'Next change').click();
  expect(await page.locator('.ec-cell[aria-current]').getAttribute('data-anchor')).toBe('cell-6');
  expect(await violationsOf(page)).toEqual([]);
});

describe('the static format', () => {
  let output;
  beforeAll(async () => {
    ({ output } = await build(folder, ['--format', 'static']));
  });
  const sectionOf = (page, path) =>
    page.locator('section').filter({ has: page.getByRole('heading', { name: path, exact: true }) });

  test('shows documents rendered, with no script', async () => {
    const page = await visit(output, { javaScriptEnabled: false, colorScheme: 'dark' });
    expect(await sectionOf(page, 'maths/springs.md').locator('math').count()).toBe(7);
    expect(await sectionOf(page, 'flow.md').getByRole('img').getAttribute('alt')).toBe(
      'Diagram: Read, Write',
    );
    expect(await attributes(sectionOf(page, 'theme-images/README.md').getByRole('img'), 'alt')).toEqual([
      'night',
      'logo',
    ]);
    expect(await widthsOf(page.locator('img'))).not.toContain(0);
    expect(await sectionOf(page, 'rain.csv').locator('th').allTextContents()).toEqual([
      'Station',
      'Day',
      'Rain',
    ]);
    const wettest = sectionOf(page, 'notebook-table/rain.ipynb').getByRole('cell', { name: '1200' });
    expect(await wettest.evaluate((cell) => getComputedStyle(cell).backgroundColor)).toBe('rgb(255, 255, 0)');
    expect(await page.locator('video[src^="data:video/webm"]').count()).toBe(3);
    const dead = await page.evaluate(() =>
      [...document.querySelectorAll('a[href^="#"]')]
        .filter(({ hash }) => !document.getElementById(decodeURIComponent(hash.slice(1))))
        .map(({ hash }) => hash),
    );
    expect(dead).toEqual([]);
    expect(await page.getByRole('link', { name: 'the end' }).getAttribute('href')).toMatch(
      /^#f\d+_what-is-pca$/,
    );
  });

  test('shows the changed cells of a --diff', async () => {
    const repository = makeFolder();
    commit(repository, { 'a.ipynb': notebook(prose('Same'), code('x = 1', stream('one'))) });
    commit(repository, { 'a.ipynb': notebook(prose('Same'), code('x = 2', stream('two'))) });
    const built = await build(repository, ['--diff', 'HEAD~1', '--format', 'static']);
    const text = await (await visit(built.output)).locator('section').innerText();
    expect(text).toMatch(
      /1 unchanged cell\s+Cell 2 · changed\s+x = 1\s+x = 2\s+Output before\s+one\s+Output now\s+two/,
    );
  });
});
