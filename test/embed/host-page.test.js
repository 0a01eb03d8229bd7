import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { button, downloadWith, hashOf, item, line, PHONE } from '../support/browser.js';
import { build, makeFolder, run, unzip } from '../support/cli.js';
import { embedOf, embeds, fileOf, FILES, hostPage, isInView, LONG, styleOf, visitHost } from './support.js';

const HOSTILE = `<style>
  * { color: red !important; font: italic 900 30px/3 cursive !important; letter-spacing: 5px !important;
      text-transform: uppercase !important; text-align: right !important; box-sizing: content-box !important }
  *::before { content: 'x'; display: none }
  body { direction: rtl; white-space: pre-line; word-spacing: 9px; text-indent: 40px; text-shadow: 1px 1px blue }
  button, input, pre, span, svg, .token, .ec-app, [data-line], [role] { display: none !important }
</style>`;
const FAR = '<div style="height:4000px"></div>';

let first, second;
beforeAll(async () => {
  [first, second] = await Promise.all([embedOf(), embedOf({ 'a.py': 'import os\n', 'b.py': 'pass\n' })]);
});

test('two embeds under hostile CSS look as on a bare page, and work each on its own', async () => {
  const viewport = { width: 1000, height: 1400 };
  const looks = async (page) => {
    await line(page, 1).nth(1).waitFor();
    return page.locator('.ec-app *').evaluateAll((all) =>
      all.map((element) => {
        const style = getComputedStyle(element);
        const names =
          'color font letterSpacing wordSpacing textTransform textAlign textIndent textShadow display direction whiteSpace width height';
        return names
          .split(' ')
          .map((name) => style[name])
          .join();
      }),
    );
  };
  const page = await visitHost(hostPage(first + second, HOSTILE), { viewport });
  expect(await looks(page)).toEqual(await looks(await visitHost(hostPage(first + second), { viewport })));

  const [a, b] = await embeds(page);
  await item(b, 'b.py').click();
  await expect.poll(() => fileOf(b)).toBe('b.py');
  await button(b, 'Toggle theme').click();
  expect([await fileOf(a), await a.getAttribute('theme'), await b.getAttribute('theme')]).toEqual([
    'greet.js',
    'dark',
    'dark',
  ]);
  const { bytes } = await downloadWith(page, button(b, 'Download ZIP'));
  expect(Object.keys(await unzip(bytes))).toEqual(['a.py', 'b.py']);
});

test('no style, global, heading or landmark leaks into the host', async () => {
  const probes =
    '<p class="token keyword ec-app" data-line="1"><button>b</button><a href="#">a</a><mark>m</mark></p>';
  const facts = (page) =>
    page.evaluate(() => ({
      styles: [...document.querySelectorAll('body > p, body > p *')].map((element) => {
        const style = getComputedStyle(element);
        return [...style].map((name) => style.getPropertyValue(name)).join();
      }),
      sheets: document.styleSheets.length + document.adoptedStyleSheets.length,
      root: document.documentElement.cloneNode().outerHTML,
      // lit-html notes its version for its own development checks.
      globals: Object.keys(window).filter((name) => !/^(litHtmlVersions|__)/.test(name)),
    }));
  const page = await visitHost(hostPage(probes + first));
  await page.locator('.ec-scroll').waitFor();
  expect(await facts(page)).toEqual(await facts(await visitHost(hostPage(probes))));
  for (const role of ['heading', 'main', 'banner']) expect(await page.getByRole(role).count()).toBe(0);
});

test.each([
  ['a wide block', 'width:1100px', 1100, true],
  ['a narrow block', 'width:400px', 400, false],
  ['a flex row', 'width:900px;display:flex', 900, true],
  ['a centred flex column', 'width:500px;display:flex;flex-direction:column;align-items:center', 500, false],
  ['a grid', 'width:800px;display:grid;justify-items:start', 800, true],
])('fills %s', async (_, style, width, showsTree) => {
  const page = await visitHost(hostPage(`<div style="${style}">${first}</div>`));
  await line(page, 1).waitFor();
  expect(await page.locator('.ec-app').boundingBox()).toMatchObject({ width, height: 560 });
  expect(await page.getByRole('tree').isVisible()).toBe(showsTree);
});

test('follows its container, and fits a phone', async () => {
  const page = await visitHost(hostPage(first));
  await page.getByRole('tree').waitFor();
  await page.evaluate(() => (document.body.style.width = '400px'));
  await page.getByRole('tree').waitFor({ state: 'hidden' });

  const phone = await visitHost(
    hostPage(first, '<meta name="viewport" content="width=device-width">'),
    PHONE,
  );
  await line(phone, 1).waitFor();
  expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test('one short file gets a low frame that shows it all', async () => {
  const embed = await embedOf({ 'a.js': 'run();\n'.repeat(12) });
  const page = await visitHost(hostPage(embed));
  await line(page, 12).waitFor();
  expect((await page.locator('embeda-code').boundingBox()).height).toBeLessThan(420);
  expect(await isInView(page, 12)).toBe(true);
});

test('starts when it is scrolled to, without moving the page, and prints its fallback until then', async () => {
  const page = await visitHost(hostPage(first + FAR + second));
  const [near, far] = await embeds(page);
  const height = () => page.evaluate(() => document.documentElement.scrollHeight);
  await line(near, 1).waitFor();
  const before = await height();
  expect(await far.locator('.ec-app').count()).toBe(0);
  expect(await far.locator('pre').isVisible()).toBe(false);
  await page.emulateMedia({ media: 'print' });
  expect(await far.locator('pre').isVisible()).toBe(true);
  await page.emulateMedia({ media: 'screen' });

  await far.scrollIntoViewIfNeeded();
  expect(await line(far, 1).textContent()).toBe('import os');
  expect(await height()).toBe(before);
});

test('leaves the hash, title, history, scroll and focus alone', async () => {
  const manifest = { tour: [{ file: 'main.js', lines: '250', description: 'Far down.' }] };
  const embed = await embedOf({
    ...FILES,
    'README.md': '[Go](main.js#L200)\n',
    'embedacode.json': JSON.stringify(manifest),
  });
  const page = await visitHost(hostPage(embed + FAR + first), { hash: '#file=greet.js' });
  const [near, far] = await embeds(page);
  const state = () => page.evaluate(() => [location.hash, document.title, history.length, scrollY]);
  const before = await state();
  await far.evaluate((element) => element.open('main.js', 280));
  expect(await page.evaluate(() => document.activeElement.localName)).toBe('body');

  await near.getByRole('link', { name: 'Go', exact: true }).click();
  await expect.poll(() => isInView(near, 200)).toBe(true);
  await button(near, 'Next step').click();
  await expect.poll(() => isInView(near, 250)).toBe(true);
  await line(near, 250).click({ position: { x: 10, y: 8 } });
  expect(await state()).toEqual(before);
  expect(await hashOf(page)).toBe('#file=greet.js');
});

test('hears keys only with the focus, and passes on those that it does not use', async () => {
  const listener =
    '<script>heard = []; addEventListener("keydown", (e) => heard.push(e.key + (e.defaultPrevented ? "!" : "")))</script>';
  const page = await visitHost(hostPage(listener + first));
  const wraps = () => button(page, 'Wrap lines').getAttribute('aria-pressed');
  await line(page, 1).waitFor();
  for (const key of ['w', 't', '/']) await page.keyboard.press(key);
  expect(await wraps()).toBe('true');

  await line(page, 1).click();
  for (const key of ['w', 'j', 't', 'm']) await page.keyboard.press(key);
  expect(await wraps()).toBe('false');
  expect(await page.getByLabel('Go to file').inputValue()).toBe('m');
  expect(await page.evaluate(() => window.heard)).toEqual(['w', 't', '/', 'j']);
});

test('shows its fallback with scripts off, whatever the encoding of the host', async () => {
  const headers = { 'content-type': 'text/html; charset=shift_jis' };
  const page = await visitHost(hostPage(first), { headers, javaScriptEnabled: false });
  expect(await page.locator('pre').textContent()).toBe(FILES['greet.js'].trimEnd());
  const { bytes } = await downloadWith(page, page.getByRole('link', { name: 'Download ZIP' }));
  expect(String((await unzip(bytes))['main.js'])).toBe(LONG);
});

test('each embed is run by the viewer of its own release', async () => {
  const [, id] = /data-viewer="(\w+)"/.exec(second);
  const other = second.replaceAll(id, 'otherrelease').replaceAll('Wrap lines', 'Fold lines');
  for (const [body, position] of [
    [first + other, 1],
    [other + first, 0],
  ]) {
    const page = await visitHost(hostPage(body), { viewport: { width: 1000, height: 1400 } });
    const all = await embeds(page);
    await button(all[position], 'Fold lines').waitFor();
    await button(all[1 - position], 'Wrap lines').waitFor();
    expect(await fileOf(all[position])).toBe('a.py');
  }
});

test('an embed of a later format or with damaged data says so, and its neighbour works', async () => {
  const later = first.replace('data-format="1"', 'data-format="99"');
  const damaged = first.replace(/( data-view=".{8}).{8}/, '$1AAAAAAAA');
  const page = await visitHost(hostPage(later + damaged + second), {
    viewport: { width: 1000, height: 2400 },
  });
  const [a, b, c] = await embeds(page);
  expect(await a.getByRole('alert').textContent()).toMatch(/newer|later/);
  expect(await b.getByRole('alert').textContent()).toMatch(/damaged/);
  expect(await b.getByRole('link', { name: 'Download ZIP' }).isVisible()).toBe(true);
  await expect(b.evaluate((element) => element.open('main.js'))).rejects.toThrow('cannot be opened');
  expect(await styleOf(c.locator('.token.keyword'), 'color')).toBe('rgb(179, 36, 58)');
});

test('a page that holds an embed is neither skipped nor overwritten, while a bare embed is both', async () => {
  const hosts = {
    'page.html': hostPage(first),
    'post.md': `${first}\nMy words.\n`,
    'two.html': first + second,
  };
  const folder = makeFolder({ ...hosts, 'embed.html': first });
  const { paths, report } = await build(folder);
  expect(paths).toEqual(Object.keys(hosts));
  expect(report.skipped).toMatchObject([{ path: 'embed.html', reason: 'snapshot' }]);

  const overwrite = (path) => run(['snapshot', makeFolder(FILES), '-o', join(folder, path)]);
  for (const [path, content] of Object.entries(hosts)) {
    expect(await overwrite(path)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('is not a snapshot'),
    });
    expect(readFileSync(join(folder, path), 'utf8')).toBe(content);
  }
  expect((await overwrite('embed.html')).code).toBe(0);
});
