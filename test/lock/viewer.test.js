import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { altered } from '../restore/payloads.js';
import { violationsOf } from '../support/accessibility.js';
import { button, downloadWith, hashOf, line, open, openPath, serve, visit } from '../support/browser.js';
import { makeFolder, unzip } from '../support/cli.js';
import { buildLocked, DOCUMENTS, makeLesson, PASSPHRASE, STAGES } from './lesson.js';

let locked, allLocked, embed;
beforeAll(async () => {
  const builds = [
    buildLocked('3'),
    buildLocked('1', [], makeLesson({}, DOCUMENTS)),
    buildLocked('2', ['--format', 'embed']),
  ];
  [locked, allLocked, embed] = (await Promise.all(builds)).map(({ output }) => output);
});

const field = (scope) => scope.getByLabel('Passphrase');
const stages = (scope) => scope.getByRole('combobox', { name: 'Stage' });

async function unlock(scope) {
  await field(scope).fill(PASSPHRASE);
  await button(scope, 'Unlock').click();
  await scope.getByText('Unlocked').waitFor();
}

test('choosing a locked stage asks, tells a wrong passphrase, and goes on to that stage', async () => {
  // Plain HTTP, as on a workshop's network, has no `crypto.subtle`.
  const page = await open(locked, { init: () => delete Crypto.prototype.subtle });
  expect(await stages(page).locator('option').allTextContents()).toEqual([
    expect.stringMatching(/1\/4 · Exercise\s*$/),
    expect.stringMatching(/2\/4 · Hints\s*$/),
    expect.stringMatching(/3\/4 · Solution \(Locked\)/),
    expect.stringMatching(/4\/4 · Extra \(Locked\)/),
  ]);
  await stages(page).selectOption({ index: 2 });
  expect(await page.getByRole('dialog').getByRole('listitem').allTextContents()).toEqual([
    'Solution',
    'Extra',
  ]);
  expect(await violationsOf(page)).toEqual([]);
  await page.keyboard.press('Escape');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  expect(await stages(page).evaluate((select) => select.selectedIndex)).toBe(0);

  await stages(page).selectOption({ index: 3 });
  await page.keyboard.type('not the one\n');
  await page.getByRole('alert').getByText('That is not the passphrase').waitFor();
  await page.keyboard.type(`${PASSPHRASE}\n`);
  await page.getByText('Unlocked').waitFor();
  expect(await hashOf(page)).toContain('stage=4');
  expect(await button(page, 'Unlock').count()).toBe(0);
  const { name, bytes } = await downloadWith(page, button(page, 'Download ZIP'));
  expect(name).toMatch(/^sums/);
  const files = Object.entries(await unzip(bytes)).map(([path, content]) => [path, String(content)]);
  expect(Object.fromEntries(files)).toEqual(STAGES[3]);
});

test('unlocking keeps the reader’s place, and the page keeps drawing meanwhile', async () => {
  const page = await open(locked, { hash: '#stage=2&file=main.js&lines=150' });
  await line(page, 150).waitFor();
  const top = async () => Math.round((await line(page, 150).boundingBox()).y);
  await page.locator('.ec-code[aria-busy]').waitFor({ state: 'detached' });
  await page.locator('.ec-scroll').evaluate((scroller) => scroller.scrollBy(0, 90));
  const before = await top();
  await button(page, 'Unlock').click();
  await page.getByRole('dialog').evaluate((dialog) => {
    window.framesWhileWorking = 0;
    const count = () => {
      if (dialog.isConnected && dialog.textContent.includes('Unlocking')) window.framesWhileWorking++;
      requestAnimationFrame(count);
    };
    count();
  });
  await unlock(page);
  expect(await page.evaluate(() => window.framesWhileWorking)).toBeGreaterThan(0);
  expect(await hashOf(page)).toBe('#stage=2&file=main.js&lines=150');
  await expect.poll(top).toBe(before);
  expect(await stages(page).textContent()).not.toContain('Locked');
});

test('a diff stays side by side', async () => {
  const { output } = await buildLocked('4');
  const page = await open(output, { hash: '#stage=3&file=main.js', viewport: { width: 1600, height: 800 } });
  await button(page, 'Side by side').click();
  await button(page, 'Unlock').click();
  await unlock(page);
  await expect.poll(() => button(page, 'Side by side').getAttribute('aria-pressed')).toBe('true');
  await page.locator('.ec-two-sides').waitFor();
});

test('a tour stays on its step, though locked steps come before it', async () => {
  const page = await open(locked, { hash: '#step=4' });
  await page.getByText('Step 2 of 2').waitFor();
  await button(page, 'Unlock').click();
  await unlock(page);
  await page.getByText('Step 4 of 5').waitFor();
});

test('a link into a locked stage asks at once, and then opens its lines, whose names can be followed', async () => {
  const hash = '#stage=3&file=zebra-folder/zebra-name.js&lines=2';
  const page = await open(locked, { hash });
  await field(page).waitFor();
  expect(await hashOf(page)).toBe(hash);
  await unlock(page);
  expect(await hashOf(page)).toBe(hash);
  expect(await line(page, 1).locator('.token.function').textContent()).toBe('zebraSymbol');

  await line(page, 1).getByText('zebraSymbol').click();
  const references = page.getByRole('region', { name: 'Symbol' }).getByRole('list', { name: 'References' });
  await references.getByRole('link').last().click();
  await line(page, 3).getByText('zebraText').waitFor();
});

test('with everything locked, the form is the whole page, and a link and every kind of view work after it', async () => {
  const page = await open(allLocked, { hash: '#file=zebra.md' });
  await page.getByRole('heading', { name: 'Sums' }).waitFor();
  expect(await page.getByRole('button').allTextContents()).toEqual([expect.stringContaining('Unlock')]);
  expect(await violationsOf(page)).toEqual([]);
  await unlock(page);
  await page.getByRole('heading', { name: 'zebraHeading' }).waitFor();
  await page.locator('math', { hasText: 'zebraMaths' }).waitFor();
  for (const [path, shown] of [
    ['zebra-chart.md', page.locator('figure').locator('svg, img').first()],
    ['zebra.csv', page.getByRole('cell', { name: 'zebraCell' })],
    ['zebra.ipynb', page.locator('.ec-cell-output', { hasText: 'zebraOutput' })],
    ['main.js', page.locator('[data-old-line]', { hasText: 'zebraText' })],
  ]) {
    await page.evaluate((hash) => (location.hash = hash), `#stage=4&file=${path}`);
    await shown.waitFor();
  }
});

test('an embed unlocks from Next stage, in a frame that allows no forms', async () => {
  const origin = await serve({
    '/': '<!doctype html><iframe sandbox="allow-scripts" src="/embed" width="900" height="700"></iframe>',
    '/embed': `<!doctype html>${readFileSync(embed, 'utf8')}`,
  });
  const frame = (await visit(`${origin}/`)).frameLocator('iframe');
  await button(frame, 'Next stage').click();
  await field(frame).fill(PASSPHRASE);
  await field(frame).press('Enter');
  await frame.getByText('Unlocked').waitFor();
  expect(await stages(frame).evaluate((select) => select.selectedIndex)).toBe(1);
});

test('damage is not taken for a wrong passphrase, and the open part stays', async () => {
  const html = altered(readFileSync(locked, 'utf8'), ({ blocks }) => (blocks[blocks.length - 99] ^= 1));
  const page = await open(join(makeFolder({ 'damaged.html': html }), 'damaged.html'), {
    hash: '#file=main.js',
  });
  await button(page, 'Unlock').click();
  await page.keyboard.type(`${PASSPHRASE}\n`);
  await page.getByRole('alert').getByText('This snapshot is damaged').waitFor();
  await button(page.getByRole('dialog'), 'Close').click();
  expect(await openPath(page)).toBe('main.js');
});

test('the plain page says which stages it lacks', async () => {
  const page = await visit(locked, { javaScriptEnabled: false });
  await page.getByText('locked, and are neither here nor in the ZIP: Solution, Extra.').waitFor();
});
