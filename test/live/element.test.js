import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build as bundle } from 'esbuild';
import { expect, test } from 'vitest';
import { button, item, openFile, shownLines } from '../support/browser.js';
import { build, makeFolder, ROOT } from '../support/cli.js';
import { serve } from '../support/serve.js';
import { REPO_URL, startStandIn } from './stand-in.js';
import { alertOf, fileOf, openPost, setConfig, visitPost } from './support.js';

const oneFile = (content, path = 'a.js') => ({ files: [{ path, content }] });
const keywords = (page) => page.locator('.token.keyword').allTextContents();
const addScript = (page, src) => page.addScriptTag({ url: src });

test('a config that was set before the script is picked up, and can be replaced', async () => {
  const site = await startStandIn();
  const page = await visitPost(site.pageOf('<embeda-code></embeda-code>'));
  await setConfig(page, oneFile('early'));
  await addScript(page, '/live.js');
  await expect.poll(() => shownLines(page)).toEqual(['early']);
  expect(await page.locator('embeda-code').evaluate(({ config }) => config)).toEqual(oneFile('early'));

  await setConfig(page, oneFile('later'));
  await expect.poll(() => shownLines(page)).toEqual(['later']);
  await setConfig(page, null);
  await expect.poll(() => shownLines(page)).toEqual([]);
});

test('it takes a config in the ways that React and Vue give one', async () => {
  const site = await startStandIn();
  const page = await visitPost(site.pageOf(site.script));
  const config = { files: ['a.js', 'b.js'].map((path) => ({ path, content: path })) };
  // Both look for the property, and set it before the element is in the document. Vue's value is a proxy.
  const hasProperty = await page.evaluate((value) => {
    const element = document.createElement('embeda-code');
    const isThere = 'config' in element;
    element.config = new Proxy(Object.freeze(value), {});
    document.body.append(element);
    return isThere;
  }, config);
  expect(hasProperty).toBe(true);
  await item(page, 'b.js').click();
  await expect.poll(() => fileOf(page)).toBe('b.js');

  // Each render makes an equal object, and a router takes the element out and puts it back.
  await setConfig(page, config);
  await page.locator('embeda-code').evaluate(async (element) => {
    element.remove();
    await new Promise((resolve) => setTimeout(resolve));
    document.body.append(element);
  });
  await expect.poll(() => fileOf(page)).toBe('b.js');
  await item(page, 'a.js').click();
  await expect.poll(() => shownLines(page)).toEqual(['a.js']);

  // React 18 can only set attributes.
  const setAttribute = (text) =>
    page.locator('embeda-code').evaluate((element, value) => element.setAttribute('config', value), text);
  await setConfig(page, undefined);
  await setAttribute(JSON.stringify(oneFile('from JSON')));
  await expect.poll(() => shownLines(page)).toEqual(['from JSON']);
  await setAttribute(String({}));
  expect(await alertOf(page)).toContain('Load the script before the element is rendered');
});

test('theme and fullscreen reflect, even when set before the script', async () => {
  const site = await startStandIn();
  const page = await visitPost(site.pageOf('<embeda-code></embeda-code>'));
  const element = page.locator('embeda-code');
  const set = (values) => element.evaluate((host, given) => void Object.assign(host, given), values);
  const state = () =>
    element.evaluate((host) => [host.theme, host.fullscreen, host.offsetHeight === window.innerHeight]);
  await set({ theme: 'dark', config: oneFile('a') });
  await addScript(page, '/live.js');
  await expect.poll(() => shownLines(page)).toEqual(['a']);
  expect(await element.getAttribute('theme')).toBe('dark');
  await button(page, 'Toggle theme').click();
  await set({ fullscreen: true });
  await expect.poll(state).toEqual(['light', true, true]);
  expect(await button(page, 'Fullscreen').getAttribute('aria-pressed')).toBe('true');
  await page.evaluate(() => document.activeElement.blur());
  await page.keyboard.press('Escape');
  await set({ theme: 'dark' });
  await expect.poll(state).toEqual(['dark', false, false]);

  await button(page, 'Fullscreen').click();
  await expect.poll(state).toEqual(['dark', true, true]);
  await set({ fullscreen: false });
  await expect.poll(() => page.evaluate(() => document.fullscreenElement)).toBe(null);
});

test('a slow file of an earlier config is aborted, and never shown', async () => {
  const site = await startStandIn({ HEAD: { 'a.js': 'stale' } });
  site.hold(/a\.js/);
  const page = await visitPost(site.post({ repoUrl: REPO_URL }));
  await expect.poll(() => site.fetched()).toEqual(['a.js']);
  await setConfig(page, oneFile('fresh'));
  await expect.poll(() => site.aborted).toHaveLength(1);
  await expect.poll(() => shownLines(page)).toEqual(['fresh']);
});

test('it takes its elements back from a viewer that ran long before it', async () => {
  const site = await startStandIn();
  const page = await visitPost(site.pageOf('<script src="/viewer.js"></script><embeda-code></embeda-code>'));
  await page.getByRole('alert').waitFor();
  await setConfig(page, oneFile('let live;'));
  await addScript(page, '/live.js');
  await expect.poll(() => shownLines(page)).toEqual(['let live;']);
  await openFile(page, 'a.js', 1);
  expect(await fileOf(page)).toBe('a.js');
  expect(await page.getByRole('alert').count()).toBe(0);
});

test('it works beside an earlier release that defined the tag, and leaves that class alone', async () => {
  const site = await startStandIn();
  const sample = (name) => readFileSync(join(ROOT, 'fixtures/format-1', name), 'utf8');
  const scripts = sample('page.html').match(/<script[^]*?<\/script>/g);
  const old = sample('embed.html') + scripts.find((script) => script.includes('embedacode.viewers'));
  const page = await visitPost(site.pageOf(`<embeda-code id="early"></embeda-code>${old}`));
  await page.locator('#early').getByRole('alert').waitFor();
  const members = () =>
    page.evaluate(() => {
      const all = Object.getOwnPropertyDescriptors(customElements.get('embeda-code').prototype);
      return Object.entries(all).map(([name, { get, value }]) => `${name}: ${get ?? value}`);
    });
  const before = await members();
  await addScript(page, '/live.js');
  await page.evaluate((config) => {
    const late = Object.assign(document.createElement('embeda-code'), { id: 'late', config });
    document.body.prepend(late);
    Object.assign(document.getElementById('early'), { config, theme: 'dark' });
  }, oneFile('first'));
  for (const element of [page.locator('#early'), page.locator('#late')]) {
    await expect.poll(() => shownLines(element)).toEqual(['first']);
    await element.evaluate((host, config) => void (host.config = config), oneFile('second', 'b.js'));
    expect(await element.evaluate((host) => host.open('b.js').then(() => host.file))).toBe('b.js');
  }
  expect(await page.locator('#early').getAttribute('theme')).toBe('dark');
  const built = page.locator('embeda-code:not([id])');
  await built.scrollIntoViewIfNeeded();
  await built.locator('.ec-app').waitFor();
  expect(await members()).toEqual(before);
});

test('an embed with no viewer of its own gets the one beside the script', async () => {
  const site = await startStandIn();
  const { output } = await build(makeFolder({ 'built.js': 'built' }), ['--format', 'embed', '--no-viewer']);
  const page = await openPost(site.pageOf(site.script + readFileSync(output, 'utf8')));
  expect(await shownLines(page)).toEqual(['built']);
});

test('as a module, and through a bundler, it still finds its grammars', async () => {
  const site = await startStandIn();
  const element = `<embeda-code config='${JSON.stringify(oneFile('local a', 'a.lua'))}'></embeda-code>`;
  const asModule = await openPost(site.pageOf(`${element}<script type="module" src="/live.js"></script>`));
  expect(await keywords(asModule)).toEqual(['local']);

  const { outputFiles } = await bundle({
    entryPoints: { app: join(ROOT, 'dist/live.js') },
    ...{ bundle: true, minify: true, splitting: true, format: 'esm', outdir: 'site', write: false },
  });
  const headers = { 'content-type': 'text/javascript' };
  const origin = await serve({
    '/': `${element}<script type="module" src="/app.js"></script>`,
    ...Object.fromEntries(
      outputFiles.map(({ path, text }) => [`/${basename(path)}`, { body: text, headers }]),
    ),
  });
  expect(await keywords(await openPost(origin))).toEqual(['local']);
});

test('it leaves no global behind but Lit’s, and the page’s own Prism alone', async () => {
  const site = await startStandIn();
  const page = await visitPost(
    site.pageOf('<embeda-code></embeda-code><script>window.Prism = "theirs"</script>'),
  );
  const globals = () => page.evaluate(() => Object.keys(window).filter((key) => key !== 'litHtmlVersions'));
  await setConfig(page, oneFile('local a', 'a.lua'));
  const before = await globals();
  await addScript(page, '/live.js');
  await expect.poll(() => keywords(page)).toEqual(['local']);
  expect(await globals()).toEqual(before);
  expect(await page.evaluate(() => window.Prism)).toBe('theirs');
});
