import puppeteer from 'puppeteer-core';
import { findChrome, findFirefox } from '../../../scripts/find-browser.js';

// Playwright drives only its own build of Firefox; Puppeteer drives the one that readers have.
const LAUNCH_OPTIONS = {
  chromium: async (downloads) => ({
    executablePath: await findChrome(),
    // Chromium's sandbox refuses to run as root, as in a container.
    args: ['--no-sandbox', '--disable-quic', '--disable-gpu'],
    downloadBehavior: { policy: 'allow', downloadPath: downloads },
  }),
  firefox: async (downloads) => ({
    browser: 'firefox',
    executablePath: findFirefox(),
    extraPrefsFirefox: {
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
      'browser.download.alwaysOpenPanel': false,
      // Without a screen Firefox reports that there is no mouse, and the viewer would dress for touch.
      'ui.primaryPointerCapabilities': 6,
      'ui.allPointerCapabilities': 6,
    },
  }),
};

/** Starts Chromium or Firefox, and gives the tab that page.js describes. */
export async function startWithPuppeteer(engine, { downloads, onError }) {
  const browser = await puppeteer.launch({ ...(await LAUNCH_OPTIONS[engine](downloads)), timeout: 120_000 });
  const page = await browser.newPage();
  page.setDefaultTimeout(90_000);
  page.on('pageerror', (error) => onError(error.message));
  const { mouse, keyboard } = page;
  const inputs = {
    move: ({ x, y }) => mouse.move(x, y),
    mouseDown: () => mouse.down(),
    mouseUp: () => mouse.up(),
    keyDown: (key) => keyboard.down(key),
    keyUp: (key) => keyboard.up(key),
  };
  return {
    async goto(url, size) {
      if (size) await page.setViewport(size);
      await page.goto(url);
    },
    evaluate: (expression) => page.evaluate(expression),
    async perform(steps) {
      for (const [input, value] of steps) await inputs[input](value);
    },
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}
