import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { launchChrome } from '../scripts/find-browser.js';
import { fiftyOfCode, fiftyWithAssets, library, oneOfFifty } from './inputs.js';
import { alternate, MB, ours, outputOf, row, runProcess } from './measure.js';
import { timeInPage } from './opening.js';

const FIRST_BYTES = 300_000;
/** Long past the time that any first screen takes. */
const GIVE_UP_MILLISECONDS = 20_000;

/** The large snapshots, by the names of their files. Each opens on the file that the one-file snapshot holds. */
const LARGE = { 'fifty-with-assets': 'the library and assets', fifty: '13,000 files of code' };

export async function benchFirstScreen() {
  const opening = ['--default-file', 'part0/file0.ts'];
  for (const command of [
    ours(library(), 'library'),
    [...ours(fiftyWithAssets(), 'fifty-with-assets'), ...opening],
    [...ours(fiftyOfCode(), 'fifty'), ...opening],
    ours(oneOfFifty(), 'one-of-fifty'),
  ])
    runProcess(command);
  const browser = await launchChrome();
  const firstScreen = (name) => () => timeInPage(browser, name, '.token', { isEarly: true });
  try {
    for (const [name, what] of Object.entries({ library: 'the library', fifty: LARGE.fifty })) {
      const isShown = await showsFromItsStart(browser, name);
      const verdict = isShown ? 'shown | | | shown | met' : 'blank | | | shown | **missed**';
      console.log(`| First screen of ${what}, from the first 300 KB | ${verdict} |`);
    }
    const names = [...Object.keys(LARGE), 'one-of-fifty'];
    const times = await alternate(9, Object.fromEntries(names.map((name) => [name, firstScreen(name)])));
    for (const [name, what] of Object.entries(LARGE)) {
      const megabytes = Math.round(statSync(outputOf(name)).size / MB);
      const title = `First screen of ${megabytes} MB (${what}), against a one-file snapshot`;
      row(title, 'ms', times[name], times['one-of-fifty'], 1.25);
    }
  } finally {
    await browser.close();
  }
}

/** Serves the start of a snapshot on loopback, and never the rest. */
async function showsFromItsStart(browser, name) {
  const start = readFileSync(outputOf(name)).subarray(0, FIRST_BYTES);
  const server = createServer((_, response) =>
    response.writeHead(200, { 'content-type': 'text/html' }).write(start),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${server.address().port}/`;
  try {
    const shown = timeInPage(browser, name, '.token', { isEarly: true, url }).then(
      () => true,
      () => false,
    );
    const givenUp = new Promise((resolve) => setTimeout(resolve, GIVE_UP_MILLISECONDS, false).unref());
    return await Promise.race([shown, givenUp]);
  } finally {
    server.close().closeAllConnections();
  }
}
