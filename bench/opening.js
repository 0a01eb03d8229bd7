import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { launchChrome } from '../scripts/find-browser.js';
import { plainWay } from './building.js';
import { extremes, library } from './inputs.js';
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

/** Opens a file in a new tab. Gives the time from the start of navigation to `selector`, or else the time that `act` takes. */
export async function timeInPage(
  browser,
  name,
  selector,
  { act, isEarly, hash = '', url = pathToFileURL(outputOf(name)).href + hash } = {},
) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  try {
    await page.addInitScript(instrument, { selector, isEarly });
    // A new tab's process is still busy with its own start.
    await page.waitForTimeout(1_000);
    await page.goto(url, { timeout: 120_000, waitUntil: isEarly ? 'commit' : 'load' });
    const opened = await page.evaluate(() => window.opened);
    if (!act) return opened;
    await page.waitForTimeout(500);
    return await page.evaluate(
      `(async () => { const start = performance.now(); return (await (${act})()) - start; })()`,
    );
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

const searchFor = (text) => `() => {
  const field = Object.assign(query('.ec-query'), { value: '${text}' });
  field.dispatchEvent(new Event('input'));
  return shown('.ec-hit');
}`;

/** Clicks the last letter of the first `text` in the open file, and waits for that name's definitions. */
const clickOn = (text) => `() => {
  const row = [...query('.ec-code').querySelectorAll('[data-line]')].find((each) => each.textContent.includes('${text}'));
  let column = row.textContent.indexOf('${text}') + ${text.length - 1};
  const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
  while (walker.nextNode() && column >= walker.currentNode.length) column -= walker.currentNode.length;
  const range = new Range();
  range.setStart(walker.currentNode, column);
  const { x, y } = range.getBoundingClientRect();
  row.dispatchEvent(new MouseEvent('click', { bubbles: true, clientX: x + 1, clientY: y + 5 }));
  return shown('[aria-label=Definitions] a');
}`;

export async function benchOpening() {
  for (const command of [
    ours(library(), 'library'),
    plainWay(library(), 'library-plain'),
    ours(extremes(), 'extremes'),
  ])
    runProcess(command);
  writeFloor('library');
  writeFileSync(outputOf('blank'), '<!doctype html><meta charset="utf-8"><p>Ready</p>');
  const browser = await launchChrome();
  const timed =
    (...args) =>
    () =>
      timeInPage(browser, ...args);
  try {
    const times = await alternate(9, {
      ours: timed('library', '.token'),
      floor: timed('library-floor', 'p'),
      blank: timed('blank', 'p'),
      long: timed('extremes', '[data-line]', {
        act: `() => (query('[data-path="long.ts"]').click(), shown('.token'))`,
      }),
      tree: timed('extremes', '[data-line]', {
        act: `() => (query('[data-path="many"]').click(), shown('[data-path="many/file20.ts"]'))`,
      }),
      search: timed('library', '.token', { act: searchFor('Semaphore') }),
      name: timed('library', '.token', { hash: '#file=Array.ts', act: clickOn('{ dual') }),
      farName: timed('library', '.token', { hash: '#file=Pool.ts', act: clickOn('Effect.Effect') }),
    });
    const slow = await alternate(3, {
      ours: timed('library', '.token'),
      plain: timed('library-plain', '.token'),
    });
    row('Open and ready, against the floor', 'ms', times.ours, times.floor, 2.8);
    row('Open, against the plain way', 'ms', slow.ours, slow.plain, 0.15);
    row('First screen of a 12,000-line file, against opening a blank page', 'ms', times.long, times.blank, 1);
    row('Expanding 2,500 tree rows, against the same', 'ms', times.tree, times.blank, 1);
    row('First search hit, against the same', 'ms', times.search, times.blank, 1);
    row('From a click to its definitions, against the same', 'ms', times.name, times.blank, 1);
    row('The same, for a name that one of the largest files defines', 'ms', times.farName, times.blank, 1);
  } finally {
    await browser.close();
  }
}
