import { spawn } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { attributes, visit } from '../support/browser.js';
import { writeFiles } from '../support/cli.js';
import { copyExample, environmentOf, installHosts, runIn, serveFolder } from './hosts.js';

let hosts;
beforeAll(async () => (hosts = await installHosts()), 900_000);

/** `change` makes a variant of the example. */
const SITES = [
  { name: 'astro', build: 'astro build', output: 'dist', post: 'src/pages/post.md' },
  {
    name: 'astro',
    as: 'astro-mdx',
    build: 'astro build',
    output: 'dist',
    post: 'src/pages/post.mdx',
    change(site) {
      renameSync(join(site, 'src/pages/post.md'), join(site, 'src/pages/post.mdx'));
      edit(
        site,
        'astro.config.mjs',
        'export default {',
        "import mdx from '@astrojs/mdx';\nexport default { integrations: [mdx()],",
      );
    },
  },
  { name: 'docusaurus', build: 'docusaurus build', output: 'build', post: 'docs/post.md' },
  { name: 'vitepress', build: 'vitepress build', output: '.vitepress/dist', post: 'post.md' },
  { name: 'eleventy', build: 'eleventy', output: '_site', post: 'post.md' },
  {
    name: 'hugo',
    build: 'hugo && embedacode embed public',
    output: 'public',
    post: 'content/post.md',
    isNamedAs: /post.index\.html, block 1/,
  },
  {
    name: 'mkdocs',
    build: 'mkdocs build && embedacode embed site',
    output: 'site',
    post: 'docs/post.md',
    isNamedAs: /post.index\.html, block 1/,
  },
];

const OWN_FILES = /^request: http:\/\/127\.0\.0\.1/;
const FIRST_LINE = '// A template may hold anything: {{ name }}, {% raw %}, <script> or $&.';

function edit(site, path, before, after) {
  writeFileSync(join(site, path), readFileSync(join(site, path), 'utf8').replace(before, after));
}

const embeds = (page) => page.locator('embeda-code');
const numbersOf = (locator) => attributes(locator, 'data-line');

describe.each(SITES.map((site) => ({ as: site.name, ...site })))(
  '$as',
  ({ name, as, build, output, post, change, isNamedAs }) => {
    let site;
    beforeAll(async () => {
      site = copyExample(hosts, name, as);
      writeFiles(site, { 'package.json': name === 'docusaurus' ? '{}' : '{ "type": "module" }' });
      change?.(site);
      await runIn(site, build);
    }, 600_000);

    test('a link from a page without the viewer leads to a post whose embeds work, and so does a reload', async () => {
      const page = await visit(await serveFolder(join(site, output)), {
        expected: OWN_FILES,
        waitUntil: 'networkidle',
      });
      expect(await page.evaluate(() => customElements.get('embeda-code') === undefined)).toBe(true);
      await page.getByRole('link', { name: 'The post' }).first().click();
      for (const again of [false, true]) {
        if (again) await page.reload({ waitUntil: 'networkidle' });
        await expect
          .poll(() => numbersOf(embeds(page).first().locator('[data-selected]')))
          .toEqual(['2', '3', '4']);
        expect(await embeds(page).first().locator('[data-line="1"]').textContent()).toBe(FIRST_LINE);
        await embeds(page).last().scrollIntoViewIfNeeded();
        await expect
          .poll(() => numbersOf(embeds(page).last().locator('[data-line]:not([hidden])')))
          .toEqual(['6', '7', '8']);
        expect(await page.evaluate(() => globalThis[Symbol.for('embedacode.viewers')].length)).toBe(1);
      }
    });

    test('the site has the viewer in one file, and without scripts each embed has its lines and its height', async () => {
      const built = readdirSync(join(site, output), { recursive: true }).filter((path) =>
        /\.(?:js|html)$/.test(path),
      );
      const withViewer = built.filter((path) =>
        readFileSync(join(site, output, path), 'utf8').includes('embedacode.viewers'),
      );
      expect(withViewer).toEqual([expect.stringMatching(/\.js$/)]);

      const address = `${await serveFolder(join(site, output))}/post${name === 'vitepress' ? '' : '/'}`;
      const heights = async (page) =>
        Promise.all(
          (await page.locator('div.embedacode').all()).map(async (each) => (await each.boundingBox()).height),
        );
      const plain = await visit(address, { expected: OWN_FILES, javaScriptEnabled: false });
      expect(await embeds(plain).last().locator('pre').textContent()).toBe(
        'export function shout(name) {\n  return greet(name).toUpperCase();\n}',
      );
      const page = await visit(address, { expected: OWN_FILES, viewport: { width: 1280, height: 1400 } });
      await embeds(page).last().locator('.ec-app').waitFor();
      const [before, after] = [await heights(plain), await heights(page)];
      expect(after.map((height, at) => Math.abs(height - before[at]) < 2)).toEqual([true, true]);
    });

    if (['docusaurus', 'vitepress'].includes(name))
      test('an embed follows the site’s switch, and not the system', async () => {
        const page = await visit(`${await serveFolder(join(site, output))}/post`, {
          expected: OWN_FILES,
          colorScheme: 'dark',
          waitUntil: 'networkidle',
        });
        const first = name === 'vitepress' ? 'dark' : 'light';
        await expect.poll(() => embeds(page).first().getAttribute('theme')).toBe(first);
        await page.locator('.VPSwitchAppearance:visible, [class*=colorModeToggle] button').first().click();
        await expect
          .poll(() => embeds(page).first().getAttribute('theme'))
          .toBe(first === 'dark' ? 'light' : 'dark');
      });

    test('the next build sees that the code has changed, and fails with the block’s name', async () => {
      edit(site, 'code/greeter/greet.js', 'function greet', 'function greets');
      const line = readFileSync(join(site, post), 'utf8').split('\n').indexOf('at: greet.js#greet') + 1;
      const { stdout, stderr } = await runIn(site, build).then(
        () => expect.unreachable(),
        (error) => error,
      );
      expect(stdout + stderr).toMatch(isNamedAs ?? `${post}:${line}`);
      expect(stdout + stderr).toContain('Did you mean "greets"');
    }, 600_000);
  },
);

test('in VitePress’s development server, an edit to the code shows in the post', async () => {
  const site = copyExample(hosts, 'vitepress', 'vitepress-dev');
  const probe = createServer();
  await new Promise((resolve) => probe.listen(0, '127.0.0.1', resolve));
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  const server = spawn('vitepress', ['dev', '--host', '127.0.0.1', '--port', port], {
    cwd: site,
    env: environmentOf(site),
  });
  onTestFinished(() => server.kill());
  const address = `http://127.0.0.1:${port}/post`;
  await expect
    .poll(
      () =>
        fetch(address).then(
          ({ ok }) => ok,
          () => false,
        ),
      { timeout: 60_000 },
    )
    .toBe(true);
  // Vite reloads the page once it has met a new dependency, which ends some requests.
  const page = await visit(address, { expected: /^request: http:\/\/127|504|dynamically imported/ });
  const body = () => embeds(page).first().locator('[data-line="3"]').textContent();
  await expect.poll(body, { timeout: 60_000 }).toContain('Hello');
  edit(site, 'code/greeter/greet.js', 'Hello', 'Welcome');
  await expect.poll(body, { timeout: 60_000 }).toContain('Welcome');
});

describe.each([
  { name: 'marp', build: 'marp talk.md -o talk.html', current: '.bespoke-marp-active' },
  { name: 'reveal', build: 'embedacode embed talk.html', current: 'section.present' },
])('a deck in $name', ({ name, build, current }) => {
  let deck;
  beforeAll(async () => {
    const site = copyExample(hosts, name);
    if (name === 'reveal')
      cpSync(join(hosts, 'node_modules/reveal.js/dist'), join(site, 'reveal'), { recursive: true });
    await runIn(site, build);
    deck = join(site, 'talk.html');
  });
  const openDeck = () => visit(deck, { expected: name === 'reveal' ? /^request: file:/ : undefined });

  test('Page Down alone goes through the steps and on, and Page Up the same way back', async () => {
    const page = await openDeck();
    await page.locator('.ec-app').waitFor({ state: 'attached' });
    const shown = async () => {
      const slide = page.locator(current);
      return (await slide.locator('embeda-code').count())
        ? (await numbersOf(slide.locator('[data-pointed]'))).join()
        : slide.locator('h1').textContent();
    };
    const talk = ['A greeter', '2,3,4', '6,7,8', '3', 'Thank you'];
    for (const [key, stops] of [
      ['PageDown', talk],
      ['PageUp', talk.toReversed()],
    ]) {
      for (const stop of stops.slice(1)) {
        await page.keyboard.press(key);
        await expect.poll(shown).toBe(stop);
      }
    }
  });

  test('fullscreen is the whole viewer, and paper has the first step of a slide that was never visited', async () => {
    const page = await openDeck();
    await page.emulateMedia({ media: 'print' });
    expect(
      await page
        .locator('embeda-code > div mark')
        .first()
        .evaluate((mark) => mark.checkVisibility() && mark.textContent),
    ).toBe('export function greet(name) {');
    await page.emulateMedia({ media: 'screen' });
    await page.keyboard.press('PageDown');
    expect(await page.getByRole('tree').count()).toBe(0);
    await embeds(page).getByRole('button', { name: 'Fullscreen' }).click();
    await page.getByRole('tree').waitFor();
  });
});
