import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { RATE_LIMIT, REPO_URL, startStandIn } from '../live/stand-in.js';
import { build, makeFolder, unzip } from '../support/cli.js';
import { button, item, line, open, visit } from './driver/index.js';

const FILES = {
  'README.md': '# The engine\n\nIt <b>adds</b>. See [the mill](mill.py).\n',
  'mill.py': 'def add(a, b):\n    return a + b\n',
  'notes.txt': Buffer.from(
    'Привет, мир! Это старый файл в старой кодировке.\r\n'.replace(/[А-я]/g, toCp1251),
    'latin1',
  ),
  'package.json': '{ "name": "engine" }\n',
  'punch.bin': Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)),
  'store.lua': 'local cards = {}\n',
};
const INLINE = { path: 'index.ts', content: 'const answer: number = 42;\n', description: 'The **entry**.' };
const RETRY = ['.ec-live-bar button, .ec-live-failure button', { text: 'Try again' }];

function toCp1251(letter) {
  return String.fromCharCode(letter.charCodeAt(0) - 0x350);
}

const lines = (page) => page.texts('[data-line]');
const treePaths = (page) => page.attributes('[role=treeitem]', 'data-path');
const setConfig = (page, config) =>
  page.find('embeda-code', (element, next) => void (element.config = next), config);

test('inline files need only the script, and its chunk for HTML', async () => {
  const site = await startStandIn();
  const page = await open(site.post({ files: [INLINE, { path: 'guide.md', content: FILES['README.md'] }] }));

  expect(await lines(page)).toEqual(['const answer: number = 42;']);
  expect(await page.texts('.token.keyword')).toEqual(['const']);
  expect(await page.texts('[part=file-description] strong')).toEqual(['entry']);
  await page.click(button('Copy'));
  await expect.poll(() => page.clipboard()).toBe(INLINE.content);
  expect(site.requests.cdn).toEqual(['/live.js']);
  await page.click(item('guide.md'));
  await expect.poll(() => page.texts('.ec-preview b')).toEqual(['adds']);
  expect(site.requests).toEqual({ api: [], raw: [], cdn: ['/live.js', '/live/html.js'] });
});

test('a repository with one file overridden', async () => {
  const site = await startStandIn({ HEAD: FILES });
  const mine = { path: 'package.json', content: '{ "name": "mine" }\n' };
  const page = await open(site.post({ repoUrl: REPO_URL, files: [mine] }));

  await expect.poll(() => page.texts('.ec-preview h1')).toEqual(['The engine']);
  expect((await treePaths(page)).sort()).toEqual(Object.keys(FILES));
  await page.click('.ec-preview a', { text: 'the mill' });
  await expect.poll(() => page.texts('.token.keyword')).toEqual(['def', 'return']);
  await page.click(item('package.json'));
  await expect.poll(() => lines(page)).toEqual(['{ "name": "mine" }']);
  expect(site.fetched()).toEqual(['README.md', 'mill.py']);

  // These two need a part from beside the script, on an origin that sends no CORS header.
  await page.click(item('store.lua'));
  await expect.poll(() => page.texts('.token.keyword')).toEqual(['local']);
  await page.click(item('notes.txt'));
  await expect.poll(() => page.texts(line(1))).toEqual(['Привет, мир! Это старый файл в старой кодировке.']);

  const zip = await page.download(button('Download ZIP'));
  const expected = Object.entries({ ...FILES, [mine.path]: mine.content });
  expect(zip.name).toBe('engine.zip');
  expect(await unzip(zip.bytes)).toEqual(
    Object.fromEntries(expected.map(([path, body]) => [path, Buffer.from(body)])),
  );
  expect(site.requests.api).toHaveLength(1);
});

test('two files by URL, of which leaving one aborts its request', async () => {
  const site = await startStandIn({ HEAD: FILES });
  const files = ['package.json', 'mill.py'].map((path) => ({ path, content: site.urlOf(path) }));
  const page = await open(site.post({ files }));
  await expect.poll(() => lines(page)).toEqual(['{ "name": "engine" }']);
  expect(site.fetched()).toEqual(['package.json']);

  const release = site.hold(/mill/);
  await page.click(item('mill.py'));
  await expect.poll(() => page.texts('.ec-scroll [role=status]')).toEqual(['Loading…']);
  await page.click(item('package.json'));
  await expect.poll(() => site.aborted).toEqual(['/ada/engine/HEAD/mill.py']);
  release();
  await page.click(item('mill.py'));
  await expect.poll(() => page.texts(line(1))).toEqual(['def add(a, b):']);
});

test('a slow earlier load never overwrites a later config', async () => {
  const site = await startStandIn({ HEAD: FILES });
  const release = site.hold(/git\/trees/);
  // The second element shares the request, and so shows when its answer has been dealt with.
  const page = await visit(site.post({ repoUrl: REPO_URL }, { repoUrl: REPO_URL }));
  await expect.poll(() => site.requests.api).toHaveLength(1);
  await setConfig(page, { files: [INLINE] });
  await page.find(item('index.ts'));
  release();

  await page.find('.ec-preview h1');
  expect(await page.all('embeda-code', (all) => all.map(({ file }) => file))).toEqual([
    'index.ts',
    'README.md',
  ]);
  expect(site.fetched()).toEqual(['README.md']);
});

test('a rate limit is explained, the files still show, and trying again works', async () => {
  const site = await startStandIn({ HEAD: FILES });
  const end = site.intercept(/git\/trees/, RATE_LIMIT);
  const page = await open(site.post({ repoUrl: REPO_URL, files: [INLINE] }));

  expect((await page.texts('[role=alert]')).join()).toMatch(/no more requests until \d.* \(rate limit\)/);
  await expect.poll(() => lines(page)).toEqual(['const answer: number = 42;']);
  end();
  await page.click(...RETRY);
  await page.find(item('mill.py'));
  expect(await page.count('[role=alert]')).toBe(0);
});

test('a built embed works beside it, whichever script is first', async () => {
  const site = await startStandIn();
  const { output } = await build(makeFolder({ 'built.js': 'let built;\n' }), ['--format', 'embed']);
  const embed = readFileSync(output, 'utf8');
  const json = JSON.stringify({ files: [INLINE] });
  const live = `<embeda-code><script type="application/json">${json}</script></embeda-code>${site.script}`;

  for (const html of [embed + live, live + embed]) {
    const page = await visit(site.pageOf(html), { height: 1_000 });
    await expect
      .poll(async () => (await lines(page)).sort())
      .toEqual(['const answer: number = 42;', 'let built;']);
  }
});
