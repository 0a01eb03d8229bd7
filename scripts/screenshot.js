// Retakes docs/screenshot.png from the example lesson. Build first.
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { snapshot } from '../dist/index.js';
import { launchChrome } from './find-browser.js';

const pathOf = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));
const output = join(tmpdir(), `embedacode-screenshot-${process.pid}.html`);
await snapshot({ source: pathOf('examples/lesson/3-rank'), title: 'Counting words', output });

const browser = await launchChrome();
const page = await browser.newPage({
  viewport: { width: 1200, height: 440 },
  deviceScaleFactor: 1.5,
  locale: 'en',
});
await page.goto(`${pathToFileURL(output)}#file=main.js`);
await page.locator('[data-line="6"] .function').first().click();
await page.locator('[aria-label=References][aria-busy=false]').waitFor();
await page.screenshot({ path: pathOf('docs/screenshot.png') });
await browser.close();
rmSync(output);
