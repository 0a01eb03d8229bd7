import { join } from 'node:path';
import { expect, test } from 'vitest';
import { renderMarkdown } from '../../src/analyse/documents/render-markdown.ts';
import { renderNotebook } from '../../src/analyse/documents/render-notebook.ts';
import { readNotebook } from '../../src/format/documents/read-notebook.ts';
import { plainText } from '../../src/format/documents/rich-text.ts';
import { libraries, outline } from '../analyse/support.js';
import { attributes, open, openFile, visit } from '../support/browser.js';
import { build, commit, git, makeFolder, writeFiles } from '../support/cli.js';
import { code, display, notebook, PLOT } from './support.js';

const CONTEXT = { folder: '', highlight: () => undefined, libraries };
const renderProse = (markdown) => renderMarkdown(markdown, { ...CONTEXT, isProse: true });
const GIF = Buffer.from(PLOT, 'base64');

test('a notebook may hold NaN and Infinity, as Python writes them', () => {
  const text = notebook(code('say("NaN \\" Infinity")', display({ 'application/json': ['numbers'] })));
  const read = readNotebook(text.replace('"numbers"', 'NaN, Infinity, -Infinity, "NaN"'));
  expect(plainText(renderNotebook(read, CONTEXT)).replace(/\s+/g, ' ')).toBe(
    'In [ ]:say("NaN \\" Infinity")[ NaN, Infinity, -Infinity, "NaN" ]',
  );
});

test('format 3 keeps stderr apart from stdout', () => {
  const outputs = ['stdout', 'stderr', 'stderr'].map((stream) => ({
    output_type: 'stream',
    stream,
    text: stream,
  }));
  const read = readNotebook(JSON.stringify({ worksheets: [{ cells: [{ cell_type: 'code', outputs }] }] }));
  expect(renderNotebook(read, CONTEXT).map(({ role, children }) => [role, plainText(children)])).toEqual([
    ['cell-output', 'stdout'],
    ['cell-stderr', 'stderrstderr'],
  ]);
});

test.each([
  'Returns Promise<User>',
  'A List<B>, a Box<S>, an Option<Table> and a Vec<u8>',
  'Wraps the <input> in a <div>, and ends with </body>',
  '<name> is <user>Ada</user>, in <Table rows="3" />',
  '<?php echo 1 ?> or <!DOCTYPE html>',
  '<script>alert(1)</script>',
])('prose shows %j as typed', (typed) => {
  expect(renderProse(typed)).toEqual([{ tag: 'p', children: [typed] }]);
  expect(plainText(renderProse(`<b>So</b> ${typed}`))).toBe(`So ${typed}`);
});

test.each([
  ['<T>\nis *any* type', '<p><T> is <em>any</> type</>'],
  ['<kbd>Ctrl</kbd><br>`List<T>`<!-- x -->', '<p><kbd>Ctrl</><br><code>List<T></></>'],
  ['<ul><li>Set<T><li>b</ul>', '<ul><li>Set<T></><li>b</></>'],
  ['<img src="a.png">', '<img alt= file=a.png>'],
])('prose keeps the Markdown and HTML of %j', (markdown, expected) => {
  expect(outline(renderProse(markdown))).toBe(expected);
});

test('a snapshot shows types in prose, follows a linked README, and marks missing images', async () => {
  const folder = makeFolder({
    'guide/README.md': '[Next](next.md) ![Dot](dot.gif)',
    'guide/next.md': '![](gone.png) ![](../../outside.png) ![A chart](chart.png)',
    'guide/dot.gif': GIF,
    'main.js': 'load();\n',
    'embedacode.json': JSON.stringify({
      include: ['**'],
      files: [{ path: 'main.js', description: 'A Promise<User>', notes: [{ lines: 1, text: 'A Set<Id>' }] }],
      tour: [{ file: 'main.js', lines: 1, description: 'An Array<Row>' }],
    }),
  });
  commit(folder);
  // Windows lets few users make a link on disk, so it is made in git.
  const blob = git(
    folder,
    'hash-object',
    '-w',
    join(writeFiles(makeFolder(), { link: 'guide/README.md' }), 'link'),
  );
  git(folder, 'update-index', '--add', '--cacheinfo', `120000,${blob},README.md`);
  git(folder, 'commit', '-q', '-m', 'Link');
  const missing = ['guide/gone.png', 'outside.png', 'A chart'].map((name) => `Missing image: ${name}`);

  const { output, report } = await build(folder, ['--ref', 'HEAD', '--strict']);
  expect(report.notices).toMatchObject([{ code: 'missing-image', paths: ['guide/next.md'] }]);
  const page = await open(output, { hash: '#step=1' });
  for (const text of ['A Promise<User>', 'A Set<Id>', 'An Array<Row>'])
    await page.locator('.ec-prose', { hasText: text }).first().waitFor();
  await openFile(page, 'README.md');
  await page.locator('img[alt=Dot]').waitFor();
  expect(await attributes(page.locator('.ec-preview a'), 'href')).toEqual(['#file=guide/next.md']);
  await openFile(page, 'guide/next.md');
  await expect.poll(() => page.locator('.ec-image-text').allTextContents()).toEqual(missing);

  const plain = await visit((await build(folder, ['--ref', 'HEAD', '--format', 'static'])).output);
  expect(await plain.locator('.ec-image-text').allTextContents()).toEqual(missing);
});

test('an image that only a later stage has is missing', async () => {
  const folder = makeFolder();
  commit(folder, { 'early.md': '![](dot.gif)' });
  commit(folder, { 'late.md': '![](dot.gif)', 'dot.gif': GIF });
  const { report } = await build(folder, ['--commits', 'HEAD']);
  expect(report.notices).toMatchObject([{ code: 'missing-image', paths: ['early.md'] }]);
});
