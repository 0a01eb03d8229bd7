import { join } from 'node:path';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { describe, expect, test } from 'vitest';
import { importOrder } from '../../scripts/lint/import-order.js';
import { noImportCycle } from '../../scripts/lint/no-import-cycle.js';
import { makeFolder, ROOT } from '../support/cli.js';

/** Lints a new folder of files with one of our rules, and gives the messages. */
async function lint(rule, options, files) {
  const eslint = new ESLint({
    cwd: makeFolder(files),
    overrideConfigFile: true,
    overrideConfig: {
      files: ['**/*.ts'],
      languageOptions: { parser: tseslint.parser },
      plugins: { local: { rules: { rule } } },
      rules: { 'local/rule': ['error', options] },
    },
  });
  return (await eslint.lintFiles('.'))
    .flatMap(({ messages }) => messages.map(({ message }) => message))
    .sort();
}

const FORMS = [
  ['a value', (path) => `import { a } from '${path}';`],
  ['a type', (path) => `import type { A } from '${path}';`],
  ['a re-export', (path) => `export * from '${path}';`],
  ['a dynamic import', (path) => `await import('${path}');`],
  ['an inline type', (path) => `type A = import('${path}').A;`],
];

describe('import-order', () => {
  const options = { root: 'src', order: ['low', 'high'] };

  test('allows an import of an earlier folder', async () => {
    const files = { 'src/low/a.ts': '', 'src/high/b.ts': `import '../low/a.js';` };
    expect(await lint(importOrder, options, files)).toEqual([]);
  });

  test.each(FORMS)('refuses %s from a later folder', async (_, write) => {
    const files = { 'src/low/a.ts': write('../high/b.js'), 'src/high/b.ts': '' };
    expect(await lint(importOrder, options, files)).toEqual([
      'low may not import high, which comes after it in src.',
    ]);
  });

  test('refuses a folder that has no place in the order', async () => {
    expect(await lint(importOrder, options, { 'src/new/a.ts': '' })).toEqual([
      expect.stringContaining('Give new its place'),
    ]);
  });
});

describe('no-import-cycle', () => {
  test.each(FORMS)('finds a cycle of three files that %s closes', async (_, write) => {
    const files = { 'a.ts': `import './b.js';`, 'b.ts': `import './c.js';`, 'c.ts': write('./a.js') };
    expect(await lint(noImportCycle, {}, files)).toContain(
      'This import closes a cycle: c.ts -> a.ts -> b.ts -> c.ts.',
    );
  });

  test('allows two ways to one file', async () => {
    const files = { 'a.ts': `import './b.js'; import './c.js';`, 'b.ts': `import './c.js';`, 'c.ts': '' };
    expect(await lint(noImportCycle, { folders: true }, files)).toEqual([]);
  });

  test('finds a cycle of folders in which no file is part of a cycle, when asked to', async () => {
    const files = {
      'x/a.ts': `import '../y/b.js';`,
      'x/b.ts': '',
      'y/a.ts': `import '../x/b.js';`,
      'y/b.ts': '',
    };
    expect(await lint(noImportCycle, {}, files)).toEqual([]);
    expect(await lint(noImportCycle, { folders: true }, files)).toEqual([
      'This import closes a cycle: x -> y -> x.',
      'This import closes a cycle: y -> x -> y.',
    ]);
  });
});

test.each([
  ['src/core/base/memo.ts', `import '../pack/pack-payloads.js';`, 'local/import-order'],
  ['src/core/sources/cache/prune.ts', `import '../http/fetch-files.js';`, 'local/no-import-cycle'],
  ['src/analyse/base/ranges.ts', `import '../diff/diff-texts.js';`, 'local/import-order'],
  ['src/analyse/base/ranges.ts', `import 'node:fs';`, 'no-restricted-imports'],
  ['src/analyse/base/ranges.ts', `Buffer.from('');`, 'no-restricted-globals'],
  ['src/viewer/element.ts', `import './element.js';`, 'local/no-import-cycle'],
])('our own configuration refuses in %s: %s', async (path, code, ruleId) => {
  // Type information takes seconds to load, and these rules need none.
  const overrideConfig = [
    tseslint.configs.disableTypeChecked,
    { rules: { 'browsers/supported-script': 'off' } },
  ];
  const eslint = new ESLint({ cwd: ROOT, overrideConfig });
  const [{ messages }] = await eslint.lintText(code, { filePath: join(ROOT, path) });
  expect(messages).toContainEqual(expect.objectContaining({ ruleId }));
});
