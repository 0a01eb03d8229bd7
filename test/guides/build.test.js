import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { plainText } from '../../src/format/documents/rich-text.ts';
import { everythingReadable, WITH_PASSPHRASE } from '../lock/lesson.js';
import { build, commit, IS_WINDOWS, makeFolder, run, writeFiles, zipOf } from '../support/cli.js';
import { APP, buildCourse, chaptersOf } from './course.js';

const SVG = (word) => `<svg xmlns="http://www.w3.org/2000/svg"><text>${word}</text></svg>`;
const fence = (info, body = '') => `\`\`\`${info}\n${body}\n\`\`\``;
const titlesOf = async (output) => (await chaptersOf(output)).map(({ title }) => title);

test.each([
  [fence('python file=../app/routes.py#login', 'replaced'), [[4, 10]]],
  [fence('py file=<rootDir>/routes.py#L15-'), [[15, 17]]],
  [fence('py file=../app/routes.py#login:~:text=if not user,return'), [[7, 8]]],
  ['<<< @/routes.py#farewell', [[15, 15]]],
  [
    '<<< ../app/routes.py#login{2,4-5 py} [Title]',
    [[4, 10]],
    [
      [5, 5],
      [7, 8],
    ],
  ],
  ['<<< @/routes.py#login py {2|3}{lines:true}', [[4, 10]], [[5, 5]]],
  [fence('py', '{{#include ../app/routes.py:farewell}}'), [[15, 15]]],
  [fence('py', '{{#rustdoc_include ../app/routes.py:2}}'), [[2, 2]]],
  [fence('py', '{{#include ../app/routes.py::3}}'), [[1, 3]]],
  [`<Listing number="1">\n\n${fence('py', '{{#include ../app/routes.py:16:}}')}\n\n</Listing>`, [[16, 17]]],
  [fence('py', '--8<-- "routes.py:16"'), [[16, 17]]],
  [
    fence('py', '--8<-- "routes.py:1:2,-2:"'),
    [
      [1, 2],
      [16, 17],
    ],
  ],
  [fence('py', '--8<--\nroutes.py:farewell\n; models.py\n--8<--'), [[15, 15]]],
  ['=== "Python"\n\n    ```py\n    --8<-- "routes.py"\n    ```', [[1, 17]]],
  [fence('py', '{{#include ../app/routes.py:16:99}}'), [[16, 17]]],
  ['<details>\n{{#include ../app/routes.py:2}}\n</details>', [[2, 2]]],
  [fence('py title="a file=b.py" file=../app/routes.py#L2'), [[2, 2]]],
  ['::: code-group\n<<< @/routes.py#logout\n:::', [[13, 17]]],
])('%j is a listing', async (markdown, ranges, marked) => {
  const { output } = await buildCourse({ 'lessons/a.md': `# A\n\n${markdown}\n` }, ['--strict']);
  const [{ listings, passages }] = await chaptersOf(output);
  expect(listings).toEqual([{ file: 'routes.py', stage: 0, ranges, marked }]);
  expect(plainText(passages[0].text)).toMatch(/^A(?:Python)?routes\.py$/);
});

test('chapters are in natural order, or in that of a summary, and are not in the ZIP', async () => {
  const files = {
    'lessons/10.md': '# Ten',
    'lessons/2/b.md': '# Two',
    'lessons/1.md': 'No heading',
    'lessons/README.md': '# Start',
  };
  const { output } = await buildCourse(files);
  expect(await titlesOf(output)).toEqual(['Start', '1', 'Two', 'Ten']);
  expect(Object.keys(await zipOf(output))).toEqual(['deploy.yaml', 'models.py', 'routes.py']);
  const summary = '# Summary\n\n- [Last](10.md)\n  - [Inner](2/b.md)\n- [Draft]()\n- [Gone](gone.md)\n';
  const listed = await buildCourse({ ...files, 'lessons/SUMMARY.md': summary });
  expect((await chaptersOf(listed.output)).map(({ title, depth }) => [title, depth])).toEqual([
    ['Last', undefined],
    ['Inner', 1],
  ]);
  expect(listed.messages).toEqual([expect.stringContaining('SUMMARY.md:6')]);
});

test('a guide that was saved on Windows gives the same bytes', async () => {
  const clean =
    '---\ntitle: Café\n---\n[a](../../app/routes.py#login) ![b](img/b.svg)\n\n<<< ../../app/models.py#Admin\n';
  const windows = clean.replaceAll('\n', '\r\n').replaceAll('/', '\\');
  const forms = [clean, `\ufeff${windows}`, Buffer.from(`\ufeff${windows}`, 'utf16le')];
  const hashes = [];
  for (const form of forms) {
    const { output } = await buildCourse({ 'lessons/one/a.md': form, 'lessons/one/img/b.svg': SVG('b') }, [
      '--strict',
    ]);
    hashes.push(JSON.stringify(await chaptersOf(output)));
  }
  expect(new Set(hashes).size).toBe(1);
  expect(hashes[0]).toContain('data:image/svg+xml');
});

describe('bad input', () => {
  test('each lost include and link is reported on its own line', async () => {
    const lines = [
      '# A gone',
      '',
      'v {{#include gone}} `{{#include quoted}}`',
      '',
      fence('rs', '# {{#include gone}}'),
      '',
      '[a](gone.md)',
      '[b](gone)',
    ];
    const { report } = await buildCourse({ 'lessons/a.md': lines.join('\n') });
    expect(report.warnings.map(({ message }) => /a\.md:(\d+)/.exec(message)[1])).toEqual([
      '3',
      '6',
      '9',
      '10',
    ]);
  });

  test('a guide cannot bring in what the snapshot lacks', async () => {
    const lines = [
      '<<< ../app/ignored.py',
      '<<< ../outside.txt',
      '![x](../outside.svg)',
      '![y](../app/ignored.svg)',
      '[z](b.md#nothing)',
    ];
    const { output, messages } = await buildCourse({
      'app/.gitignore': 'ignored.*',
      'app/ignored.py': 'zebra = 1',
      'app/ignored.svg': SVG('zebra'),
      'outside.txt': 'zebra',
      'outside.svg': SVG('zebra'),
      'lessons/a.md': lines.join('\n\n'),
      'lessons/b.md': '# B',
    });
    expect(messages.map((message) => /^lessons\/a\.md:(\d+)/.exec(message)[1])).toEqual([
      '1',
      '3',
      '5',
      '7',
      '9',
    ]);
    expect(JSON.stringify(await chaptersOf(output))).not.toMatch(/zebra|base64/);
  });

  test.skipIf(IS_WINDOWS)('a link on disk does not lead an image out of the guide’s folder', async () => {
    const folder = makeFolder({ ...APP, 'outside.svg': SVG('zebra'), 'lessons/a.md': '![x](x.svg)' });
    symlinkSync(join(folder, 'outside.svg'), join(folder, 'lessons', 'x.svg'));
    const { report } = await build('app', ['--guide', 'lessons'], { cwd: folder });
    expect(report.warnings).toMatchObject([{ code: 'bad-place' }]);
  });

  test('a chapter with a credential is withheld', async () => {
    const token = `ghp_${'a1B2c3D4e5'.repeat(4).slice(0, 36)}`;
    const { output, report } = await buildCourse({ 'lessons/a.md': `# A\n\nUse ${token}.\n` });
    expect(report.warnings).toMatchObject([
      { code: 'secret', message: expect.stringContaining('lessons/a.md:3') },
    ]);
    expect(JSON.stringify(await chaptersOf(output))).not.toContain(token);
  });

  test('includes do not nest', async () => {
    const { output } = await buildCourse({
      'app/more.md': '{{#include routes.py}}\n',
      'lessons/a.md': '{{#include ../app/more.md}}',
    });
    expect((await chaptersOf(output))[0].listings).toMatchObject([{ file: 'more.md' }]);
  });

  test('a manifest that was found cannot read a guide outside the source', async () => {
    const folder = makeFolder({
      ...APP,
      'app/embedacode.json': '{ "guide": "../notes.md" }',
      'notes.md': 'Private',
    });
    await expect(build(join(folder, 'app'))).rejects.toThrow('reads outside the source');
  });

  test('a missing or oversized guide is refused', async () => {
    await expect(buildCourse({})).rejects.toThrow('no Markdown file is at "lessons"');
    await expect(buildCourse({ 'lessons/a.md': 'word '.repeat(500_000) })).rejects.toThrow(
      'Too much for one guide',
    );
  });
});

describe('with stages', () => {
  const CHAPTER = `# One\n\n[f](/a.py#f)[^n]\n\n<!-- stage: Answer -->\n\n## Zebra\n\n![z](z.svg)[^z]\n\n<<< @/a.py#f\n\n[^n]: Open.\n[^z]: Zebra note.\n`;
  const course = (chapter = CHAPTER) => {
    const folder = makeFolder({
      'lessons/1.md': chapter,
      'lessons/2.md': '# Zebra two',
      'lessons/z.svg': SVG('zebra'),
    });
    commit(folder, { 'a.py': 'def f():\n    pass\n' }, 'Task');
    commit(folder, { 'a.py': 'import os\n\ndef f():\n    return "zebra"\n' }, 'Answer');
    return folder;
  };
  const buildIn = (folder, ...args) =>
    build(folder, ['--guide', 'lessons', '--stage', 'Task', '--stage', 'Answer', ...args], {
      cwd: folder,
      ...WITH_PASSPHRASE,
    });

  test('each pointer is looked up in its own stage, which holds until the next is set', async () => {
    const [first, second] = await chaptersOf((await buildIn(course(), '--strict')).output);
    expect(first.pointers).toEqual([{ file: 'a.py', stage: 0, lines: [1, 2] }]);
    expect(first.listings).toEqual([{ file: 'a.py', stage: 1, ranges: [[3, 4]] }]);
    expect(second.stage).toBe(1);
  });

  test.each([
    ['--up-to', '1'],
    ['--lock-from', '2'],
  ])('%s %s holds back the text, the images and the files of the guide', async (...args) => {
    const { output } = await buildIn(course(), ...args);
    const chapters = await chaptersOf(output);
    expect(JSON.stringify(chapters)).toContain('Open.');
    expect(JSON.stringify(chapters) + (await everythingReadable(output))).not.toMatch(/zebra/i);
    expect(Object.keys(await zipOf(output))).toEqual(['a.py']);
  });

  test.each(['<!-- stage: Answr -->', '<!-- stgae: 2 -->', '> <!-- stage: 2 -->', 'Text <!-- stage: 2 -->'])(
    '%s is an error when a stage is held back',
    async (marker) => {
      const folder = course(`# One\n\n${marker}\n\nZebra\n`);
      await expect(buildIn(folder, '--up-to', '1')).rejects.toThrow('lessons/1.md:3');
      expect((await buildIn(folder)).report.warnings).toMatchObject([{ code: 'bad-place' }]);
    },
  );

  test('the static page is a handout, with each listing from its stage', async () => {
    const folder = course('# One\n\n<<< @/a.py#f\n\n<!-- stage: 2 -->\n\n<<< @/a.py#f\n');
    const html = readFileSync((await buildIn(folder, '--format', 'static')).output, 'utf8');
    const figures = [...html.matchAll(/<figure.*?<\/figure>/gs)].map(([figure]) =>
      figure.replace(/<[^>]*>/g, ''),
    );
    expect(figures).toEqual(['a.pydef f():\n    pass\n', expect.stringContaining('zebra')]);
    expect(html.indexOf('<article')).toBeLessThan(html.indexOf('id="files"'));
  });
});

test('--check sees an edit to a chapter', async () => {
  const { folder, output } = await buildCourse({ 'lessons/a.md': '# A' });
  const check = async () =>
    (await run(['snapshot', 'app', '--guide', 'lessons', '-o', output, '--check'], { cwd: folder })).code;
  expect(await check()).toBe(0);
  writeFiles(folder, { 'lessons/a.md': '# A\n\nMore.' });
  expect(await check()).toBe(1);
});
