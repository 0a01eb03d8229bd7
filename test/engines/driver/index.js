// The driver of test/engines. A file named *.engines.js runs once in each engine; page.js lists what it can do.
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, expect } from 'vitest';
import { makeFolder } from '../../support/cli.js';
import { collectErrors } from './in-page.js';
import { Page } from './page.js';

export { serve } from '../../support/serve.js';

/** 'chromium', 'firefox' or 'webkit'. */
export const ENGINE = process.env.ENGINE;
export const PHONE = { width: 360, height: 740 };

export const button = (name) => `button[aria-label=${JSON.stringify(name)}]`;
export const field = (name) => `input[aria-label=${JSON.stringify(name)}]`;
export const item = (path) => `[role=treeitem][data-path=${JSON.stringify(path)}]`;
export const line = (number) => `[data-line="${number}"]`;

const downloads = makeFolder({}, 'downloads');
const errors = [];
let starting;

/** Shows a file or a loopback URL in the test file's one tab, in place of what was there. */
export async function visit(target, { hash = '', width = 1280, height = 800 } = {}) {
  const tab = await (starting ??= start());
  const url = /^https?:/.test(target) ? target : pathToFileURL(target).href;
  // Going straight there would not load the page again if only the hash differed.
  await tab.goto('about:blank');
  await tab.goto(url + hash, { width, height });
  const page = new Page(tab, downloads);
  if (ENGINE === 'webkit') await page.evaluate(collectErrors);
  return page;
}

/** Visits, and waits until a viewer shows a file. */
export async function open(target, options) {
  const page = await visit(target, options);
  await page.find('.ec-scroll');
  return page;
}

async function start() {
  const options = { downloads, onError: (message) => errors.push(message) };
  if (ENGINE === 'webkit') return (await import('./webkit.js')).startWebKit(options);
  return (await import('./puppeteer.js')).startWithPuppeteer(ENGINE, options);
}

async function stop() {
  const tab = await starting?.catch(() => undefined);
  starting = undefined;
  await tab?.close().catch(() => {});
}

afterEach(async ({ task }) => {
  // A browser may be the cause of a failure, so the next test, or the next try, gets a new one.
  if (task.result?.state === 'fail') {
    await stop();
    errors.length = 0;
  }
  if (!starting) return;
  const page = new Page(await starting, downloads);
  const collected = await page.evaluate(() => {
    try {
      localStorage.clear();
    } catch {
      // A page that may not store anything has nothing to clear.
    }
    return window.errors?.splice(0) ?? [];
  });
  // Every test also shows that the page threw no error.
  expect([...errors.splice(0), ...collected]).toEqual([]);
});
afterAll(stop);
