import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Language, Parser, Query } from 'web-tree-sitter';
import { loadSymbolLanguage, symbolLanguageId } from '../../src/analyse/symbols/languages/registry.ts';
import { withSnapshot } from '../../src/core/pack/read-snapshot.ts';
import { loadParser } from '../../src/core/run/tree-sitter/load-parser.ts';
import { ROOT } from '../support/cli.js';
import { symbolsOf } from './support.js';

test.each(['typescript', 'python', 'go', 'java', 'lua'])(
  'the saved query of %s matches what a compiled one does',
  async (id) => {
    const sample = join(ROOT, 'fixtures', 'format-1', 'languages-embed.html');
    const reader = await withSnapshot(sample, async (snapshot) => snapshot.reader);
    const entries = reader.index.files.filter((entry) => symbolLanguageId(entry) === id);
    const text = (await Promise.all(entries.map((entry) => reader.text(entry)))).join('\n');
    const describe = ({ patternIndex, setProperties, captures }) => [
      patternIndex,
      setProperties,
      ...captures.map(({ name, node }) => `${name} ${node.startIndex}-${node.endIndex}`),
    ];

    const { grammar, query } = await loadSymbolLanguage(id);
    const saved = [];
    (await loadParser(grammar, id))((parse) => parse(text).match((match) => saved.push(describe(match))));

    await Parser.init();
    const packed = readFileSync(join(ROOT, 'dist', 'grammars', `${grammar}.wasm.br`));
    const language = await Language.load(brotliDecompressSync(packed));
    const { rootNode } = new Parser().setLanguage(language).parse(text);
    expect(saved).toEqual(new Query(language, query).matches(rootNode).map(describe));
    expect(saved.length).toBeGreaterThan(50);
  },
);

test('a very long chain of members costs only the names deep in it', async () => {
  const { report, at } = await symbolsOf({
    'Chain.cs': `class Chain { int a; int Last() { return ${'a.'.repeat(93_000)}a; } int First() { return a; } }`,
  });
  expect(report.warnings).toEqual([]);
  expect(await at('Chain.cs', 'return ^a; ')).toBe('Chain.cs:1');
});

test('a file that takes too many steps loses its symbols, and the next keeps its own', async () => {
  const { report, at } = await symbolsOf({
    'Chains.cs': `class Chains { void Go() {\n${`Use(${'a.a.a.a.a.\n'.repeat(180)}a);\n`.repeat(40)}} }`,
    'Longer.cs': `class Longer { Longer next; }\n${'// Files are parsed from the smallest up.\n'.repeat(2000)}`,
  });
  expect(report.warnings).toMatchObject([
    { code: 'symbols-failed', path: 'Chains.cs', message: expect.stringContaining('too many steps') },
  ]);
  expect(await at('Longer.cs', '^Longer next')).toBe('Longer.cs:1');
});
