import { beforeAll, describe, expect, test } from 'vitest';
import { passphrases } from '../../dist/index.js';
import { PASSPHRASE, WITH_PASSPHRASE } from '../lock/lesson.js';
import { buildWorkshop } from '../lock/workshop.js';
import { attributes, button, downloadWith, hashOf, open, openPath } from '../support/browser.js';
import { build, makeFolder, unzip } from '../support/cli.js';

async function unlock(page, passphrase) {
  await page.getByLabel('Passphrase').fill(passphrase);
  await page.keyboard.press('Enter');
  await page.getByRole('status').filter({ hasText: 'Unlocked' }).waitFor();
}

describe('a workshop', () => {
  let output, words;
  beforeAll(async () => {
    ({ output } = await buildWorkshop());
    words = (await passphrases(output, { passphrase: PASSPHRASE })).map(({ passphrase }) => passphrase);
  });
  const guide = (page) => page.getByRole('region', { name: 'Guide' });

  test('lists what is to do, each a link to its place', async () => {
    const page = await open(output);
    await page.getByRole('link', { name: '2 (b.py:4)' }).click();
    await expect.poll(() => openPath(page)).toBe('b.py');
    expect(await page.locator('[data-selected]').textContent()).toBe('    # TODO: 2');
  });

  test('each passphrase opens its own passage, stage, symbols and ZIP, and what was open stays so', async () => {
    const page = await open(output);
    await guide(page).getByRole('link', { name: 'This part is locked.' }).last().click();
    await unlock(page, words[1].toUpperCase());
    expect(await guide(page).textContent()).toMatch(/This part is locked.*zebraprose2/s);
    await page.getByLabel('Stage', { exact: true }).selectOption({ index: 2 });
    await expect.poll(() => openPath(page)).toBe('b.py');
    expect(await attributes(page.locator('.ec-scroll [data-mark=ins]'), 'data-line')).toEqual(['4']);
    await page.locator('.ec-scroll [data-line="4"]').click({ position: { x: 175, y: 8 } });
    await expect
      .poll(() => page.getByRole('list', { name: 'Definitions' }).textContent())
      .toContain('util.py');
    const zip = await unzip((await downloadWith(page, button(page, 'Download ZIP'))).bytes);
    expect(String(zip['b.py'])).toContain('zebracode2');
    expect(String(zip['a.py'])).not.toContain('zebracode3');

    await page.getByRole('status').filter({ hasText: 'Unlocked' }).waitFor({ state: 'detached' });
    await button(page, 'Unlock').click();
    await unlock(page, words[0]);
    expect(await guide(page).textContent()).toMatch(/zebraprose1.*zebracode1.*zebraprose2/s);
  });

  test('Back after unlocking a passage stays in the guide', async () => {
    const page = await open(output);
    await guide(page).getByRole('link', { name: 'This part is locked.' }).first().click();
    await unlock(page, words[0]);
    await page.goBack();
    expect(await guide(page).textContent()).toContain('zebraprose1');
  });

  test('the author’s passphrase opens everything', async () => {
    const page = await open(output, { hash: '#stage=4' });
    await unlock(page, PASSPHRASE);
    expect(await page.locator('.ec-scroll').textContent()).toContain('zebracode3');
    expect(await button(page, 'Unlock').count()).toBe(0);
  });
});

describe.each([
  ['--lock-from', '2'],
  ['--lock', '2'],
])('a tour whose answers are behind %s %s', (...flags) => {
  const tour = [
    { stage: 1, title: 'Task 1', description: 'See [the answer][#2].' },
    { stage: 2, title: 'Answer 1' },
    { stage: 1, title: 'Task 2' },
  ];
  let output;
  beforeAll(async () => {
    const manifest = JSON.stringify({ tour, stages: [{ folder: 'a' }, { folder: 'b' }, { folder: 'c' }] });
    ({ output } = await build(
      makeFolder({ 'a/x': '1\n', 'b/x': '2\n', 'c/x': '3\n', 'embedacode.json': manifest }),
      flags,
      WITH_PASSPHRASE,
    ));
  });
  const heading = (page) => page.getByRole('group', { name: 'Tour' }).getByRole('heading').textContent();

  test('a link to an answer asks, Back returns to the task, and a reload asks again', async () => {
    const page = await open(output, { hash: '#step=1' });
    await page.getByRole('link', { name: 'the answer' }).click();
    await unlock(page, PASSPHRASE);
    expect([await heading(page), await hashOf(page)]).toEqual(['Answer 1', '#step=2']);
    await page.goBack();
    await expect.poll(() => heading(page)).toBe('Task 1');
    await page.goForward();
    await page.reload();
    await unlock(page, PASSPHRASE);
    expect(await heading(page)).toBe('Answer 1');
  });

  test('an open step has one link, locked or not', async () => {
    const page = await open(output, { hash: '#step=1' });
    await button(page, 'Next step').click();
    await expect.poll(() => heading(page)).toBe('Task 2');
    expect(await hashOf(page)).toBe('#step=3');
  });
});
