import { describe, expect, test } from 'vitest';
import { Conventions } from '../../src/analyse/languages/conventions.ts';
import { compilePathPattern } from '../../src/analyse/languages/path-pattern.ts';
import { line, open, openFile, visit } from '../support/browser.js';
import { build, makeFolder } from '../support/cli.js';

const conventionsOf = (files) => new Conventions((path) => files[path]);

test.each([
  ['editorconfig', '*.c', 'a.c x/y/a.c .c', 'a.cc a.c/b'],
  ['editorconfig', '/*.c', 'a.c', 'x/a.c'],
  ['editorconfig', 'lib/**.js', 'lib/a.js lib/x/y/a.js', 'x/lib/a.js'],
  ['editorconfig', '{Makefile,*.{mk,go}}', 'Makefile x/a.mk a.go', 'makefile a.m'],
  ['editorconfig', '{a}.c', '{a}.c', 'a.c'],
  ['editorconfig', 'step{2..11}.?', 'step2.c step11.h', 'step1.c step12.c step2.cc'],
  ['editorconfig', '[!a-c]\\*', 'd*', 'b* dd'],
  ['git', '*.[ch]', 'a.c x/a.h', 'a.o'],
  ['git', 'docs/**', 'docs/a docs/x/a', 'x/docs/a docs'],
  ['git', 'a/**/b', 'a/b a/x/y/b', 'ab a/xb'],
  ['git', 'lib/**.js', 'lib/a.js', 'lib/x/a.js'],
  ['git', '*.{c,h}', 'a.{c,h}', 'a.c'],
  ['git', 'docs', 'x/docs', 'docs/a'],
  ['git', `${'*a'.repeat(40)}b`, `${'a'.repeat(80)}b`, 'a'.repeat(80)],
])('the %s pattern %s', (dialect, pattern, matching, others) => {
  const paths = `${matching} ${others}`.split(' ');
  expect(paths.filter(compilePathPattern(pattern, dialect))).toEqual(matching.split(' '));
});

test('the nearest .editorconfig and its last section set the tab width', () => {
  const conventions = conventionsOf({
    '.editorconfig': '[*]\nindent_size = 2\n; tab_width = 5\n[*.c]\nTab_Width=8\n[big.c]\ntab_width = 900',
    'unset/.editorconfig': '[*]\ntab_width = unset\nindent_size = tab',
    'own/.editorconfig': 'root = true\n[*.go]\ntab_width = 3',
  });
  const widths = { 'a.js': 2, 'x/a.c': 8, 'big.c': 2, 'own/a.go': 3 };
  for (const path of [...Object.keys(widths), 'unset/a.c', 'own/a.c'])
    expect(conventions.tabWidth(path), path).toBe(widths[path]);
});

describe('in a snapshot', () => {
  const files = {
    '.editorconfig': '[*.c]\ntab_width = 8\n',
    '.gitattributes': [
      '*.inc text linguist-language=PHP',
      '*.tsx linguist-language=TypeScript',
      '"my init" linguist-language=Emacs-Lisp',
      'notes.js linguist-language=Text',
      'b.go linguist-language=Nothing-Known',
      '# a.c linguist-language=Rust',
    ].join('\r\n'),
    'pascal/.gitattributes': '*.inc linguist-language=Pascal\nundone.inc -linguist-language',
    'embedacode.json': JSON.stringify({ languages: { 'stated.inc': 'sql' } }),
    ...Object.fromEntries(
      [
        ...['a.c', 'b.go', 'a.inc', 'a.tsx', 'my init', 'notes.js'],
        ...['pascal/a.inc', 'pascal/undone.inc', 'stated.inc', 'undone.inc'],
      ].map((path) => [path, `\t${path}\n`]),
    ),
  };
  const tabSize = (locator) => locator.evaluate((element) => getComputedStyle(element).tabSize);

  test('languages follow .gitattributes, and the viewer follows the tab width', async () => {
    const { output, report } = await build(makeFolder(files), ['--strict']);
    const languages = Object.fromEntries(report.files.map(({ path, language }) => [path, language]));
    expect(languages).toMatchObject({
      'a.c': 'c',
      'a.inc': 'php',
      'a.tsx': 'tsx',
      'b.go': 'go',
      'my init': 'lisp',
      'notes.js': 'plain',
      'pascal/a.inc': 'pascal',
      'stated.inc': 'sql',
    });
    expect(['php', 'pascal']).not.toContain(languages['pascal/undone.inc']);
    const page = await open(output);
    await openFile(page, 'a.c', 1);
    expect(await tabSize(line(page, 1))).toBe('8');
    await openFile(page, 'b.go', 1);
    expect(await tabSize(line(page, 1))).toBe('4');
  });

  test('the static format follows the tab width', async () => {
    const { output } = await build(makeFolder(files), ['--format', 'static']);
    const page = await visit(output);
    expect(await tabSize(line(page, 1).filter({ hasText: /^\sa\.c$/ }))).toBe('8');
    expect(await tabSize(line(page, 1).filter({ hasText: /^\sb\.go$/ }))).toBe('4');
  });
});
