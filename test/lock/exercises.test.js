import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { extract, snapshot } from '../../dist/index.js';
import { build, makeFolder, zipOf } from '../support/cli.js';
import { everythingReadable } from './lesson.js';

/** The bytes of one file in each stage. */
async function stagesOf(name, content) {
  const output = join(makeFolder(), 'out.html');
  const { stages } = await snapshot({
    source: makeFolder({ [name]: content }),
    output,
    exercises: true,
    symbols: false,
  });
  const versions = [];
  for (const { title } of stages) {
    const folder = makeFolder();
    await extract(output, { output: folder, stage: title });
    versions.push(readFileSync(join(folder, name)));
  }
  return { titles: stages.map(({ title }) => title), versions, texts: versions.map(String) };
}

const PYTHON = `def area(r):
    ### BEGIN SOLUTION 10
    return 3 * r * r
    ### END SOLUTION

def double(x):
    """Twice x."""
# BEGIN SOLUTION 2
    # STUB: return None
    return 2 * x
# END SOLUTION
`;

test('Start has every solution cut, and each stage adds one, in natural order', async () => {
  const { titles, texts } = await stagesOf('a.py', PYTHON);
  expect(titles).toEqual(['Start', 'Solution: 2', 'Solution: 10']);
  const area = ['def area(r):\n    # TODO: 10\n    pass\n', 'def area(r):\n    return 3 * r * r\n'];
  const double = (body) => `\ndef double(x):\n    """Twice x."""\n    return ${body}\n`;
  expect(texts).toEqual([area[0] + double('None'), area[0] + double('2 * x'), area[1] + double('2 * x')]);
});

test.each([
  ['a.js', '  // BEGIN SOLUTION\n  a();\n  // END SOLUTION\n', '  // TODO\n'],
  ['a.css', '/* BEGIN SOLUTION x */\na {}\n/* END SOLUTION */\nb {}', '/* TODO: x */\nb {}'],
  ['a.html', '<!-- BEGIN SOLUTION: x -->\n<p>\n<!-- END SOLUTION -->\n', '<!-- TODO: x -->\n'],
  ['a.jsx', '{/* BEGIN SOLUTION */}\n<p />\n{/* END SOLUTION */}\n', '{/* TODO */}\n'],
  ['a.sql', '-- BEGIN SOLUTION\rSELECT 1;\r-- END SOLUTION\r', '-- TODO\r'],
  ['a.vb', "' BEGIN SOLUTION\r\nx = 1\r\n' END SOLUTION\r\n", "' TODO\r\n"],
  ['a.bat', 'REM BEGIN SOLUTION\r\necho\r\nREM END SOLUTION\r\n', 'REM TODO\r\n'],
  ['a.c', '// BEGIN SOLUTION\n// STUB:\n// if (a)\n//   b();\nc();\n// END SOLUTION\n', 'if (a)\n  b();\n'],
  ['a.sh', 'if a; then\n  # BEGIN SOLUTION\n  b\n  # END SOLUTION\nfi\n', 'if a; then\n  # TODO\n  :\nfi\n'],
  ['a.py', 'if a:\n  # BEGIN SOLUTION\n  b()\n  # END SOLUTION\n  c()\n', 'if a:\n  # TODO\n  c()\n'],
  [
    'a.py',
    "def f():  # don't\n  # BEGIN SOLUTION\n  b()\n  # END SOLUTION\n",
    "def f():  # don't\n  # TODO\n  pass\n",
  ],
  [
    'a.py',
    'if a:\n  # BEGIN SOLUTION\n  # STUB: # here\n  b()\n  # END SOLUTION\n',
    'if a:\n  # here\n  pass\n',
  ],
  ['a.py', 'def f():\n# BEGIN SOLUTION\n# STUB: return 0\n  b()\n# END SOLUTION\n', 'def f():\n  return 0\n'],
  ['a.py', 'x[1:\n  # BEGIN SOLUTION\n  4\n  # END SOLUTION\n]\n', 'x[1:\n  # TODO\n]\n'],
  [
    'a.py',
    'match (x,\n y):\n  # BEGIN SOLUTION\n  case 1: b()\n  # END SOLUTION\n',
    'match (x,\n y):\n  # TODO\n  case _: pass\n',
  ],
  ['a.f', 'C     BEGIN SOLUTION\n      X=1\nC     END SOLUTION\n', 'C TODO\n'],
  ['a.bat', '@REM BEGIN SOLUTION\necho\n@REM END SOLUTION\n', '@REM TODO\n'],
  ['a.pas', '{ BEGIN SOLUTION }\nx\n{ END SOLUTION }\n', '{ TODO }\n'],
  ['a.hbs', '{{!-- BEGIN SOLUTION a --}}\nx\n{{!-- END SOLUTION --}}\n', '{{!-- TODO: a --}}\n'],
  ['a.css', '/* BEGIN SOLUTION */\n/* STUB: */\n/* top: 0; */\nx\n/* END SOLUTION */\n', 'top: 0;\n'],
  ['a.py', '# find solution\n# BEGIN SOLUTION\nb()\n# END SOLUTION\n', '# find solution\n# TODO\n'],
])('%s: %j', async (name, solved, start) => {
  expect((await stagesOf(name, solved)).texts[0]).toBe(start);
});

test.each([
  ['latin1', ''],
  ['utf8', '\ufeff'],
  ['utf16le', '\ufeff'],
])('in %s, every other byte stays', async (encoding, bom) => {
  const encode = (text) => Buffer.from(`${bom}${text}\r\nprint("déjà vu, très bien, à côté")\n`, encoding);
  const { titles, versions } = await stagesOf(
    'a.py',
    encode('# BEGIN SOLUTION été\r\nx = 1\r\n# END SOLUTION'),
  );
  expect(titles).toEqual(['Start', 'Solution: été']);
  expect(versions).toEqual([encode('# TODO: été'), encode('x = 1')]);
});

test('a notebook keeps its layout, and loses the outputs of a cell that was cut', async () => {
  const cell = (source, text, count = 1) => ({
    cell_type: 'code',
    execution_count: count,
    metadata: {},
    outputs: text ? [{ output_type: 'stream', name: 'stdout', text }] : [],
    source,
  });
  const notebook = (second) =>
    JSON.stringify({ cells: [cell(['print("é")'], 'é'), second], metadata: {}, nbformat: 4 }, null, 1);
  const marked = ['def f():\n', '    # BEGIN SOLUTION\n', '    return 42\n', '    # END SOLUTION'];
  const { texts } = await stagesOf('a.ipynb', notebook(cell(marked, '42')));
  expect(texts).toEqual([
    notebook(cell(['def f():\n', '    # TODO\n', '    pass'], undefined, null)),
    notebook(cell(['def f():\n', '    return 42'], '42')),
  ]);
});

test.each([
  ['x\n# BEGIN SOLUTION\ny\n', 2],
  ['# BEGIN SOLUTION\n# BEGIN SOLUTION\n# END SOLUTION\n# END SOLUTION\n', 2],
  ['x\n\n# END SOLUTION\n', 3],
  ['# BEGIN SOLUTON\ny\n# END SOLUTON\n', 1],
  ['# begin solution\ny\n# end solution\n', 1],
  ['# BEGIN_SOLUTION\ny\n# END_SOLUTION\n', 1],
  ['# SOLUTION BEGIN\ny\n# SOLUTION END\n', 1],
  ['x = 1  # BEGIN SOLUTION\ny = 2  # END SOLUTION\n', 1],
  ['# BEGIN SOLUTION\n# STUB return 1\n# END SOLUTION\n', 2],
])('%j is an error on line %i', async (text, line) => {
  await expect(stagesOf('a.py', text)).rejects.toMatchObject({
    code: 'bad-marker',
    message: expect.stringContaining(`a.py:${line}:`),
  });
});

test('without --exercises, markers get a notice, and with it their absence is an error', async () => {
  const { report } = await build(makeFolder({ 'a.py': PYTHON, 'b.md': 'Write `# BEGIN SOLUTION`.\n' }), [
    '--strict',
  ]);
  expect(report.notices).toMatchObject([{ code: 'solution-markers', paths: ['a.py'] }]);
  await expect(stagesOf('a.py', 'pass\n')).rejects.toMatchObject({ code: 'bad-marker' });
});

describe.each(['page', 'embed', 'static'])('--up-to Start as a %s', (format) => {
  test('has a list of what to do, and nothing of a solution', async () => {
    const source = makeFolder({ 'a.py': PYTHON.replace('3 * r', 'zebra * r') });
    const { output } = await build(source, [
      '--exercises',
      '--up-to',
      'Start',
      '--format',
      format,
      '--strict',
    ]);
    const readable = await everythingReadable(output);
    expect(readable).toContain('10 (a.py:2)');
    expect(readable).not.toMatch(/zebra|SOLUTION/);
    expect(String((await zipOf(output))['a.py'])).toContain('    pass\n');
  });
});

test.each([
  ['a.py', '# Begin Solution ex-1\nx\n# End Solution ex-1\n'],
  ['a.md', '<!-- begin solution -->\nx\n<!-- end solution -->\n'],
  ['a.php', '<?php // BEGIN SOLUTION ?>\nx\n'],
])('%s: %j is a slip', async (name, text) => {
  await expect(stagesOf(name, text)).rejects.toThrow(`${name}:1:`);
});

test('bytecode, a tour and another cell’s traceback tell nothing of a solution that is held back', async () => {
  const solved = '# BEGIN SOLUTION\nzebra = answer\n# END SOLUTION\n';
  const cell = (source, text) => ({
    cell_type: 'code',
    metadata: {},
    source,
    outputs: [{ output_type: 'stream', name: 'stdout', text }],
  });
  const folder = makeFolder({
    'a.py': solved,
    '__pycache__/a.cpython-311.pyc': '\0\0zebra',
    '.tours/a.tour': JSON.stringify({ title: 'T', steps: [{ file: 'a.py', line: 1, description: 'zebra' }] }),
    'n.ipynb': JSON.stringify({
      nbformat: 4,
      cells: [cell(solved, ''), cell('f()', '--> \x1b[31mzebra\x1b[0m = answer'), cell('g()', 'kept')],
    }),
  });
  const { output } = await build(folder, ['--exercises', '--up-to', 'Start']);
  expect(await everythingReadable(output)).not.toContain('zebra');
  expect(String((await zipOf(output))['n.ipynb'])).toContain('kept');
});

test('a near spelling of lock, and a lock in a chapter, are errors', async () => {
  const files = {
    'a.py': PYTHON,
    'm.json': '{ "exercises": true, "lokc": 2 }',
    'g.md': '---\nlocked: true\n---\n# A\n',
  };
  const folder = makeFolder(files);
  await expect(build(folder, ['-m', join(folder, 'm.json')])).rejects.toThrow('Did you mean "lock"');
  await expect(
    build(folder, ['--exercises', '--up-to', '1', '--guide', join(folder, 'g.md')]),
  ).rejects.toThrow('locks no chapter');
});
