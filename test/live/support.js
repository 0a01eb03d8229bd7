import { visit } from '../support/browser.js';

/** Requests and failed requests are what these tests are about, but none may leave loopback. */
const EXPECTED = /^request: http:\/\/127\.0\.0\.1:|^console: (?:Failed to load resource|Access to fetch)/;

/** Opens a page of the stand-in. `warningsOf` gives what the element tells the author. */
export function visitPost(url, options) {
  return visit(url, {
    expected: EXPECTED,
    init: () => {
      window.warnings = [];
      addEventListener('filechange', () => (window.hasDrawn = true));
      window.hasDrawn = false;
      console.warn = (text) => window.warnings.push(text);
    },
    ...options,
  });
}

/** Visits, and waits until a viewer has drawn a file. */
export async function openPost(url, options) {
  const page = await visitPost(url, options);
  await page.waitForFunction(() => window.hasDrawn);
  return page;
}

export const setConfig = (page, config) =>
  page.locator('embeda-code').evaluate((element, next) => void (element.config = next), config);
export const warningsOf = (page) => page.evaluate(() => window.warnings);
export const alertOf = async (page) => (await page.getByRole('alert').innerText()).replace(/\s+/g, ' ');
export const fileOf = (page) => page.locator('embeda-code').evaluate(({ file }) => file);
