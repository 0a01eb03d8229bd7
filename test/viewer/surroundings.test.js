import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import {
  button,
  clipboardText,
  downloadWith,
  item,
  open,
  openFile,
  serve,
  shownLines,
  view,
  visit,
} from '../support/browser.js';
import { build, makeFolder, unzip } from '../support/cli.js';
import { PROJECT, withManifest } from '../support/samples.js';

const JENKINS_POLICY = "sandbox allow-same-origin; default-src 'none'; img-src 'self'; style-src 'self';";
const saved = (text) => join(makeFolder({ 'copy.html': text }), 'copy.html');
const visibleText = (page) => page.locator('body').innerText();

let output;
let html;
beforeAll(async () => {
  ({ output } = await build(makeFolder(PROJECT), ['--title', 'Tides']));
  html = readFileSync(output, 'utf8');
});

test('the head names the generator, and its policy allows only our own scripts and styles', () => {
  expect(html.slice(0, 1024)).toContain('<meta name="generator" content="embedacode">');
  const policy = /Content-Security-Policy" content="([^"]*)"/.exec(html)[1];
  expect(
    policy
      .replace(/'sha256-[^']+'/g, 'HASH')
      .split('; ')
      .sort(),
  ).toEqual([
    "base-uri 'none'",
    "default-src 'none'",
    "form-action 'none'",
    'img-src data: blob:',
    'media-src data: blob:',
    'script-src HASH HASH HASH',
    'style-src HASH',
    'worker-src blob:',
  ]);
});

test("users' text is text, wherever it stands", async () => {
  const hostile = '</script></title><!-- <img src=x onerror="alert(1)"> {{body}} $&';
  const name = '<img src=x onerror=alert(1)>.html';
  const files = withManifest(
    { [name]: hostile },
    {
      description: `\`${hostile}\``,
      files: [{ path: name, description: `<img src=x onerror="alert(1)"><script>alert(2)</script>safe` }],
    },
  );
  const { output } = await build(makeFolder(files), ['--title', hostile]);
  const page = await open(output);
  expect([await page.title(), await page.getByRole('heading', { level: 1 }).textContent()]).toEqual([
    hostile,
    hostile,
  ]);
  expect(await shownLines(page)).toEqual([hostile]);
  expect(await item(page, name).textContent()).toBe(name);
  expect((await page.locator('.ec-about').allInnerTexts()).map((text) => text.trim())).toEqual([
    hostile,
    'Missing image: x<script>alert(2)</script>safe',
  ]);
  const plain = await visit(output, { javaScriptEnabled: false });
  expect(await plain.locator('pre').textContent()).toBe(hostile);
  for (const each of [page, plain]) expect(await each.locator('img').count()).toBe(0);
});

test('with scripts off, the fallback shows and its ZIP link works', async () => {
  const page = await visit(output, { javaScriptEnabled: false });
  const text = await visibleText(page);
  for (const part of ['Tides', 'Start at [the entry]', 'src/util/level.ts', 'JavaScript on'])
    expect(text).toContain(part);
  expect(text).not.toContain('incomplete');
  const files = await unzip(
    (await downloadWith(page, page.getByRole('link', { name: 'Download ZIP' }))).bytes,
  );
  expect(String(files['src/main.ts'])).toBe(PROJECT['src/main.ts']);
});

test('a page is all ASCII, and its title and fallback still read right in any script', async () => {
  const made = await build(makeFolder({ 'größe.txt': '潮 🌊\n' }), ['--title', 'Приливы', '--locale', 'ja']);
  expect(readFileSync(made.output, 'utf8')).not.toMatch(/\P{ASCII}/u);
  const page = await visit(made.output, { javaScriptEnabled: false });
  expect(await page.title()).toBe('Приливы');
  const text = await visibleText(page);
  for (const part of ['größe.txt', '潮 🌊', 'ダウンロード']) expect(text).toContain(part);
});

test("under Jenkins' policy the fallback reads well, and says how to get the viewer", async () => {
  const origin = await serve({ '/': { body: html, headers: { 'content-security-policy': JENKINS_POLICY } } });
  const text = await visibleText(
    await visit(`${origin}/`, { expected: /Content Security Policy|sandboxed/ }),
  );
  for (const part of ['Tides', 'src/util/level.ts', 'save this file and open it in a browser'])
    expect(text).toContain(part);
  expect(text).not.toContain('incomplete');
  expect(text.length).toBeLessThan(1_000);
});

test('in a sandboxed frame, browsing and search work, and what is forbidden is said', async () => {
  const origin = await serve({
    '/': '<iframe sandbox="allow-scripts" src="/inner" width="1200" height="700"></iframe>',
    '/inner': html,
  });
  const page = await visit(`${origin}/`, { expected: /Download is disallowed/ });
  const frame = page.frameLocator('iframe');
  await button(frame, 'Toggle theme').click();
  expect(await frame.locator('embeda-code').getAttribute('theme')).toBe('dark');
  await button(frame, 'Regular expression').click();
  await frame.getByLabel('Search in files').fill('of th. sea');
  await frame.locator('.ec-hit').click();
  await expect.poll(() => shownLines(frame)).toEqual([PROJECT['src/util/level.ts'].trim()]);
  await button(frame, 'Copy').click();
  await expect.poll(() => clipboardText(page)).toBe(PROJECT['src/util/level.ts']);
  await button(frame, 'Download ZIP').click();
  await frame.getByText('this frame blocks downloads').waitFor();
  await button(frame, 'Fullscreen').click();
  await frame.getByText('Fullscreen is not allowed here').waitFor();
});

test('Copy works where navigator.clipboard is missing, as over plain HTTP', async () => {
  const page = await open(output, { init: () => delete Navigator.prototype.clipboard });
  await openFile(page, 'src/main.ts');
  await button(page, 'Copy').click();
  await page.getByRole('status').getByText('Copied').waitFor();
  expect(await button(page, 'Copy').evaluate((element) => element.matches(':focus'))).toBe(true);
  await page.evaluate(() => document.body.prepend(document.createElement('textarea')));
  await page.locator('textarea').press('ControlOrMeta+v');
  expect(await page.locator('textarea').inputValue()).toBe(PROJECT['src/main.ts']);
});

test('a copy that the browser refuses is not reported as done', async () => {
  const refuse = () => {
    delete Navigator.prototype.clipboard;
    document.execCommand = () => false;
  };
  const page = await view(PROJECT, [], { init: refuse });
  await button(page, 'Copy').click();
  await page.getByText('did not allow copying').waitFor();
  expect(await page.locator('.ec-icon-check').count()).toBe(0);
});

test.each([
  '<style>',
  '<body>',
  '<h2>Files',
  'application/zip;base64,',
  'data-view="',
  '</embeda-code>',
  'data-script="',
])('a file cut short after %s says so', async (marker) => {
  const page = await visit(saved(html.slice(0, html.indexOf(marker) + marker.length + 20)), {
    expected: /inline style/,
  });
  expect(await page.getByRole('alert').textContent()).toContain('cut short');
});

test('with scripts off, a file cut inside its ZIP says so too', async () => {
  const page = await visit(saved(html.slice(0, html.indexOf(';base64,') + 99)), { javaScriptEnabled: false });
  expect(await visibleText(page)).toContain('cut short');
});

test('damage to the view data leaves a message and the ZIP', async () => {
  const page = await visit(saved(html.replace(/(data-view=".{40}).{8}/, '$1AAAAAAAA')));
  expect(await page.getByRole('alert').textContent()).toContain('damaged');
  expect(
    Object.keys(
      await unzip((await downloadWith(page, page.getByRole('link', { name: 'Download ZIP' }))).bytes),
    ),
  ).toHaveLength(7);
});

test('damage to one file is told, and the others still open', async () => {
  const page = await open(saved(html.replace(/(application\/zip;base64,.{72}).{4}/, '$1AAAA')));
  expect(await page.getByRole('alert').textContent()).toContain('damaged');
  await openFile(page, 'docs/guide.txt');
  expect(await shownLines(page)).toEqual(['Mind the levels.']);
});

test.each([
  ['DecompressionStream', () => delete window.DecompressionStream],
  ['custom elements', () => delete window.customElements],
])('a browser without %s is told that it is too old, and gets the ZIP link', async (_, init) => {
  const page = await visit(output, { init });
  expect(await page.getByRole('alert').textContent()).toContain('too old');
  expect(await page.getByRole('link', { name: 'Download ZIP' }).isVisible()).toBe(true);
});

test('a snapshot whose line ends git changed still opens', async () => {
  const page = await open(saved(html.replaceAll('\n', '\r\n')), { hash: '#file=docs/guide.txt' });
  expect(await shownLines(page)).toEqual(['Mind the levels.']);
});
