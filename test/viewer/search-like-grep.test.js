import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findHits, findPlainHits } from '../../src/viewer/find/find-hits.ts';
import { searchPattern } from '../../src/viewer/find/search-pattern.ts';

const texts = fc.string({ unit: fc.constantFrom(...'aabB_1@-. \t\n\n\n'), maxLength: 80, size: 'max' });

/** What JavaScript and grep's extended syntax read alike. */
const atoms = fc.constantFrom(...String.raw`a b B @ - . \. \s \S \w \W [^a] [ab] (a|ab) (b\s|@)`.split(' '));
const pieces = fc.tuple(atoms, fc.constantFrom('', '', '*', '+', '?')).map((piece) => piece.join(''));
const patterns = fc
  .tuple(fc.constantFrom('', '^'), fc.array(pieces, { maxLength: 3 }), fc.constantFrom('', '$'))
  .map(([start, middle, end]) => start + middle.join('') + end)
  .filter(Boolean);
const words = fc.string({ unit: fc.constantFrom(...'abB@-. '), minLength: 1, maxLength: 3 });

function ourLines(text, query, switches) {
  const hits = (switches.regex ? findHits : findPlainHits)(text, searchPattern(query, switches), Infinity);
  for (const span of hits) expect(text.slice(...span)).not.toContain('\n');
  return hits.map(([start]) => text.slice(0, start).split('\n').length);
}

/** grep's rule, by brute force: some stretch of the line matches, and for a whole word has no letter beside it. */
function oracleLines(text, query, { regex, matchCase, wholeWord }) {
  const fold = (each) => (matchCase ? each : each.toLowerCase());
  const inner = regex && new RegExp(`^(?:${query.replace(/^\^|\$$/g, '')})$`, matchCase ? '' : 'i');
  const matches = (line, start, end) => {
    if (wholeWord && /\w/.test(line.charAt(start - 1) + line.charAt(end))) return false;
    if (!regex) return fold(line.slice(start, end)) === fold(query);
    if ((query.startsWith('^') && start > 0) || (query.endsWith('$') && end < line.length)) return false;
    return inner.test(line.slice(start, end));
  };
  const lines = text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines.flatMap((line, index) => {
    const offsets = [...Array(line.length + 1).keys()];
    const isHit = offsets.some((start) => offsets.slice(start).some((end) => matches(line, start, end)));
    return isHit ? index + 1 : [];
  });
}

test.each([
  ['a regular expression', patterns, true],
  ['plain text', words, false],
])("%s finds the lines that grep's rule gives", (_, queries, regex) => {
  fc.assert(
    fc.property(texts, queries, fc.boolean(), fc.boolean(), (text, query, matchCase, wholeWord) => {
      const switches = { regex, matchCase, wholeWord };
      expect(ourLines(text, query, switches)).toEqual(oracleLines(text, query, switches));
    }),
    { seed: 20, numRuns: 1_500 },
  );
});

test.each([
  ['^.$', false, '😀\nab\n', [1]],
  ['a.b', false, 'a\u2028b\n', [1]],
  ['^b', false, 'a\u2028b\n', []],
  ['caf', true, 'café\ncaf é\n', [2]],
  [String.raw`caf\-?`, true, 'café\ncaf é\n', [2]],
  [String.raw`f\(\) {`, false, 'f() {\n', [1]],
  [String.raw`\p{Greek}|a`, false, '', SyntaxError],
  ['a)(b', true, '', SyntaxError],
])('the pattern %s, as a whole word: %s', (query, wholeWord, text, expected) => {
  const find = () => ourLines(text, query, { regex: true, matchCase: true, wholeWord });
  if (Array.isArray(expected)) expect(find()).toEqual(expected);
  else expect(find).toThrow(expected);
});
