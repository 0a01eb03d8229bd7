import { expect, test } from 'vitest';
import { annotate } from './support.js';

const TEXT = 'one\ntwo a/b\nthree (x)\n😀 four\nfive\nOne\n';
const mark = (kind, first, last = first) => ({ kind, lines: [first, last] });

test.each([
  [{}, {}],
  [{ description: 'only this', marks: ' ' }, {}],
  [{ marks: '{1, 3-4} {5}' }, { marks: [mark('highlight', 1), mark('highlight', 3, 5)] }],
  [{ marks: 'del={2}ins=1, focus={1-2}' }, { marks: [mark('focus', 1, 2), mark('ins', 1), mark('del', 2)] }],
  [
    { marks: 'error={1} warning={2} info={3} mark={4}' },
    { marks: [mark('error', 1), mark('warning', 2), mark('info', 3), mark('highlight', 4)] },
  ],
  [
    { marks: '/^one/i' },
    {
      words: [
        [0, 3],
        [35, 38],
      ],
    },
  ],
  [{ marks: String.raw`/a\/b/ /[/]b/` }, { words: [[8, 11]] }],
  [
    { marks: `"(x)" 'two a'` },
    {
      words: [
        [4, 9],
        [18, 21],
      ],
    },
  ],
  [
    { marks: 'collapse={2-3,5}' },
    {
      folds: [
        [2, 3],
        [5, 5],
      ],
    },
  ],
  [
    { lines: 3 },
    {
      folds: [
        [1, 2],
        [4, 6],
      ],
    },
  ],
  [{ lines: '4-6,1', marks: 'collapse={3-4}' }, { folds: [[2, 4]] }],
  [{ lines: '1-6' }, {}],
  [
    {
      notes: [
        { lines: '2-3', text: 'b' },
        { lines: 1, text: 'a' },
      ],
    },
    {
      notes: [
        { lines: [1, 1], text: ['a'] },
        { lines: [2, 3], text: ['b'] },
      ],
    },
  ],
])('%j', (listed, annotations) => {
  expect(annotate(TEXT, listed)).toMatchObject({ warnings: [] });
  expect(annotate(TEXT, listed).annotations).toStrictEqual(annotations);
});

test.each([
  [{ lines: '2:5-2:7' }, 'a/b'],
  [{ lines: '2:5-3:2' }, 'a/b\nth'],
  [{ lines: '2-3', columns: '5-2' }, 'a/b\nth'],
  [{ lines: 4, columns: 1 }, '😀'],
  [{ lines: '4:3' }, 'f'],
])('a note at %j is pinned to %j', (note, expected) => {
  const { annotations, warnings } = annotate(TEXT, { notes: [{ ...note, text: '' }] });
  expect(TEXT.slice(...annotations.notes[0].span)).toBe(expected);
  expect(warnings).toEqual([]);
});

test.each([
  [
    { marks: '{5-9}' },
    'marks: lines 5-9 go past the end of a.txt, which has 6 lines',
    { marks: [mark('highlight', 5, 6)] },
  ],
  [{ marks: 'ins={7}' }, 'marks: line 7 is past the end', {}],
  [{ marks: '/six/' }, 'marks: /six/ matches nothing in a.txt', {}],
  [{ marks: '/^/' }, 'marks: /^/ matches nothing', {}],
  [{ lines: '8-9' }, 'lines: lines 8-9 go past', {}],
  [{ notes: [{ lines: 9, text: '' }] }, 'notes.0.lines: line 9', {}],
  [
    { notes: [{ lines: '6:2-7:1', text: '' }] },
    'notes.0.lines: lines 6-7',
    { notes: [{ lines: [6, 6], span: [36, 38], text: [''] }] },
  ],
  [
    { notes: [{ lines: 1, columns: '2-9', text: '' }] },
    'notes.0.columns: column 9',
    { notes: [{ lines: [1, 1], span: [1, 3], text: [''] }] },
  ],
  [
    { notes: [{ lines: '1:8-1:9', text: '' }] },
    'notes.0.lines: column 8',
    { notes: [{ lines: [1, 1], text: [''] }] },
  ],
])('%j warns, and keeps what remains', (listed, message, remains) => {
  const { annotations, warnings } = annotate(TEXT, listed);
  expect(warnings).toEqual([
    { code: 'bad-mark', path: 'a.txt', message: expect.stringContaining(`files.0.${message}`) },
  ]);
  expect(annotations).toStrictEqual(remains);
});

test.each([
  [{ marks: 'fokus={1}' }, 'marks: "fokus" is not a mark. Did you mean "focus"?'],
  [{ marks: '{1} {2' }, 'marks: cannot read the marks from "{2" on.'],
  [{ marks: '{4-2}' }, 'marks: "4-2" is not a range'],
  [{ marks: '{0}' }, 'marks: "0" is not a range'],
  [{ marks: '/f(/' }, 'marks: the pattern /f(/ is broken: Unterminated group.'],
  [{ marks: '/a[/' }, 'marks: the pattern /a[/ is broken'],
  [{ marks: 'del="one"' }, 'marks: del= takes lines'],
  [{ lines: 'ten' }, 'lines: "ten" is not a range'],
  [{ outputLines: '1,,2' }, 'outputLines: "" is not a range'],
  [{ notes: [{ lines: '1:3-1:2', text: '' }] }, 'notes.0.lines: "1:3-1:2" is not a range of characters'],
  [{ notes: [{ lines: 1, columns: '0-2', text: '' }] }, 'notes.0.columns: "0-2" is not a range of columns'],
  [{ notes: [{ lines: '1:1', columns: 2, text: '' }] }, 'notes.0.columns: "1:1" has columns already'],
])('%j is an error', (listed, message) => {
  expect(() => annotate(TEXT, listed)).toThrow(
    expect.objectContaining({ code: 'bad-manifest', message: expect.stringContaining(`files.0.${message}`) }),
  );
});

test('gives up on a pattern that never ends, and keeps the other marks', () => {
  const { annotations, warnings } = annotate(`${'a'.repeat(80)}!`, { marks: '/(a+)+$/ {1}' });
  expect(annotations).toEqual({ marks: [mark('highlight', 1)] });
  expect(warnings.map((warning) => warning.code)).toEqual(['time-budget']);
});
