import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { launchChrome } from '../scripts/find-browser.js';
import { plainWay } from './building.js';
import { library } from './inputs.js';
import { alternate, ours, outputOf, row, runProcess } from './measure.js';

/**
 * Runs in each page before its own scripts. `shown` resolves after the first paint at which a selector matches
 * and, unless `isEarly`, the whole file is parsed.
 */
function instrument({ selector, isEarly }) {
  window.query = (wanted) =>
    (document.querySelector('embeda-code')?.shadowRoot ?? document).querySelector(wanted);
  window.shown = (wanted) =>
    new Promise((resolve) => {
      const onFrame = () => {
        const isLoading = !isEarly && document.readyState === 'loading';
        if (isLoading || !window.query(wanted)) return requestAnimationFrame(onFrame);
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(performance.now());
        port2.postMessage(0);
      };
      requestAnimationFrame(onFrame);
    });
  window.opened = window.shown(selector);
}

/** Opens a file in a new tab. Gives the time from the start of navigation to `selector`. */
export async function timeInPage(
  browser,
  name,
  selector,
  { isEarly, url = pathToFileURL(outputOf(name)).href } = {},
) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  try {
    await page.addInitScript(instrument, { selector, isEarly });
    // A new tab's process is still busy with its own start.
    await page.waitForTimeout(1_000);
    await page.goto(url, { timeout: 120_000, waitUntil: isEarly ? 'commit' : 'load' });
    return await page.evaluate(() => window.opened);
  } finally {
    await page.close();
  }
}

/** A page of the same size as a snapshot that holds only an inert payload. */
export function writeFloor(name) {
  const payload = readFileSync(outputOf(name), 'latin1').replace(/[^\w+/]/g, 'A');
  writeFileSync(
    outputOf(`${name}-floor`),
    `<!doctype html><meta charset="utf-8"><div hidden data-payload="${payload}"></div><p>Ready</p>`,
  );
}

export async function benchOpening() {
  runProcess(ours(library(), 'library'));
  runProcess(plainWay(library(), 'library-plain'));
  writeFloor('library');
  const browser = await launchChrome();
  const timed = (name, selector) => () => timeInPage(browser, name, selector);
  try {
    const times = await alternate(9, {
      ours: timed('library', '.token'),
      floor: timed('library-floor', 'p'),
    });
    const slow = await alternate(3, {
      ours: timed('library', '.token'),
      plain: timed('library-plain', '.token'),
    });
    row('Open and ready, against the floor', 'ms', times.ours, times.floor, 2.8);
    row('Open, against the plain way', 'ms', slow.ours, slow.plain, 0.15);
  } finally {
    await browser.close();
  }
}
