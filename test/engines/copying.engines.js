import { beforeAll, expect, test } from 'vitest';
import { build, commit, makeFolder, writeFiles } from '../support/cli.js';
import { numbered, withManifest } from '../support/samples.js';
import { button, field, line, open } from './driver/index.js';

const FILES = {
  'long.js': numbered(700),
  'noted.js': numbered(4),
  'folded.js': 'first();\nif (a) {\n  inner();\n}\nlast();\n',
  'excerpt.js': numbered(30),
  'notations.js': 'old(); // [!code --]\nfresh(); // [!code ++]\nend();\n',
  'run.sh-session': '$ ls\na.txt\nb.txt\n$ pwd\n',
};
const MANIFEST = {
  notations: true,
  files: [
    { path: 'noted.js', notes: [{ lines: '2', text: 'A note.' }] },
    { path: 'excerpt.js', lines: '1-2', notes: [{ lines: '20', text: 'Far.' }] },
  ],
};
let project, diff;

beforeAll(async () => {
  project = (await build(makeFolder(withManifest(FILES, MANIFEST)))).output;
  const folder = makeFolder();
  commit(folder, { 'a.js': 'one();\nold();\nolder();\nthree();\n' }, 'v1');
  writeFiles(folder, { 'a.js': 'one();\ntwo();\nthree();\n' });
  diff = (await build(folder, ['--diff', 'v1'])).output;
});

async function expectCopy(page, text) {
  await page.press('Mod+c');
  await expect.poll(() => page.clipboard()).toBe(text);
}

test('select-all takes a long file to its last line', async () => {
  const page = await open(project, { hash: '#file=long.js' });
  await page.press('Mod+a');
  await expectCopy(page, numbered(700).trimEnd());
});

test.each([
  ['a note', 'noted.js', [2, 'line2'], [3, 'line3'], 'line2 = 2;\nconst line3'],
  ['hidden lines', 'excerpt.js', [2, 'const'], [20, ';'], numbered(20).slice(numbered(1).length, -1)],
  ['notations', 'notations.js', [1, 'old'], [3, 'end'], 'fresh();\nend'],
  ['output', 'run.sh-session', [1, 'ls'], [4, 'pwd'], 'ls\npwd'],
  ['nothing but output', 'run.sh-session', [2, 'txt'], [3, 'b'], 'txt\nb'],
])('a selection across %s gives the code', async (_, file, [first, from], [last, to], text) => {
  const page = await open(project, { hash: `#file=${file}` });
  await page.select([line(first), from], [line(last), to]);
  await expectCopy(page, text);
});

test('a selection across a fold, made upwards, includes what is folded', async () => {
  const page = await open(project, { hash: '#file=folded.js' });
  await page.click(button('Fold line 2'));
  await page.select([line(5), '('], [line(1), 'first']);
  await expectCopy(page, '();\nif (a) {\n  inner();\n}\nlast');
});

test('a selection in a diff gives the new version, unless it holds only the old', async () => {
  const page = await open(diff);
  await page.select([line(1), 'one'], [line(3), 'three']);
  await expectCopy(page, 'one();\ntwo();\nthree');
  await page.click(line(1));
  await page.select(['[data-old-line="3"]', 'older'], [line(3), ';']);
  await expectCopy(page, 'two();\nthree();');
  await page.click(line(1));
  await page.select(['[data-old-line="2"]', 'old'], ['[data-old-line="3"]', 'older']);
  await expectCopy(page, 'old();\nolder');
});

test('text that is selected in a field is copied as it is', async () => {
  const page = await open(project, { hash: '#file=noted.js' });
  await page.press('Mod+a');
  await page.click(field('Go to file'));
  await page.type('long');
  await page.press('Mod+a');
  await expectCopy(page, 'long');
});
