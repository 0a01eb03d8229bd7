import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import {
  button,
  clipboardText,
  downloadWith,
  item,
  line,
  open,
  shownLines,
  visit,
} from '../support/browser.js';
import { build, makeFolder, unzip, zipBytesOf } from '../support/cli.js';
import { serveSlowly } from '../support/slow-server.js';

const FIRST_BYTES = 300_000;
const noise = (seed, length) => createHash('shake256', { outputLength: length }).update(seed).digest();
const LONG = Array.from(
  { length: 3_000 },
  (_, at) => `const tide${at} = '${noise(`${at}`, 9).toString('hex')}';\n`,
);
const FILES = {
  'bulk.bin': noise('bulk', 900_000),
  'long.js': LONG.join(''),
  'other.js': 'export const ebb = 2;\n',
  'short.js': 'export const flood = 1;\n',
};

const outputs = {};
beforeAll(async () => {
  const folder = makeFolder(FILES);
  for (const name of ['short.js', 'long.js'])
    outputs[name] = (await build(folder, ['--default-file', name])).output;
});

async function arriving(name, hash) {
  const server = await serveSlowly(readFileSync(outputs[name]), FIRST_BYTES);
  return { ...server, page: await visit(server.url, { hash, waitUntil: 'commit' }) };
}

describe('while a page arrives', () => {
  test('its first file is shown in colour, with the tree and a progress bar', async () => {
    const { page, finish } = await arriving('short.js');
    expect(await line(page, 1).locator('.token.keyword').first().textContent()).toBe('export');
    await item(page, 'other.js').waitFor();
    expect(await page.getByRole('progressbar').isVisible()).toBe(true);
    await finish();
    await page.getByRole('progressbar').waitFor({ state: 'hidden' });
    expect(await shownLines(page)).toEqual(['export const flood = 1;']);
  });

  test('another file, a search and the ZIP wait visibly, and then come', async () => {
    const { page, finish } = await arriving('short.js');
    await item(page, 'other.js').click();
    await page.locator('.ec-scroll').getByText('Loading…').waitFor();
    await page.getByLabel('Search in files', { exact: true }).fill('ebb =');
    await page.getByText('Searching…').waitFor();
    const downloading = downloadWith(page, button(page, 'Download ZIP'));
    await page.locator('.ec-toast').getByText('Loading…').waitFor();
    await finish();
    expect((await downloading).bytes.equals(zipBytesOf(outputs['short.js']))).toBe(true);
    await page.locator('.ec-hit').waitFor();
    await expect.poll(() => shownLines(page)).toEqual(['export const ebb = 2;']);
    expect(await page.locator('.ec-toast').textContent()).toBe('');
  });

  test('a long first file shows its start, Copy waits for all of it, and the place is kept', async () => {
    const { page, finish } = await arriving('long.js');
    await line(page, 1).locator('.token.string').waitFor();
    expect((await shownLines(page)).length).toBeLessThan(200);
    await page.locator('.ec-scroll').evaluate((scroller) => scroller.scrollTo(0, 600));
    const top = (await line(page, 40).boundingBox()).y;
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await button(page, 'Copy').click();
    await finish();
    await expect.poll(() => clipboardText(page)).toBe(FILES['long.js']);
    await line(page, 3_000).waitFor({ state: 'attached' });
    expect((await line(page, 40).boundingBox()).y).toBeCloseTo(top, -1);
  });

  test('a link to lines that have not arrived opens them when they do', async () => {
    const { page, finish } = await arriving('long.js', '#file=long.js&lines=2500');
    await page.locator('.ec-scroll').getByText('Loading…').waitFor();
    await finish();
    await expect.poll(async () => (await line(page, 2_500).boundingBox())?.y).toBeLessThan(800);
  });

  test('the Outline opens once it can', async () => {
    const { page, finish } = await arriving('short.js');
    await line(page, 1).waitFor();
    await page.keyboard.press('o');
    await finish();
    expect(await page.locator('.ec-outline a').first().textContent()).toContain('flood');
  });

  test('a download that breaks off after the first screen says so', async () => {
    const { page, cut } = await arriving('short.js');
    await line(page, 1).waitFor();
    await cut();
    expect(await page.getByRole('alert').textContent()).toContain('cut short');
    expect(await page.getByRole('progressbar').count()).toBe(0);
  });
});

test('with scripts off, a large page has no progress bar, and its ZIP link works', async () => {
  const page = await visit(outputs['long.js'], { javaScriptEnabled: false });
  expect(await page.getByRole('progressbar').count()).toBe(0);
  const { bytes } = await downloadWith(page, page.getByRole('link', { name: 'Download ZIP' }));
  expect(Object.keys(await unzip(bytes))).toEqual(Object.keys(FILES));
});

describe('a page carries only the viewer that it uses', () => {
  /** The script that the page adds to itself. */
  const viewerOf = async (output) => {
    const page = await open(output, {
      init: () => {
        new MutationObserver((records) => {
          for (const node of records.flatMap(({ addedNodes }) => [...addedNodes]))
            if (node.textContent?.startsWith('/*! embedacode')) window.viewerScript = node.textContent;
        }).observe(document, { childList: true, subtree: true });
      },
    });
    return page.evaluate(() => window.viewerScript);
  };

  test('one file of code takes under 122 KB, with no tours, stages or prose', async () => {
    const { output } = await build(makeFolder({ 'tide.js': LONG.slice(0, 100).join('') }));
    expect(statSync(output).size).toBeLessThan(122_000);
    const viewer = await viewerOf(output);
    expect(viewer).toContain('Download ZIP');
    for (const unused of ['Next step', 'Next stage', 'ec-fence']) expect(viewer).not.toContain(unused);
  });

  test('a fixed locale leaves the other languages out', async () => {
    const folder = makeFolder({ 'a.txt': 'a\n' });
    const [any, german] = await Promise.all([build(folder), build(folder, ['--locale', 'de'])]);
    expect(statSync(any.output).size - statSync(german.output).size).toBeGreaterThan(5_000);
    await button(await open(german.output), 'Kopieren').waitFor();
  });
});

test('a page that was cut short says so in the language that its author fixed', async () => {
  const { output } = await build(makeFolder(FILES), ['--locale', 'de']);
  const folder = makeFolder({ 'cut.html': readFileSync(output).subarray(0, -2_000) });
  const page = await visit(join(folder, 'cut.html'));
  expect(await page.locator('.ec-failure').textContent()).toContain('Datei');
});
