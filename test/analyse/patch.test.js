import fc from 'fast-check';
import { expect, test } from 'vitest';
import { highlightPatch } from '../../src/analyse/highlight/highlight-patch.ts';
import { forEachRun } from '../../src/format/text/token-runs.ts';
import { extensionOf } from '../../src/format/base/tree-path.ts';
import { tokensOf } from './support.js';

const LANGUAGES = { js: 'javascript', sql: 'sql', py: 'python' };
const highlightFile = (code, path) =>
  LANGUAGES[extensionOf(path)] && tokensOf(code, LANGUAGES[extensionOf(path)]);

function stylesOf(tokens) {
  const styles = [];
  forEachRun(tokens, (style, start, end) => styles.push(...Array(end - start).fill(style)));
  return styles;
}

const header = (name) => `--- a/${name}\n+++ b/${name}\n`;
const [DELETED, INSERTED] = ['deleted-sign deleted>line', 'inserted-sign inserted>line'];

test.each([
  [
    'both sides',
    `${header('a.js')}@@ -1,2 +1,2 @@\n if (a)\n-var b;\n+let b;\n`,
    {
      '--- a': 'coord',
      '@@': 'coord',
      if: 'unchanged>line>keyword',
      var: `${DELETED}>keyword`,
      '+let': 'inserted-sign inserted>prefix inserted',
      let: `${INSERTED}>keyword`,
    },
  ],
  [
    'a comment that only one side opens',
    `${header('a.js')}@@ -1,2 +1,3 @@\n+/*\n-var b;\n+let b;\n end */`,
    { var: `${DELETED}>keyword`, let: `${INSERTED}>comment`, end: 'unchanged>line>comment' },
  ],
  [
    'lines of a hunk that look like a header',
    `${header('a.sql')}@@ -1 +1 @@\n--- old.py\n+++ new.py\n@@ -5 +5 @@\n-SELECT 1\n+x\n${header('b.py')}@@ -0,0 +1 @@\n+def f(): 1\n`,
    {
      'old.py': `${DELETED}>comment`,
      SELECT: `${DELETED}>keyword`,
      '--- a/b.py': 'coord',
      def: `${INSERTED}>keyword`,
    },
  ],
  [
    'a mail',
    `From ${'a'.repeat(40)} Mon Sep 17 00:00:00 2001\nSubject: Fix\n\n- item\n---\n a.js | 1 +\n\n` +
      `diff --git a/a.js b/a.js\n${header('a.js')}@@ -1 +1 @@\n-var a\n\\ No newline at end of file\n+let a\n-- \n2.40.0\n`,
    { '- item': '', '-- \n2': '', let: `${INSERTED}>keyword`, '+++': 'coord' },
  ],
  [
    'a removed file',
    '--- "a/\\303\\274 x.js"\t2020-01-01\n+++ /dev/null\n@@ -1 +0,0 @@\n-var a\n',
    { var: `${DELETED}>keyword` },
  ],
  ['a backup', '--- a.js\n+++ a.js.new\n@@ -1 +1 @@\n-var a\n+let a\n', { let: `${INSERTED}>keyword` }],
  ['stripped context', `${header('a.js')}@@ -1,3 +1,2 @@\n a\n\n-var a\n`, { var: `${DELETED}>keyword` }],
  [
    'wrong counts',
    `${header('a.js')}@@ -1 +1 @@\n a\n+let a\n@@ -1,9 +1,9 @@\n b\n${header('b.py')}@@ ... @@\n+def f(): 1\n`,
    { let: `${INSERTED}>keyword`, def: `${INSERTED}>keyword` },
  ],
  ['no @@ line', `${header('a.js')}-var a\n+let a\n`, { let: `${INSERTED}>keyword` }],
])('highlights %s', (_, text, expected) => {
  const styles = stylesOf(highlightPatch(text, tokensOf(text, 'diff'), highlightFile));
  expect(Object.fromEntries(Object.keys(expected).map((part) => [part, styles[text.indexOf(part)]]))).toEqual(
    expected,
  );
});

test('keeps the tokens of Prism for a language without a grammar', () => {
  const text = `diff --git a/a.x b/a.x\n${header('a.x')}@@ -1,2 +1,2 @@\n a\n-b\n+c\n`;
  const tokens = tokensOf(text, 'diff');
  expect(stylesOf(highlightPatch(text, tokens, highlightFile))).toEqual(stylesOf(tokens));
});

test('covers exactly what the tokens of the diff cover', () => {
  const line = fc.constantFrom(
    '--- a.js',
    '+++ a.js',
    '@@ -1,2 +1,2 @@',
    '@@',
    '-/* a',
    '+`b',
    ' */ `',
    '',
    '+',
    '\\',
    'x',
  );
  fc.assert(
    fc.property(fc.array(line, { maxLength: 20, size: 'max' }), fc.nat(200), (lines, cap) => {
      const text = lines.join('\n');
      const tokens = highlightPatch(text, tokensOf(text.slice(0, cap), 'diff'), highlightFile);
      expect(stylesOf(tokens)).toHaveLength(Math.min(cap, text.length));
    }),
    { seed: 6, numRuns: 500 },
  );
});
