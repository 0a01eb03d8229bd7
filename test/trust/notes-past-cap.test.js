import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { view } from '../support/browser.js';
import { build, makeFolder, run } from '../support/cli.js';

const notes = [
  { lines: '4-9', text: 'Starts in view' },
  { lines: '40', text: 'Far *down*' },
];
const FILES = {
  'a.js': 'next();\n'.repeat(50),
  'embedacode.json': JSON.stringify({ files: [{ path: 'a.js', notes }] }),
};
const NOTICE = 'A note on line 40 lies past the cap: Far down';

test('in the viewer, a note past the cap says so, and stands under no other line', async () => {
  const page = await view(FILES, ['--max-lines', '5']);
  await page.getByText(NOTICE).waitFor();
  expect((await page.locator('.ec-note').allTextContents()).map((text) => text.trim())).toEqual([
    'Starts in view',
  ]);
});

test('the static format and `show` say the same', async () => {
  const { output } = await build(makeFolder(FILES), ['--max-bytes', '40', '--format', 'static']);
  expect(readFileSync(output, 'utf8')).toContain(NOTICE);
  expect((await run(['show', output, 'a.js'], { env: { FORCE_COLOR: '1' } })).stderr).toContain(NOTICE);
});
