import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { docBlocks, docSection, readRepoFile, runDocCommand, runScript } from '../api/support.js';
import { attributes, button, item, line } from '../support/browser.js';
import { makeFolder, ROOT, writeFiles } from '../support/cli.js';
import { embedOf, fileOf, FILES, hostPage, isInView, script, styleOf, visitHost } from './support.js';

async function documentedEmbed(heading, files = FILES) {
  const folder = makeFolder();
  writeFiles(join(folder, 'src'), files);
  expect((await runDocCommand('embedding', heading, folder)).code).toBe(0);
  return readFileSync(join(folder, 'embed.html'), 'utf8');
}

let embed;
beforeAll(async () => (embed = await documentedEmbed('An embed')));

test('the theme attribute wins over the system, until the host gives it up', async () => {
  const page = await visitHost(hostPage(embed.replace('<embeda-code', '<embeda-code theme="dark"')));
  const element = page.locator('embeda-code');
  const scheme = () => styleOf(page.locator('.ec-app'), 'colorScheme');
  expect(await scheme()).toBe('dark');
  await element.evaluate((host) => host.removeAttribute('theme'));
  await expect.poll(scheme).toBe('light');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(scheme).toBe('dark');

  // The host now asks for the theme that is already on show.
  await element.evaluate((host) => {
    host.setAttribute('theme', 'dark');
    window.changed = new Promise(
      (resolve) => (matchMedia('(prefers-color-scheme: dark)').onchange = () => resolve()),
    );
  });
  await page.emulateMedia({ colorScheme: 'light' });
  await page.evaluate(() => window.changed);
  expect(await scheme()).toBe('dark');
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test('the documented styles apply', async () => {
  const more =
    ':root { --embedacode-radius: 3px; --embedacode-font: serif; --embedacode-code-font: cursive; --embedacode-sidebar-width: 200px }';
  const page = await visitHost(
    hostPage(embed, `<style>${docBlocks('embedding', 'Styling', 'css')[0]}${more}</style>`),
  );
  for (const [selector, name, value] of [
    ['.ec-app', 'height', '400px'],
    ['.ec-app', 'borderRadius', '3px'],
    ['.ec-app', 'fontFamily', 'serif'],
    ['[data-line]', 'fontSize', '15px'],
    ['[data-line]', 'fontFamily', 'cursive'],
    ['.token.keyword', 'color', 'rgb(102, 51, 153)'],
    ['[part=toolbar]', 'backgroundColor', 'rgb(230, 230, 250)'],
    ['[part=sidebar]', 'width', '200px'],
  ]) {
    expect(await styleOf(page.locator(selector), name), `${name} of ${selector}`).toBe(value);
  }
});

test('the docs list every variable, colour and part that there is', () => {
  const sources = (folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((path) => /\.(ts|css)$/.test(path))
      .map((path) => readRepoFile(join(folder, path)))
      .join();
  const names = (text, pattern) => [...new Set([...text.matchAll(pattern)].map((match) => match[1]))].sort();
  const tables = (...section) => docSection(...section).match(/(?:^\|.*\n)+/gm);
  const [variables, parts] = tables('embedding', 'Styling');
  const [colours] = tables('viewer', 'Themes and palettes');
  expect(names(variables, /`(--[\w-]+)`/g)).toEqual(names(sources('src/viewer'), /(--embedacode-[\w-]+)/g));
  expect(names(colours, /`([\w-]+)`/g)).toEqual(
    Object.keys(JSON.parse(readRepoFile('templates/palettes/default.json')).light).sort(),
  );
  const given = sources('src/viewer').match(/\bpart(?:=".*?"|: '.*?'|=\$\{.*?\})/g);
  expect(names(parts, /`([\w-]+)`/g)).toEqual(names(given.join(), /["']([\w-]+)["']/g));
});

test('the documented script sets the theme, adds a button, opens lines and hears of it', async () => {
  const page = await visitHost(
    hostPage(`${embed}<script>${docBlocks('embedding', 'The element', 'js')[0]}</script>`),
  );
  await expect.poll(() => page.title()).toBe('greet.js');
  const bar = await page.locator('[part=toolbar]').boundingBox();
  const own = await button(page, 'Main loop').boundingBox();
  expect(own.y > bar.y && own.y + own.height < bar.y + bar.height).toBe(true);
  await button(page, 'Main loop').click();
  await expect.poll(() => page.title()).toBe('main.js');
  expect(await attributes(page.locator('[data-selected]'), 'data-line')).toEqual(['2', '3']);
  expect(await styleOf(page.locator('.ec-app'), 'colorScheme')).toBe('dark');
});

test('filechange bubbles once for each file, and open() refuses what it cannot show', async () => {
  const listener =
    '<script>changes = []; addEventListener("filechange", (e) => changes.push(e.detail))</script>';
  const page = await visitHost(hostPage(listener + embed));
  const open = (...args) => page.locator('embeda-code').evaluate((host, list) => host.open(...list), args);
  await item(page, 'main.js').click();
  await open('main.js', 120);
  expect(await isInView(page, 120)).toBe(true);
  await expect(open('nope.js')).rejects.toThrow('no file "nope.js"');
  await expect(open('greet.js', 'ten')).rejects.toThrow('"ten" is no line');
  expect(await fileOf(page.locator('embeda-code'))).toBe('main.js');
  expect(await page.evaluate(() => window.changes)).toEqual([
    { path: 'greet.js', stage: 1 },
    { path: 'main.js', stage: 1 },
  ]);
});

test('lines opened while the embed is hidden are in view once it shows, and it survives a move', async () => {
  const page = await visitHost(hostPage(`<main hidden>${embed}</main><aside></aside>`));
  await page.locator('embeda-code').evaluate((host) => host.open('main.js', '200-202'));
  await page.evaluate(() => (document.querySelector('main').hidden = false));
  await expect.poll(() => isInView(page, 201)).toBe(true);
  await page.evaluate(() => document.querySelector('aside').append(document.querySelector('embeda-code')));
  await item(page, 'greet.js').click();
  await expect.poll(() => line(page, 1).textContent()).toBe(FILES['greet.js'].trim());
});

test.each([
  ['a script', () => docBlocks('embedding', 'Loading the viewer once', 'html')[0]],
  ['a module', () => '<script type="module" src="/viewer.js"></script>'],
])('--no-viewer works under the documented policy, with the viewer as %s', async (_, loader) => {
  const files = { ...FILES, 'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>' };
  const bare = await documentedEmbed('Loading the viewer once', files);
  expect(bare.replace(/<noscript>.*?<\/noscript>/g, '')).not.toMatch(/<script|<style| style=/);
  const [, policy] = docBlocks('embedding', 'Loading the viewer once', 'http')[0].trim().split('Policy: ');
  const { stdout: url } = await runScript('process.stdout.write(import.meta.resolve("embedacode/viewer"))');
  const page = await visitHost(hostPage(bare, loader()), {
    headers: { 'content-security-policy': policy },
    routes: { '/viewer.js': script(readFileSync(new URL(url))) },
  });
  expect(await styleOf(page.locator('.token.keyword'), 'color')).toBe('rgb(179, 36, 58)');
  await item(page, 'logo.svg').click();
  await expect.poll(() => page.locator('.ec-scroll img').evaluate((image) => image.naturalWidth)).toBe(9);
  await page.getByRole('button', { name: /regular expression/i }).click();
  await page.getByRole('textbox', { name: 'Search in files' }).fill('v29[0-2] ');
  await expect.poll(() => page.locator('.ec-hit').count()).toBe(3);
});

test('an embed added after the page has loaded starts too', async () => {
  const page = await visitHost(hostPage(embed));
  const later = await embedOf({ 'late.rb': 'puts 1\n' }, ['--no-viewer']);
  await page.evaluate((html) => (document.body.innerHTML = html), later);
  await expect.poll(() => line(page, 1).textContent()).toBe('puts 1');
});

test('an embed that is removed is released, and one that comes back is where it was', async () => {
  const page = await visitHost(hostPage(embed));
  const session = await page.context().newCDPSession(page);
  const printListeners = async () => {
    const { result } = await session.send('Runtime.evaluate', { expression: 'window' });
    const { listeners } = await session.send('DOMDebugger.getEventListeners', { objectId: result.objectId });
    return listeners.filter(({ type }) => type === 'beforeprint').length;
  };
  await page.evaluate(() => document.querySelector('embeda-code').open('main.js', 200));
  expect(await printListeners()).toBe(1);

  await page.evaluate(() => (window.kept = document.querySelector('embeda-code')).remove());
  expect(await printListeners()).toBe(0);
  await page.evaluate(() => document.body.append(window.kept));
  await expect.poll(() => isInView(page.locator('embeda-code'), 200)).toBe(true);
  await item(page, 'greet.js').click();
  await expect.poll(() => fileOf(page.locator('embeda-code'))).toBe('greet.js');

  await page.evaluate(() => {
    window.gone = new WeakRef(window.kept);
    // lit-html keeps the last template that it walked, so another embed must draw first.
    window.kept.replaceWith(window.kept.cloneNode(true));
    delete window.kept;
  });
  await line(page, 1).waitFor();
  await page.mouse.click(1, 1);
  const isCollected = async () => {
    await session.send('HeapProfiler.collectGarbage');
    return page.evaluate(() => window.gone.deref() === undefined);
  };
  await expect.poll(isCollected).toBe(true);
});

test('importing the viewer on a server does nothing', async () => {
  expect(await runScript('import "embedacode/viewer"; console.log("fine")')).toEqual({
    stdout: 'fine\n',
    stderr: '',
  });
});
