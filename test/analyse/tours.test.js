import { describe, expect, test } from 'vitest';
import { buildTours } from '../../src/analyse/tours/build-tours.ts';
import { isTourFile } from '../../src/analyse/tours/is-tour-file.ts';
import { NODE_HOST } from '../../src/core/run/node-host.ts';
import { highlight, outline, placed } from './support.js';

const APP = 'import a;\n\nexport default a; // CT1.1\nend\n';
const FILES = { 'src/app.ts': APP, 'logo.png': undefined };

async function build(steps, stages = { Only: FILES }) {
  const warnings = [];
  const tours = await buildTours({
    title: 'Lesson',
    steps: steps.map((step, index) => placed(step, `tour.${index}`)),
    stages: Object.entries(stages).map(([title, files]) => ({
      title,
      files: new Map(
        Object.entries(files).map(([path, text]) => [path, () => text && { path, text, language: 'plain' }]),
      ),
    })),
    highlight,
    host: NODE_HOST,
    advise: () => {},
    warn: (warning) => warnings.push(warning),
  });
  return { tours, warnings };
}

function buildFound(tours) {
  const files = Object.entries(tours).map(([name, tour]) => [`.tours/${name}.tour`, JSON.stringify(tour)]);
  return build([], { Only: { ...FILES, ...Object.fromEntries(files) } });
}

const file = 'src/app.ts';
const stepWarning = (message) =>
  expect.objectContaining({ code: 'tour-step', message: expect.stringContaining(message) });

test.each([
  ['.tours/a.tour', true],
  ['.tours/deep/a.json', true],
  ['.vscode/tours/a.tour', true],
  ['.github/tours/a.tour', true],
  ['main.tour', true],
  ['.tour', true],
  ['.tours/shot.png', false],
  ['src/main.tour', false],
  ['a.tour', false],
])('isTourFile(%j) is %j', (path, expected) => {
  expect(isTourFile(path)).toBe(expected);
});

describe('the manifest', () => {
  test('makes no tour without steps', async () => {
    expect(await build([])).toEqual({ tours: [], warnings: [] });
  });

  test.each([
    [{ title: 'Hello' }, { title: 'Hello' }],
    [
      { file: '.\\src\\app.ts', lines: '2-3', stage: 1 },
      { file, lines: [2, 3] },
    ],
    [
      { file, pattern: '^\\s*export' },
      { file, lines: [3, 3] },
    ],
    [
      { file, pattern: 'export[^]*end\\n' },
      { file, lines: [3, 4] },
    ],
    [{ file: 'src/' }, { folder: 'src' }],
    [{ file: 'logo.png' }, { file: 'logo.png' }],
    [
      { title: 'T', file: 'app.ts' },
      { title: 'T' },
      'Step 1 ("T") of "Lesson", at tour.0.file: app.ts is not in the snapshot. Did you mean "src/app.ts"?',
    ],
    [{ file: '../up.ts' }, {}, '../up.ts is not in the snapshot'],
    [
      { file, lines: '3-9' },
      { file, lines: [3, 4] },
      'tour.0.lines: lines 3-9 go past the end of src/app.ts, which has 4 lines',
    ],
    [{ file, pattern: 'gone' }, { file }, 'tour.0.pattern: /gone/ matches nothing in src/app.ts'],
    [{ file: 'logo.png', lines: 1 }, { file: 'logo.png' }, 'logo.png is binary'],
    [{ lines: 1 }, {}, 'names none'],
    [{ file, stage: 2 }, { file }, 'tour.0.stage: there is no stage 2'],
  ])('%j', async (step, expected, warning) => {
    expect(await build([step])).toStrictEqual({
      tours: [{ title: 'Lesson', steps: [{ text: [], ...expected }] }],
      warnings: warning ? [stepWarning(warning)] : [],
    });
  });

  test.each([
    [{ file, pattern: '(' }, 'tour.0.pattern: the pattern /(/ is broken'],
    [{ file, lines: '3-1' }, 'tour.0.lines: "3-1" is not a range'],
  ])('%j is an error', async (step, message) => {
    await expect(build([step])).rejects.toThrow(
      expect.objectContaining({ code: 'bad-manifest', message: expect.stringContaining(message) }),
    );
  });

  test('gives every step a stage', async () => {
    const found = JSON.stringify({ title: 'Found', steps: [{ file: 'a' }] });
    const stages = {
      Start: { a: '', old: '' },
      Middle: { a: '', b: '' },
      Done: { a: '', b: '', '.tour': found },
    };
    const steps = [
      {},
      { file: 'b' },
      { file: 'a' },
      { stage: 'Done' },
      {},
      { file: 'old' },
      { stage: 2, file: 'old' },
      { stage: 'Dome' },
    ];
    const { tours, warnings } = await build(steps, stages);
    expect(tours.map((tour) => tour.steps.map((step) => step.stage))).toEqual([
      [0, 1, 1, 2, 2, 0, 1, 1],
      [2],
    ]);
    expect(warnings).toEqual([
      stepWarning('old is not in stage "Middle"'),
      stepWarning('Did you mean "Done"?'),
    ]);
  });
});

describe('CodeTour', () => {
  const selection = (...ends) => ({
    start: { line: ends[0], character: ends[1] },
    end: { line: ends[2], character: ends[3] },
  });

  test.each([
    [
      { file, line: 3, pattern: 'end', commands: ['run'], when: 'false' },
      { file, lines: [3, 3] },
    ],
    [
      { file, line: 4, selection: selection(3, 8, 3, 15) },
      { file, lines: [3, 3], span: [18, 25] },
    ],
    [
      { file, selection: selection(4, 1, 5, 1) },
      { file, lines: [4, 4], span: [38, 41] },
    ],
    [
      { file, selection: selection(1, 2, 1, 2) },
      { file, lines: [1, 1] },
    ],
    [
      { file, pattern: '^end$' },
      { file, lines: [4, 4] },
    ],
    [{ file }, { file, lines: [3, 3] }],
    [
      { file, line: '2' },
      { file, lines: [2, 2] },
    ],
    [{ directory: './src', line: 1 }, { folder: 'src' }],
    [{ directory: '.' }, {}],
    [{ uri: 'https://example.com', line: 2, title: 7 }, {}],
    [null, {}],
    [
      { file, line: 9 },
      { file },
      'Step 1 of "1 - T", at .tours/t.tour (steps[0]): line 9 is past the end of src/app.ts',
    ],
    [{ file, pattern: '(' }, { file }, '/(/, for src/app.ts, is not a regular expression'],
    [{ directory: 'scr' }, {}, 'scr is not in the snapshot. Did you mean "src"?'],
  ])('%j', async (step, expected, warning) => {
    const { tours, warnings } = await buildFound({ t: { title: '1 - T', steps: [step] } });
    expect(tours[0].steps).toStrictEqual([{ text: [], ...expected }]);
    expect(warnings).toEqual(warning ? [stepWarning(warning)] : []);
  });

  test('orders and chains tours', async () => {
    const steps = [{}];
    const { tours, warnings } = await buildFound({
      a: { title: 'Extra', steps, nextTour: 'Gone' },
      b: { title: '10 - Ten', steps },
      c: { title: '9 - Nine', steps },
      d: { title: 'Main', steps, isPrimary: true, nextTour: 'Extra' },
    });
    expect(tours.map(({ title, next }) => [title, next])).toEqual([
      ['Main', 3],
      ['9 - Nine', 2],
      ['10 - Ten', undefined],
      ['Extra', undefined],
    ]);
    expect(warnings).toEqual([stepWarning('The nextTour of .tours/a.tour is "Gone"')]);
  });

  test.each([
    [
      '[#2] [*on*][#1] [#3] `[#2]`',
      '<p><a tour=0 step=1>#2</> <a tour=0 step=0><em>on</></> [#3] <code>[#2]</></>',
    ],
    [
      '[Routing] [see][2 - Routing#2] [Other]',
      '<p><a tour=1 step=0>Routing</> <a tour=1 step=1>see</> [Other]</>',
    ],
    ['[app](./src/app.ts) ![logo](logo.png)', '<p><a file=src/app.ts>app</> <img alt=logo file=logo.png></>'],
    ['[Run](command:a.b?["npm test", [1]]) [Go](command:codetour.navigateToStep?2)', '<p>Run Go</>'],
    ['Try:\r\n>> echo *a*\r\n```\n>> kept\n```', '<p>Try:</><pre tokens=yes>echo *a*</><pre>>> kept</>'],
  ])('renders %j', async (description, expected) => {
    const { tours } = await buildFound({
      a: { title: '1 - Start', steps: [{ description }, {}] },
      b: { title: '2 - Routing', steps: [{}, {}] },
    });
    expect(outline(tours[0].steps[0].text)).toBe(expected);
  });

  test.each([
    ['{\n"steps": [}', 'it is not JSON (value expected on line 2)'],
    ['[]', 'it has no steps'],
    [undefined, 'it is not text'],
    ['['.repeat(100_000), 'it cannot be parsed'],
  ])('warns of unreadable file %#, and reads the others', async (text, reason) => {
    const { tours, warnings } = await build([], {
      Only: { '.tour': text, 'main.tour': '// note\n{"steps": [{},],}' },
    });
    expect(tours).toEqual([{ title: 'main', steps: [{ text: [] }] }]);
    expect(warnings).toEqual([
      { code: 'tour-unreadable', path: '.tour', message: expect.stringContaining(reason) },
    ]);
  });

  test('stops trying patterns that never end', async () => {
    const steps = Array(3).fill({ file: 'a', pattern: '(a+)+$' });
    const { warnings } = await build([], {
      Only: { a: `${'a'.repeat(80)}!`, '.tour': JSON.stringify({ steps }) },
    });
    expect(warnings).toEqual(['took too long on a', 'took too long on a', 'was not tried'].map(stepWarning));
  });
});
