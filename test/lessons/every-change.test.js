import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { snapshot } from '../../dist/index.js';
import { indexOf } from '../restore/payloads.js';
import { GITHUB_TOKEN } from '../secrets/fake-secrets.js';
import { plan } from '../select/support.js';
import { attributes, button, open, openFile, openPath } from '../support/browser.js';
import { build, commit, git, makeFolder, writeFiles } from '../support/cli.js';
import { changesOf, importHistory, linesOf } from './support.js';

function repository(...versions) {
  const folder = makeFolder();
  for (const files of versions) commit(folder, files);
  return folder;
}

async function review(folder, path, options) {
  const page = await open((await build(folder, ['--diff', 'HEAD~1'])).output, options);
  if (path) await openFile(page, path);
  return page;
}

const shown = (page) => page.locator('.ec-app').textContent();
const marked = (page, mark) => page.locator(`.ec-scroll [data-mark~=${mark}]`).allTextContents();

describe('a change that no word shows is named', () => {
  test.for([
    ['a = 1', 'a = 1\n', 'A newline was added at the end'],
    ['e = 1\ng = 3\n', 'e = 9\ng = 3', 'No newline at the end'],
    ['n = 1\n', '\ufeffn = 7\n', 'A byte-order mark (BOM) was added'],
    ['n = 1\nm = 2\n', 'n = 7\r\nm = 2\r\n', 'Line ends changed: LF → CRLF'],
    ['a\r\nb\n', 'a\nb\r\n', 'L1 CRLF, L2 LF → L1 LF, L2 CRLF'],
    ['n = 1\n', Buffer.from('\ufeffn = 1\n', 'utf16le'), 'Encoding changed'],
  ])('%j to %j', async ([before, after, words]) => {
    const page = await review(repository({ 'a.py': before }, { 'a.py': after }), 'a.py');
    expect((await shown(page)).replace(/[\u2066-\u2069]/g, '')).toContain(words);
  });

  test('the mode of a new file', async () => {
    const folder = writeFiles(repository({ 'a.py': '' }), { 'a.sh': 'echo\n' });
    chmodSync(join(folder, 'a.sh'), 0o755);
    commit(folder);
    expect(await shown(await review(folder, 'a.sh'))).toContain('executable (mode 755)');
  });

  test('a mode, beside another edit', async () => {
    const folder = repository({ 'a.sh': 'echo jam\n' });
    chmodSync(join(folder, 'a.sh'), 0o755);
    commit(folder, { 'a.sh': 'echo honey\n' });
    expect(await shown(await review(folder, 'a.sh'))).toContain('now executable (mode 644 → 755)');
  });
});

test('every path of git diff is listed, and every difference in bytes or mode has a sign', async () => {
  const version = fc.record({
    lines: fc.array(fc.constantFrom('a', 'b', ' a', 'a ', '\ta', '', 'é'), { maxLength: 3 }),
    ends: fc.array(fc.constantFrom('\n', '\n', '\r\n'), { minLength: 3, maxLength: 3 }),
    hasLastEnd: fc.boolean(),
    hasBom: fc.boolean(),
    isExecutable: fc.boolean(),
  });
  const textOf = ({ lines, ends, hasLastEnd, hasBom }) => {
    const text = (hasBom ? '\ufeff' : '') + lines.map((line, at) => line + ends[at]).join('');
    return hasLastEnd ? text : text.replace(/\r?\n$/, '');
  };
  /** Most files change in one respect only, which nothing else could draw the eye to. */
  const file = fc.tuple(
    version,
    version,
    fc.subarray(['lines', 'ends', 'hasLastEnd', 'hasBom', 'isExecutable'], { maxLength: 2 }),
  );
  const kinds = new Set();
  await fc.assert(
    fc.asyncProperty(fc.array(file, { minLength: 40, maxLength: 40 }), async (files) => {
      const folder = makeFolder();
      for (const side of [0, 1]) {
        for (const [at, [first, second, keys]] of files.entries()) {
          const state = { ...first, ...(side && Object.fromEntries(keys.map((key) => [key, second[key]]))) };
          writeFiles(folder, { [`${at}.txt`]: textOf(state) });
          chmodSync(join(folder, `${at}.txt`), state.isExecutable ? 0o755 : 0o644);
        }
        commit(folder);
      }
      const output = join(makeFolder(), 'review.html');
      await snapshot({ source: folder, diff: 'HEAD~1', output });
      const { changes } = indexOf(output).stages[1];
      const byGit = git(folder, 'diff', '--name-only', 'HEAD~1').split('\n');
      expect(changes.map(({ path }) => path).sort()).toEqual(byGit.sort());
      expect(changes.filter(({ lines = [], hidden }) => !lines.some(Boolean) && !hidden)).toEqual([]);
      const withMode = git(folder, 'diff', '--summary', 'HEAD~1').match(/\d+\.txt/g) ?? [];
      const hasKind = (kind) => changes.filter(({ hidden }) => hidden?.some((each) => each.kind === kind));
      expect(
        hasKind('executable')
          .map(({ path }) => path)
          .sort(),
      ).toEqual(withMode.sort());
      for (const { kind } of changes.flatMap(({ hidden = [] }) => hidden)) kinds.add(kind);
    }),
    {
      seed: Number(process.env.PROPERTY_SEED ?? 1),
      numRuns: Number(process.env.PROPERTY_RUNS ?? 8),
      endOnFailure: true,
    },
  );
  expect([...kinds]).toEqual(expect.arrayContaining(['newline', 'executable', 'bom', 'lineEnds']));
});

describe('a work tree has the changes that git diff lists', () => {
  const changesIn = async (folder) => changesOf((await plan(folder, ['--diff', 'HEAD'])).stages[1]);

  test('in a sparse checkout', async () => {
    const folder = repository({ 'in/a.py': 'a\n', 'out/b.py': 'b\n' });
    git(folder, 'sparse-checkout', 'set', 'in');
    writeFiles(folder, { 'in/a.py': 'changed\n' });
    expect(await changesIn(folder)).toEqual(['changed in/a.py']);
  });

  test('with ident', async () => {
    const folder = repository({ '.gitattributes': '*.c ident\n', 'a.c': '/* $Id$ */\n', 'b.txt': 'b\n' });
    rmSync(join(folder, 'a.c'));
    git(folder, 'checkout', 'a.c');
    writeFiles(folder, { 'b.txt': 'changed\n' });
    expect(await changesIn(folder)).toEqual(['changed b.txt']);
  });

  test('with a clean filter, and says what it cannot know', async () => {
    const folder = repository({ '.gitattributes': '*.log filter=strip\n' });
    git(folder, 'config', 'filter.strip.clean', 'sed /output/d');
    commit(folder, { 'same.log': 'code\noutput\n', 'edited.log': 'code\noutput\n' });
    writeFiles(folder, { 'edited.log': 'other code\noutput\n' });
    const { stages, notices } = await plan(folder, ['--diff', 'HEAD']);
    expect(changesOf(stages[1])).toEqual(['changed edited.log']);
    expect(notices).toMatchObject([{ code: 'filtered', paths: ['edited.log'] }]);
  });
});

test('a submodule shows its two commits, and its changed lines', async () => {
  const folder = makeFolder({ '.gitmodules': '[submodule "lib"]\n\tpath = lib\n\turl = ./lib\n' });
  const lib = writeFiles(join(folder, 'lib'), { 'gear.c': 'int teeth = 12;\n', 'axle.c': 'int length;\n' });
  const first = commit(lib);
  commit(folder);
  git(folder, 'submodule', 'init');
  const second = commit(lib, { 'gear.c': 'int teeth = 16;\n' });
  commit(folder);
  const page = await review(folder, 'lib/gear.c');
  expect(await shown(page)).toMatch(
    new RegExp(`Submodule: .*${first.slice(0, 7)}.* → .*${second.slice(0, 7)}`),
  );
  expect([await marked(page, 'del'), await marked(page, 'ins')]).toEqual([
    ['int teeth = 12;'],
    ['int teeth = 16;'],
  ]);
});

test('a changed file that holds a secret is listed as changed and withheld, once', async () => {
  const versions = [1, 2].map((n) => ({ 'keys.txt': `${GITHUB_TOKEN}\n${n}\n`, 'a.py': `a = ${n}\n` }));
  const page = await review(repository(...versions));
  const rows = page.locator('[data-change]').filter({ hasText: 'keys.txt' });
  expect(await attributes(rows, 'data-change')).toEqual(['changed']);
  expect(await rows.textContent()).toMatch(/withheld/i);
});

test('a change past the cap on lines is shown', async () => {
  const text = Array.from({ length: 15_000 }, (_, at) => `${at + 1}\n`).join('');
  const folder = repository({ 'long.txt': text }, { 'long.txt': text.replace('\n14000\n', '\nchanged\n') });
  const page = await review(folder, 'long.txt');
  expect([await marked(page, 'del'), await marked(page, 'ins')]).toEqual([['14000'], ['changed']]);
  expect(await page.locator('[data-line="14000"]').textContent()).toBe('changed');
});

test('2,000 renamed and edited files are found as renames', async () => {
  const [before, after] = [{}, {}];
  for (let at = 0; at < 2_000; at++) {
    before[`old/a${at}.txt`] = linesOf(`n${at}_`, 8);
    Object.assign(after, { [`old/a${at}.txt`]: null, [`new/b${at}.txt`]: `${linesOf(`n${at}_`, 8)}more\n` });
  }
  const source = importHistory([{ files: before }, { files: after }]);
  const { stages } = await snapshot({ source, diff: 'c1..c2', dryRun: true });
  expect(stages[1].changes.filter(({ path, from }) => from === path.replace('new/b', 'old/a'))).toHaveLength(
    2_000,
  );
});

test('Ignore whitespace leaves the wrapper and the one edit, and is remembered with Side by side', async () => {
  const folder = repository(
    { 'Mill.cs': 'while (more)\n{\n    Weigh(10);\n    Crush();\n}\n' },
    {
      'Mill.cs': 'lock (gate)\n{\n    while (more)\n    {\n        Weigh(12);\n        Crush();\n    }\n}\n',
    },
  );
  const page = await review(folder, 'Mill.cs', { viewport: { width: 1700, height: 800 } });
  expect((await marked(page, 'del')).length).toBeGreaterThan(1);
  await button(page, 'Ignore whitespace').click();
  await expect.poll(() => marked(page, 'del')).toEqual(['    Weigh(10);']);
  expect((await marked(page, 'ins')).map((text) => text.trim())).toEqual([
    'lock (gate)',
    '{',
    'Weigh(12);',
    '}',
  ]);
  await button(page, 'Side by side').click();
  await page.reload();
  await page.locator('.ec-two-sides').waitFor();
  expect(await button(page, 'Ignore whitespace').getAttribute('aria-pressed')).toBe('true');
  expect(await marked(page, 'del')).toEqual(['    Weigh(10);']);
});

test('a moved block is marked at both ends, and each leads to the other', async () => {
  const [block, one, two] = [linesOf('moved', 3), linesOf('one', 6), linesOf('two', 6)];
  const folder = repository(
    { 'a.js': block + one, 'b.js': two },
    { 'a.js': one, 'b.js': `${two}${block}let fresh;\n` },
  );
  const paper = await snapshot({ source: folder, diff: 'HEAD~1', format: 'static', output: '-' });
  expect(paper.html).toMatch(/Lines 1-3: Moved to b\.js:7[^]*Lines 7-9: Moved from a\.js:1/);
  const page = await review(folder, 'b.js');
  expect(await attributes(page.locator('[data-moved]'), 'data-line')).toEqual(['7', '8', '9']);
  expect(await page.locator('[data-line="7"]').textContent()).toBe("const moved1 = 'moved 1';");
  await page.getByRole('link', { name: /Moved from .?a\.js:1/ }).click();
  await expect.poll(() => openPath(page)).toBe('a.js');
  expect(await attributes(page.locator('[data-moved]'), 'data-old-line')).toEqual(['1', '2', '3']);
  await page.getByRole('link', { name: /Moved to .?b\.js:7/ }).click();
  await expect.poll(() => attributes(page.locator('[data-selected]'), 'data-line')).toEqual(['7', '8', '9']);
});

test('a file that is ticked in two reviews of one repository stays ticked in both', async () => {
  const folder = repository({ 'a.py': '1\n' }, { 'a.py': '2\n' }, { 'a.py': '3\n' });
  const first = await build(folder, ['--diff', 'HEAD~2..HEAD~1']);
  const second = await build(folder, ['--diff', 'HEAD~1..HEAD']);
  const page = await open(first.output);
  const url = page.url();
  await page.getByRole('checkbox').first().check();
  await page.goto(new URL(`file://${second.output}`).href);
  expect(await page.getByRole('checkbox').first().isChecked()).toBe(false);
  await page.getByRole('checkbox').first().check();
  await page.goto(url);
  await expect.poll(() => page.getByRole('checkbox').first().isChecked()).toBe(true);
});
