// Retakes docs/screenshot.png from the example guide. Build first.
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { snapshot } from '../dist/index.js';
import { launchChrome } from './find-browser.js';

const pathOf = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));
const output = join(tmpdir(), `embedacode-screenshot-${process.pid}.html`);
await snapshot({
  source: pathOf('examples/lesson/3-rank'),
  guide: pathOf('examples/guide.md'),
  title: 'Counting words',
  output,
});

const browser = await launchChrome();
const page = await browser.newPage({
  viewport: { width: 1200, height: 500 },
  deviceScaleFactor: 1.5,
  locale: 'en',
});
await page.goto(pathToFileURL(output).href);
await page.locator('.ec-scroll [data-pointed]').first().waitFor();
await page.screenshot({ path: pathOf('docs/screenshot.png') });
await browser.close();
rmSync(output);
