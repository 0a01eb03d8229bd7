import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { afterEach, expect } from 'vitest';
import { launchLightChrome } from '../../scripts/find-browser.js';
import { build, makeFolder } from './cli.js';
import { slowPage } from './slow-page.js';

export { serve } from './serve.js';

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

const visits = [];

afterEach(async () => {
  const finished = visits.splice(0);
  await Promise.all(finished.map(({ context }) => context.close()));
  // Every test in a browser also shows that the page asked for nothing and logged no error.
  expect(finished.flatMap(({ faults }) => faults)).toEqual([]);
});

/** One for all the test files that this process runs. Playwright closes it when the process is told to end. */
export const sharedBrowser = () => (globalThis.launchingBrowser ??= launchLightChrome());

/**
 * Opens a file or a loopback URL. Other options go to Playwright's context. `expected` is a pattern for
 * the console errors and requests that the test brings about on purpose.
 */
export async function visit(target, { hash = '', expected, init, waitUntil, ...options } = {}) {
  const url = /^https?:/.test(target) ? target : pathToFileURL(target).href;
  const context = await (
    await sharedBrowser()
  ).newContext({
    viewport: { width: 1280, height: 800 },
    locale: 'en-US',
    offline: url.startsWith('file:'),
    ...options,
  });
  context.setDefaultTimeout(20_000);
  const faults = [];
  visits.push({ context, faults });
  const report = (fault) => expected?.test(fault) || faults.push(fault);
  const page = await context.newPage();
  page.on('pageerror', (error) => report(`error: ${error.message}`));
  page.on('console', (message) => message.type() === 'error' && report(`console: ${message.text()}`));
  page.on('dialog', (dialog) => report(`dialog: ${dialog.message()}`));
  page.on('request', (request) => {
    if (!request.isNavigationRequest() && !/^(data|blob):/.test(request.url()))
      report(`request: ${request.url()}`);
  });
  if (process.env.SLOW_PAGE) await page.addInitScript(slowPage, Number(process.env.SLOW_PAGE));
  if (init) await page.addInitScript(init);
  await page.goto(url + hash, { waitUntil });
  return page;
}

/** Builds a snapshot of these files, opens it from file:// with the network off, and waits for the viewer. */
export async function view(files, args = [], options = {}) {
  const { output } = await build(makeFolder(files), args);
  return open(output, options);
}

export async function open(snapshotPath, options = {}) {
  const page = await visit(snapshotPath, options);
  await page.locator('.ec-app').first().waitFor();
  return page;
}

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const item = (scope, path) => scope.locator(`[role=treeitem][data-path=${JSON.stringify(path)}]`);
export const line = (scope, number) => scope.locator(`[data-line="${number}"]`);
export const attributes = (locator, name) =>
  locator.evaluateAll((all, key) => all.map((each) => each.getAttribute(key)), name);
export const treePaths = (scope) => attributes(scope.getByRole('treeitem'), 'data-path');
export const hashOf = (page) => page.evaluate(() => location.hash);
export const openPath = (scope) => scope.locator('.ec-scroll').getAttribute('aria-label');

/** Opens a file through the element's API, and waits until all its lines are drawn. */
export async function openFile(page, path, lines) {
  await page.locator('embeda-code').evaluate((element, args) => element.open(...args), [path, lines]);
  await page.locator('.ec-code[aria-busy]').waitFor({ state: 'detached' });
}

export async function shownLines(scope) {
  await scope.locator('.ec-code[aria-busy]').waitFor({ state: 'detached' });
  return scope.locator('[data-line]').allTextContents();
}

export async function clipboardText(page) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  return (await page.evaluate(() => navigator.clipboard.readText())).replaceAll('\r\n', '\n');
}

/** Presses a button that copies, and gives what reached the clipboard. */
export async function copyWith(page, trigger = button(page, 'Copy')) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  const before = '\u2400nothing was copied';
  await page.evaluate((text) => navigator.clipboard.writeText(text), before);
  await trigger.click();
  await expect.poll(() => clipboardText(page)).not.toBe(before);
  return clipboardText(page);
}

export async function downloadWith(page, trigger) {
  const [download] = await Promise.all([page.waitForEvent('download'), trigger.click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}
