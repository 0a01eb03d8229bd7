import { beforeAll, expect, test } from 'vitest';
import { withSnapshot } from '../../src/core/pack/read-snapshot.ts';
import { plainText } from '../../src/format/documents/rich-text.ts';
import { build, makeFolder } from '../support/cli.js';

const STEPS = [
  { description: '### The `main` loop\nIt runs.' },
  { description: '# See [the guide](https://example.com)\nMore.' },
  { description: 'First words.\n\n# Later' },
  { title: 'Own', description: '# Heading' },
];

let built;
beforeAll(async () => {
  const folder = makeFolder({
    'a.js': '',
    'b.js': '',
    'deep/y.js': '',
    'deep/z.js': '',
    'main.tour': JSON.stringify({ steps: STEPS.map((step) => ({ ...step, file: 'a.js' })) }),
    'embedacode.json': JSON.stringify({ tour: [{ file: './deep/z.js' }, { file: 'deep\\y.js' }] }),
  });
  built = await build(folder, ['--max-files', '3']);
});

test('a step without a title is named by the heading that it starts with', async () => {
  const { steps } = await withSnapshot(built.output, ({ reader }) => reader.index.tours[1]);
  expect(steps.map(({ title, text }) => [title, plainText(text)])).toEqual([
    ['The main loop', 'It runs.'],
    ['See the guide', 'See the guideMore.'],
    [undefined, 'First words.Later'],
    ['Own', 'Heading'],
  ]);
});

test("a step's file stays in the tree however it is spelled", () => {
  const inTree = built.report.files.filter(({ view }) => view !== 'unlisted').map(({ path }) => path);
  expect(inTree).toEqual(['a.js', 'deep/y.js', 'deep/z.js']);
});
