import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diffTexts } from '../../src/analyse/diff/diff-texts.ts';
import { Lines } from '../../src/format/text/lines.ts';

const linesOf = (text) => text.split('\n').slice(0, new Lines(text).count);

test.each([
  ['', '', []],
  ['a', 'a\n', [[0, 1, 0, 1]]],
  ['', 'a\nb\n', [[0, 0, 0, 2]]],
  ['\n', '', [[0, 1, 0, 0]]],
  ['a\nb', 'a\nb\nc', [[2, 0, 2, 1]]],
  [
    'a\nb\nc\nd\n',
    'a\nx\ny\nc\n',
    [
      [1, 1, 1, 2],
      [3, 1, 4, 0],
    ],
  ],
])('%j to %j', (oldText, newText, hunks) => {
  expect(diffTexts(oldText, newText).hunks).toEqual(hunks);
});

test.each([
  ['const total = 1;', 'const total = 20;', ['1'], ['20']],
  ['call(first)', 'call(first, second)', [], [', second']],
  ['return some old value + offset;', 'return any new value + offset;', ['some old'], ['any new']],
  ['import a from "a";', 'while (true) {}', [], []],
  ['let size = 1;', '// unrelated\nlet size = 2;', ['1'], ['2']],
  ['let a = 1;\nlet b = 2;', 'let b = 3;', ['2'], ['3']],
  ['say("😀 größer")', 'say("😁 größer")', ['😀'], ['😁']],
  ['今日は晴れです', '今日は雨です', ['晴れ'], ['雨']],
  ['go()', '  go()', [], ['  ']],
])('marks the words from %j to %j', (oldText, newText, removed, added) => {
  const { oldWords, newWords } = diffTexts(oldText, newText);
  expect(oldWords.map((span) => oldText.slice(...span))).toEqual(removed);
  expect(newWords.map((span) => newText.slice(...span))).toEqual(added);
});

test('diffs a long file in which every line changed', () => {
  const text = (value) => Array.from({ length: 12_000 }, (_, index) => `item${index} = ${value};`).join('\n');
  const changes = diffTexts(text(1), text(2));
  expect(changes.hunks).toEqual([[0, 12_000, 0, 12_000]]);
  expect(changes.newWords).toHaveLength(12_000);
});

test('gives up after too many comparisons', () => {
  const [first, second] = ['a\n'.repeat(50_000), 'b\n'.repeat(50_000)];
  expect(diffTexts(first + second, second + first)).toBeUndefined();
});

test('the hunks turn the old lines into the new, and words lie in order within them', () => {
  const text = fc.array(fc.constantFrom('a', 'bb', ' ', '\n', '\n', '(', '😀'), {
    maxLength: 60,
    size: 'max',
  });
  fc.assert(
    fc.property(text, text, (oldParts, newParts) => {
      const [oldText, newText] = [oldParts.join(''), newParts.join('')];
      const { hunks, oldWords, newWords } = diffTexts(oldText, newText);
      const result = linesOf(oldText);
      for (const [oldStart, oldCount, newStart, newCount] of hunks.toReversed()) {
        result.splice(oldStart, oldCount, ...linesOf(newText).slice(newStart, newStart + newCount));
      }
      expect(result).toEqual(linesOf(newText));
      for (const [words, source, side] of [
        [oldWords, oldText, 0],
        [newWords, newText, 2],
      ]) {
        expect(words.flat()).toEqual(words.flat().sort((a, b) => a - b));
        for (const span of words) {
          const index = new Lines(source).numberAt(span[0]) - 1;
          expect(hunks.some((hunk) => hunk[side] <= index && index < hunk[side] + hunk[side + 1])).toBe(true);
          expect(source.slice(...span)).toMatch(/^[^\n]+$/);
        }
      }
    }),
    { seed: 7, numRuns: 500 },
  );
});
