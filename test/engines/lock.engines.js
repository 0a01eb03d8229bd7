import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeLesson, STAGES } from '../lock/lesson.js';
import { build, unzip } from '../support/cli.js';
import { button, item, line, open, serve } from './driver/index.js';

/** Browsers trust loopback, so this takes away what plain HTTP on a workshop's network lacks. */
const AS_ON_A_LAN = '<script>delete Crypto.prototype.subtle; delete Crypto.prototype.randomUUID</script>';

const PASSPHRASE = 'otter lantern gravel moss';

test('a reader unlocks the solutions over plain HTTP', async () => {
  const env = { EMBEDACODE_PASSPHRASE: PASSPHRASE };
  const { output } = await build(makeLesson(), ['--lock-from', 'Solution'], { env });
  const html = readFileSync(output, 'utf8');
  const origin = await serve({ '/': html.replace('<meta', `${AS_ON_A_LAN}<meta`) });
  const page = await open(origin, { hash: '#stage=2&file=main.js' });
  expect(await page.evaluate(() => crypto.subtle)).toBeUndefined();

  await page.click(button('Next stage'));
  await page.find('dialog[open] input[type=password]');
  await page.type('a guess');
  await page.press('Enter');
  await expect.poll(async () => (await page.texts('dialog [role=alert]'))[0]).toContain('not the passphrase');
  await page.type(PASSPHRASE);
  await page.press('Enter');

  await page.find(item('zebra-renamed.txt'));
  await page.click(item('main.js'));
  await expect.poll(() => page.texts(`${line(3)} .token.function`)).toEqual(['zebraSymbol']);
  const files = await unzip((await page.download(button('Download ZIP'))).bytes);
  expect(String(files['main.js'])).toBe(STAGES[2]['main.js']);
});
