import { expect, test } from 'vitest';
import { visit } from '../support/browser.js';
import { build, makeFolder } from '../support/cli.js';
import { numbered, withManifest } from '../support/samples.js';

const FILES = withManifest(
  { 'a.js': numbered(5) },
  { files: [{ path: 'a.js', marks: '{1} ins={2} del={3} error={4} "line5 = 5"' }] },
);

/** For each piece of text in the code, how much its brightness differs from what lies behind it, from 0 to 1. */
function contrasts(rows) {
  const channels = (colour) => colour.match(/[\d.]+/g).map(Number);
  const brightness = ([red, green, blue]) => (0.3 * red + 0.6 * green + 0.1 * blue) / 255;
  const behind = (element) => {
    const colour = element ? channels(getComputedStyle(element).backgroundColor) : [0, 0, 0];
    return colour[3] === 0 ? behind(element.parentElement) : colour;
  };
  return rows
    .flatMap((row) => [row, ...row.querySelectorAll('*')])
    .map((each) => Math.abs(brightness(channels(getComputedStyle(each).color)) - brightness(behind(each))));
}

test.each(['static', 'page'])(
  'in dark forced colours, marks are legible in the %s format',
  async (format) => {
    const { output } = await build(makeFolder(FILES), ['--format', format]);
    const page = await visit(output, { forcedColors: 'active', colorScheme: 'dark' });
    await page.locator('[data-line] mark').first().waitFor();
    expect(Math.min(...(await page.locator('[data-line]').evaluateAll(contrasts)))).toBeGreaterThan(0.5);
  },
);
