import { expect, test } from 'vitest';
import {
  attributes,
  button,
  copyWith,
  hashOf,
  openFile,
  openPath,
  shownLines,
  view,
} from '../support/browser.js';
import { numbered, PNG, PROJECT } from '../support/samples.js';

const widthsOf = (page) =>
  page.locator('.ec-scroll img').evaluateAll((all) => all.map((image) => image.naturalWidth));
const GUIDE = `# Guide

[Down](#the-end), [code](../src/main.ts#L4-L5), [folder](../src/util), [gone](gone.md), ![the logo](../logo.png)

| a | b |
| - | -: |
| 1 | ~~2~~ |

- [x] done

> [!TIP]
> Mind the tide.

\`\`\`py
print(1)
\`\`\`

${numbered(80, () => 'Filler.\n')}
## The end

${numbered(80, () => 'Filler.\n')}`;

test('Markdown is rendered, with highlighted fences, images and a switch to the source', async () => {
  const page = await view({ ...PROJECT, 'docs/a.md': GUIDE }, [], { hash: '#file=docs/a.md' });
  expect(await page.locator('td').allTextContents()).toEqual(['1', '2']);
  expect(await page.getByRole('checkbox', { name: 'done' }).isChecked()).toBe(true);
  expect(await page.locator('blockquote').innerText()).toMatch(/^Tip\s+Mind the tide\.$/);
  expect(await page.locator('pre .token.keyword').textContent()).toBe('print');
  expect(await copyWith(page, button(page, 'Copy code'))).toBe('print(1)');
  await expect.poll(() => widthsOf(page)).toEqual([3]);
  await button(page, 'Source').click();
  await expect.poll(async () => (await shownLines(page)).join('\n')).toBe(GUIDE.replace(/\n$/, ''));
  await button(page, 'Preview').click();
  await page.getByRole('heading', { name: 'Guide' }).waitFor();
});

test('an image that the snapshot lacks is a framed label with its text', async () => {
  const page = await view({ 'a.md': 'Before![the plan](gone.png)after\n' });
  const label = page.getByText('Missing image: the plan', { exact: true });
  expect(await label.evaluate((element) => getComputedStyle(element).borderTopWidth)).toBe('1px');
  expect(await widthsOf(page)).toEqual([]);
});

test('links in Markdown lead to headings, lines and folders of the snapshot', async () => {
  const page = await view({ ...PROJECT, 'docs/a.md': GUIDE }, [], { hash: '#file=docs/a.md' });
  expect(await page.getByRole('link', { name: 'gone' }).count()).toBe(0);
  await page.getByRole('link', { name: 'folder' }).click();
  await page.locator('[data-path="src/util/level.ts"]').waitFor();
  await page.getByRole('link', { name: 'Down' }).click();
  await expect.poll(() => hashOf(page)).toBe('#file=docs/a.md&anchor=the-end');
  await page.reload();
  expect((await page.getByRole('heading', { name: 'The end' }).boundingBox()).y).toBeLessThan(130);
  await page.getByRole('link', { name: 'code' }).click();
  await expect.poll(() => hashOf(page)).toBe('#file=src/main.ts&lines=4-5');
});

test('a link with lines opens the source of a file that has a preview', async () => {
  expect(await shownLines(await view(PROJECT, [], { hash: '#file=README.md&lines=1' }))).toContain('# Tides');
});

test('nothing in Markdown, SVG or HTML runs or is requested', async () => {
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" onload="alert(1)"><script>alert(2)</script></svg>';
  const page = await view({
    'README.md':
      '<script>alert(1)</script>\n\n[js](javascript:alert(1)) ![remote](https://example.com/a.png) <b onclick="alert(1)" style="color:red">bold</b> ![svg](a.svg)\n\n<iframe src="https://example.com"></iframe>',
    'a.svg': svg,
    'a.html': '<script>alert(1)</script>',
  });
  expect(await attributes(page.locator('.ec-preview a'), 'href')).toEqual(['https://example.com/a.png']);
  expect(await page.locator('.ec-preview :is(script, iframe, [onclick], [style])').count()).toBe(0);
  await expect.poll(() => widthsOf(page)).toEqual([9]);
  await openFile(page, 'a.svg');
  expect(await widthsOf(page)).toEqual([9]);
  await button(page, 'Source').click();
  await expect.poll(() => shownLines(page)).toEqual([svg]);
  await openFile(page, 'a.html');
  expect([await shownLines(page), await button(page, 'Preview').count()]).toEqual([
    ['<script>alert(1)</script>'],
    0,
  ]);
});

test('an image is shown, and a broken one or an LFS pointer is explained instead', async () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'ab'.repeat(32)}\nsize 123\n`;
  const page = await view({
    'README.md': '![photo](photo.png)',
    'a.png': PNG,
    'bad.png': PNG.subarray(0, 20),
    'photo.png': pointer,
  });
  expect([await page.locator('.ec-preview').innerText(), await widthsOf(page)]).toEqual([
    'Missing image: photo',
    [],
  ]);
  await openFile(page, 'a.png');
  expect(await widthsOf(page)).toEqual([3]);
  await openFile(page, 'bad.png');
  await page.getByText('cannot be shown here').waitFor();
  await openFile(page, 'photo.png');
  expect(await page.getByRole('note').textContent()).toContain('Git LFS pointer');
  expect(await widthsOf(page)).toEqual([]);
});

const notebook = (...cells) =>
  JSON.stringify({ nbformat: 4, metadata: { language_info: { name: 'python' } }, cells }, null, 1);

test('a notebook shows its cells, and its stored text and images', async () => {
  const outputs = [
    { output_type: 'stream', name: 'stdout', text: ['high water\n'] },
    { output_type: 'display_data', data: { 'image/png': PNG.toString('base64') } },
  ];
  const page = await view({
    'a.ipynb': notebook(
      { cell_type: 'markdown', source: ['## Levels'] },
      { cell_type: 'code', execution_count: 3, source: ['import tides'], outputs },
    ),
  });
  expect(await openPath(page)).toBe('a.ipynb');
  await page.getByRole('heading', { name: 'Levels' }).waitFor();
  expect(await page.locator('.ec-preview pre').allTextContents()).toEqual(['import tides', 'high water']);
  expect(await page.locator('.token.keyword').textContent()).toBe('import');
  await expect.poll(() => widthsOf(page)).toEqual([3]);
  await button(page, 'Source').click();
  await expect.poll(() => shownLines(page)).toContain(' "nbformat": 4,');
});

test('the caps cut previews too', async () => {
  const text = numbered(200, (number) => `Paragraph ${number}.\n`);
  const page = await view({ 'a.md': text, 'b.ipynb': notebook({ cell_type: 'markdown', source: text }) }, [
    '--max-bytes',
    '500',
  ]);
  for (const path of ['a.md', 'b.ipynb']) {
    await openFile(page, path);
    const shown = await page.locator('.ec-preview').textContent();
    expect([shown.includes('Paragraph 20.'), shown.includes('Paragraph 60.')]).toEqual([true, false]);
    expect(await page.getByRole('note').textContent()).toContain('500 bytes');
  }
});
