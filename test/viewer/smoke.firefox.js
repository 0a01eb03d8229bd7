import { pathToFileURL } from 'node:url';
import puppeteer from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { findFirefox } from '../../scripts/find-browser.js';
import { build, makeFolder, unzip } from '../support/cli.js';
import { PROJECT } from '../support/samples.js';

// Playwright drives only its own build of Firefox; Puppeteer drives the one that readers have.
test('in Firefox: open, browse, search, switch theme and read the ZIP', async () => {
  const { output } = await build(makeFolder(PROJECT));
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath: findFirefox() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  await page.setViewport({ width: 1280, height: 800 });
  await page.goto(pathToFileURL(output).href);
  const find = (selector) => page.waitForSelector(`embeda-code >>> ${selector}`);
  const click = async (selector) => (await find(selector)).click();
  const texts = (selector) =>
    page.$$eval(`embeda-code >>> ${selector}`, (all) => all.map((each) => each.textContent));

  await expect.poll(() => texts('.ec-preview h1')).toEqual(['Tides']);
  await click('[data-path="src"]');
  await click('[data-path="src/main.ts"]');
  await expect.poll(() => texts('[data-line]')).toEqual(PROJECT['src/main.ts'].trimEnd().split('\n'));
  expect(await texts('.token.keyword')).toEqual(['import', 'from', 'function', 'if']);
  await click('[aria-label="Regular expression"]');
  await (await find('.ec-query')).type('th. sea');
  await expect.poll(() => texts('.ec-hit mark')).toEqual(['the sea']);

  const background = async () =>
    (await find('.ec-app')).evaluate((element) => getComputedStyle(element).backgroundColor);
  expect(await background()).toBe('rgb(255, 255, 255)');
  await click('[aria-label="Toggle theme"]');
  expect(await background()).toBe('rgb(17, 21, 28)');

  await page.evaluate(() => {
    URL.createObjectURL = (blob) => ((window.saved = blob), '#');
    HTMLAnchorElement.prototype.click = () => {};
  });
  await click('[aria-label="Download ZIP"]');
  const bytes = await page.evaluate(async () => [...new Uint8Array(await window.saved.arrayBuffer())]);
  expect(await unzip(Buffer.from(bytes))).toEqual(
    Object.fromEntries(Object.entries(PROJECT).map(([path, content]) => [path, Buffer.from(content)])),
  );
  expect(faults).toEqual([]);
});
