import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { withUnlocked } from '../../src/core/lock/unlock-snapshot.ts';
import { FORMAT_VERSION } from '../../src/format/snapshot/payload.ts';
import { embedOf, hostPage, visitHost } from '../embed/support.js';
import { button, line, open, openFile } from '../support/browser.js';
import { makeFolder, ROOT, run } from '../support/cli.js';
import { listSymbols } from './list-symbols.js';

// The samples were written by the release that brought in their format. Never write them again.
describe.each(Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1))('format %i', (version) => {
  const sample = (name) => join(ROOT, 'fixtures', `format-${version}`, name);

  test.each(['page', 'embed', 'static'])(
    'a stored %s gives back every stage, and its colours',
    async (format) => {
      const path = sample(`${format}.html`);
      expect(JSON.parse((await run(['inspect', path, '--json'])).stdout)).toMatchObject({
        format,
        formatVersion: version,
      });
      for (const [position, hashes] of JSON.parse(readFileSync(sample('stages.json'))).entries()) {
        const folder = makeFolder();
        await run(['extract', path, '-o', folder, '--stage', String(position + 1)]);
        const hashOf = (name) =>
          createHash('sha256')
            .update(readFileSync(join(folder, name)))
            .digest('hex');
        expect(Object.fromEntries(readdirSync(folder).map((name) => [name, hashOf(name)]))).toEqual(hashes);
      }
      const { stdout } = await run(['show', path, 'rank.js'], { env: { FORCE_COLOR: '1' } });
      expect(stdout).toContain('\x1b[31mfunction\x1b[0m \x1b[35mrank\x1b[0m');
    },
  );

  test("a stored embed opens in today's viewer", async () => {
    const host = `<!doctype html>${readFileSync(sample('embed.html'))}<script>${readFileSync(join(ROOT, 'dist', 'viewer.js'))}</script>`;
    const page = await open(join(makeFolder({ 'host.html': host }), 'host.html'));
    await page.getByRole('heading', { name: 'Word count' }).waitFor();
    await button(page, 'Next step').click();
    await page.getByText('Step 1 of 5').waitFor();
    expect(await line(page, 4).locator('.token.function').textContent()).toBe('readFileSync');
  });

  test("a stored embed borrows the viewer of today's embed, which itself has no tour or stages", async () => {
    const stored = readFileSync(sample('embed.html'), 'utf8');
    const page = await visitHost(hostPage(stored + (await embedOf({ 'a.txt': 'a' }))));
    await page.getByRole('heading', { name: 'Word count' }).waitFor();
    await button(page, 'Next stage').waitFor();
    await button(page, 'Next step').click();
    await page.getByText('Step 1 of 5').waitFor();
  });
});

test('a stored lock still opens with its passphrase', async () => {
  const args = ['show', join(ROOT, 'fixtures', 'format-1', 'locked.html'), 'rank.js'];
  expect((await run(args)).code).toBe(1);
  const { stdout } = await run(args, { env: { EMBEDACODE_PASSPHRASE: 'otter lantern gravel moss' } });
  expect(stdout).toContain('export function rank');
});

// These hold the keys that were added to format 1 after its first release.
describe('later samples of format 1', () => {
  const sample = (name) => join(ROOT, 'fixtures', 'format-1', name);
  const inTodaysViewer = async (name, path) => {
    const host = `<!doctype html>${readFileSync(sample(name))}<script>${readFileSync(join(ROOT, 'dist', 'viewer.js'))}</script>`;
    const page = await open(join(makeFolder({ 'host.html': host }), 'host.html'));
    await openFile(page, path);
    return page;
  };

  test('stored symbols still lead to their definitions', async () => {
    const page = await inTodaysViewer('symbols-embed.html', 'main.js');
    await page.locator('.token.function', { hasText: 'split' }).click();
    const definitions = page.getByRole('list', { name: 'Definitions' }).getByRole('link');
    await expect.poll(() => definitions.allTextContents()).toEqual([expect.stringContaining('words.js:2')]);
  });

  const symbolsIn = (name, stage, passphrase) =>
    withUnlocked(sample(name), { passphrase }, ({ reader }) => listSymbols(reader, stage));

  test('every stored name, in every language, has the answer that its own release gave', async () => {
    const answers = readFileSync(sample('languages-answers.txt'), 'utf8');
    expect((await symbolsIn('languages-embed.html', 0)).split('\n')).toEqual(answers.split('\n'));
  });

  test('a stored lock opens to the symbols of its stages', async () => {
    const name = 'locked-symbols-embed.html';
    expect(await symbolsIn(name, 0)).not.toContain('rank');
    await expect(symbolsIn(name, 2, 'heron')).rejects.toMatchObject({ code: 'wrong-passphrase' });
    expect(await symbolsIn(name, 2, 'héron’s lantern 42')).toMatch(/ rank ×2 = function rank\.js:\d/);
  });

  test('a stored document still has its formulas and its diagram', async () => {
    const page = await inTodaysViewer('documents-embed.html', 'README.md');
    await expect.poll(() => page.locator('.ec-prose img[src*="svg"]').count()).toBeGreaterThan(0);
    await openFile(page, 'fit.ipynb');
    await expect.poll(() => page.locator('math').count()).toBeGreaterThan(0);
  });

  test('a page whose viewer comes before its payloads is still read back', async () => {
    const { stdout } = await run(['show', sample('streamed-page.html'), 'rank.js']);
    expect(stdout).toContain('export function rank');
  });
});
