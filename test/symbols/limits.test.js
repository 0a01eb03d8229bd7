import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { expect, test } from 'vitest';
import { unpackFacts } from '../../src/analyse/symbols/pack/unpack-facts.ts';
import { createTools, NODE_HOST } from '../../src/core/run/node-host.ts';
import { runJob } from '../../src/core/run/run-job.ts';
import { build, cleanEnvironment, makeFolder, ROOT } from '../support/cli.js';
import { readSymbols, symbolsOf } from './support.js';

const FILES = { 'a.js': 'function one() {}\none();', 'b.py': 'def two(): pass\ntwo()' };

test.each([
  ['--no-symbols', {}, ['--no-symbols']],
  ['`symbols: false`', { 'embedacode.json': '{ "symbols": false }' }, []],
])('%s stores none', async (_way, manifest, args) => {
  const { reader } = await symbolsOf({ ...FILES, ...manifest }, args);
  expect(reader.index.symbols).toBeUndefined();
});

test('a grammar that fails costs its files their symbols, with a warning', async () => {
  const copy = makeFolder({}, 'embedacode');
  for (const path of ['bin', 'dist', 'templates', 'package.json'])
    cpSync(join(ROOT, path), join(copy, path), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
  writeFileSync(join(copy, 'dist/grammars/javascript.wasm.br'), 'damaged');
  const output = join(makeFolder(), 'out.html');
  const args = [join(copy, 'bin/embedacode.js'), 'snapshot', makeFolder(FILES), '-o', output, '--json'];
  const { warnings } = JSON.parse(
    execFileSync(process.execPath, args, { env: cleanEnvironment(), stdio: 'pipe' }),
  );
  expect(warnings).toMatchObject([{ code: 'symbols-failed', path: 'a.js' }]);
  const { open, at } = await readSymbols(output);
  expect((await open('a.js')).found).toBeUndefined();
  expect(await at('b.py', '\n^two')).toBe('b.py:1');
});

test('a parser that was stopped in the middle of a file still serves the next', async () => {
  const jobOf = (text) => ({
    ...{ path: 'a.js', language: 'javascript', encoding: 'utf-8', caps: { maxHighlightChars: 0 } },
    ...{ bytes: Buffer.from(text), kind: 'symbols' },
  });
  const withinBudget = (characters, work) => {
    if (characters < 1_000_000) return { value: work() };
    expect(() => runInContext('work()', createContext({ work }), { timeout: 20 })).toThrow('timed out');
  };
  const tools = { ...createTools(), host: { ...NODE_HOST, withinBudget } };
  const stopped = await runJob(jobOf('one(two);\n'.repeat(200_000)), tools);
  expect(stopped.failures).toEqual([{ code: 'time-budget', loss: 'symbols', cause: 'it took too long' }]);
  const next = await runJob(jobOf(FILES['a.js']), tools);
  expect(unpackFacts(next.analysis.symbols).facts.definitions.map(({ name }) => name)).toEqual(['one']);
});

test('rings, long chains, namesakes and deep nests give the same bytes on any number of threads', async () => {
  const chain = Array.from({ length: 500 }, (_, at) => `class C${at + 1} extends C${at} { m${at}() {} }`);
  const folder = makeFolder({
    ...FILES,
    'ring1.ts':
      "export * from './ring2';\nimport { B, none } from './ring2';\nexport class A extends B { go() { this.no; } }",
    'ring2.ts':
      "export * from './ring1';\nimport { A } from './ring1';\nexport class B extends A {}\nconst x = x.y;",
    'chain.js': `${chain.join('\n')}\nnew C500().missing; loose.m1; class D { m1() {} }`,
    'same.min.js': 'function a(b){return a(b)};'.repeat(5000),
    'calls.js': `start${'\n.next()'.repeat(200)}`,
    'nest.js': `${'function f() {\n'.repeat(500)}${'}'.repeat(500)}`,
  });
  const [one, two] = [await build(folder, ['--jobs', '1']), await build(folder, ['--jobs', '3'])];
  expect([one.report.warnings, two.report.warnings]).toEqual([[], []]);
  expect(readFileSync(one.output).equals(readFileSync(two.output))).toBe(true);
  expect(await (await readSymbols(one.output)).at('ring1.ts', 'extends ^B')).toBe('ring2.ts:3');
});

const many = (count, fileAt) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => fileAt(at, (at + 1) % count)));

test.for([
  [
    'Python files',
    (at, next) => [`m${at}.py`, `from m${next} import *\ndef f${at}(): pass\nf1999(print)`],
    'py',
    2,
  ],
  [
    'barrels',
    (at, next) => [
      `m${at}.ts`,
      `export * from './m${next}';\nexport function f${at}() {}\nimport { f1999 } from './m1';`,
    ],
    'ts',
    2,
  ],
  [
    'C headers',
    (at, next) => [`m${at}.h`, `#include "m${next}.h"\nstatic int f${at}() { return f1999() + puts(); }`],
    'h',
    2,
  ],
])('a ring of 2,000 %s has its symbols', async ([, fileAt, type, line]) => {
  const { report, at } = await symbolsOf(many(2_000, fileAt));
  expect([report.warnings, await at(`m0.${type}`, 'f1999')]).toEqual([[], `m1999.${type}:${line}`]);
});

test('a chain of 9,000 classes has its symbols, and a member from too far up is a guess', async () => {
  const chain = Array.from({ length: 9_000 }, (_, at) => `class C${at + 1}(C${at}): pass\n`);
  const { report, at } = await symbolsOf({
    'a.py': `class C0:\n    def root(self): pass\n${chain.join('')}C50().root()\nC9000().root()\n`,
  });
  expect(report.warnings).toEqual([]);
  expect([await at('a.py', 'C50().^root'), await at('a.py', 'C9000().^root')]).toEqual([
    'a.py:2',
    '? a.py:2',
  ]);
});

test('a name from outside hides the one that a wildcard would pass on', async () => {
  const { at } = await symbolsOf({
    'main.py': 'from top import *\nloads, dumps',
    'top.py': 'from mid import *',
    'mid.py': 'from low import *\nfrom json import loads',
    'low.py': 'def loads(): pass\ndef dumps(): pass',
  });
  expect([await at('main.py', 'loads'), await at('main.py', 'dumps')]).toEqual(['outside', 'low.py:2']);
});
