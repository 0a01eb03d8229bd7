import { describe, expect, test } from 'vitest';
import { Lines } from '../../src/format/text/lines.ts';
import { currentDefinition, enclosingDefinitions } from '../../src/viewer/features/outline/outline-state.ts';
import { describeDefinition } from '../../src/viewer/features/symbols/describe-definition.ts';
import { matchSymbols } from '../../src/viewer/features/symbols/match-symbols.ts';

test.each([
  [
    'java',
    'method',
    '  /** Finds it.\n   * @param id its key */\n  @Override\n  Pet tide(int id) {\n',
    '  Pet tide(int id)'.trim(),
    'Finds it.\n@param id its key',
  ],
  [
    'python',
    'function',
    'def tide(a,\n         b={}):\n    """High.\n\n    And low.\n    """\n',
    'def tide(a,\n         b={}):',
    'High.\n\nAnd low.',
  ],
  ['python', 'function', '# Above.\n@cache\ndef tide():\n    pass\n', 'def tide():', 'Above.'],
  ['rust', 'function', '/// Rises.\n#[inline]\npub fn tide() -> u8 { 1 }\n', 'pub fn tide() -> u8', 'Rises.'],
  [
    'csharp',
    'method',
    '/// <summary>\n/// Rises.\n/// </summary>\n[Pure]\nint tide() => 1;\n',
    'int tide() => 1;',
    'Rises.',
  ],
  ['go', 'method', '// Far.\n\nfunc (s *Sea) tide(h int) {\n', 'func (s *Sea) tide(h int)', ''],
  ['c', 'function', '#include <a.h>\nint tide(void);\n', 'int tide(void);', ''],
  ['c', 'function', 'int a; /* of a */\nint tide(void);\n', 'int tide(void);', ''],
  [
    'java',
    'field',
    '/** <p>A {@link Sea}. */\n@Join(a = "b",\n  c = @D("e"))\n@F\nint tide;\n',
    'int tide;',
    'A Sea.',
  ],
  ['java', 'field', '/** Not its. */\n@A(1)\nint b = f(\n2);\nint tide;\n', 'int tide;', ''],
  [
    'csharp',
    'method',
    '/// <param name="a">A <see cref="Sea"/></param>\nint tide(Sea a);\n',
    'int tide(Sea a);',
    '@param a A Sea',
  ],
  ['c', 'function', '/* Rises. */\nstatic int *\ntide(void)\n{\n', 'tide(void)', 'Rises.'],
  ['lua', 'function', '--- Rises.\nlocal function tide()\n', 'local function tide()', 'Rises.'],
  ['bash', 'function', '#!/bin/sh\ntide() {\n', 'tide()', ''],
  ['typescript', 'constant', '// Feet.\nconst tide = { a: 1 };\n', 'const tide = { a: 1 };', 'Feet.'],
  ['typescript', 'parameter', '// Of f.\nfunction f(tide) {\n', 'function f(tide) {', ''],
])('the signature and comment of a %s %s', (language, kind, text, signature, doc) => {
  const lines = new Lines(text);
  const found = describeDefinition(lines, language, {
    name: 'tide',
    kind,
    line: lines.numberAt(text.indexOf('tide')),
  });
  expect(found.signature.map((span) => text.slice(...span).trimEnd()).join('\n')).toBe(signature);
  expect(found.doc).toBe(doc);
});

test('@name ranks the same name, then its start, a part, and letters in order', () => {
  const all = ['theIdea', 'highTide', 'tideTable', 'Tide', 'tide', 'moon'].map((name) => ({
    name,
    depth: 0,
  }));
  const names = (query, among = all) => matchSymbols(among, query).map(({ name }) => name);
  expect(names('tide')).toEqual(['tide', 'Tide', 'tideTable', 'highTide', 'theIdea']);
  expect(names('Sea::moo', [...all, { name: 'moor', container: 'Sea', depth: 1 }])).toEqual(['moor']);
});

describe('following the scroll', () => {
  const entry = (...lines) => ({ target: { line: lines[0] }, lines });
  const entries = [entry(3, 100), entry(5, 8), entry(10, 60), entry(20, 50), entry(120, 125)];

  test.each([
    [1, -1],
    [4, 0],
    [6, 1],
    [30, 3],
    [55, 2],
    [110, 3],
  ])('line %i is in entry %i', (line, position) => expect(currentDefinition(entries, line)).toBe(position));

  test.each([
    [3, []],
    [6, [3]],
    [12, [3, 10]],
    [30, [10, 20]],
    [70, [3]],
    [122, []],
  ])('with line %i at the top, lines %j stay in view', (top, lines) =>
    expect(enclosingDefinitions(entries, top)).toEqual(lines),
  );
});
