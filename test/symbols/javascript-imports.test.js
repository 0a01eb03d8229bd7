import { beforeAll, expect, test } from 'vitest';
import { symbolsOf } from './support.js';

const json = JSON.stringify;

/** The importing file, the specifier, and the file that it means. */
const IMPORTS = [
  ['next/app/page.tsx', '@/app/lib/data', 'next/app/lib/data.ts'],
  ['next/app/page.tsx', './lib/data.js', 'next/app/lib/data.ts'],
  ['next/app/page.tsx', './lib', 'next/app/lib/index.ts'],
  ['next/app/page.tsx', './page.css?inline', 'next/app/page.css'],
  ['next/app/page.tsx', 'react', undefined],
  ['next/app/page.tsx', '@/missing', undefined],
  ['extending/src/a.ts', '@shared/b', 'config/shared/b.ts'],
  ['by-package/a.ts', '@own/b', 'by-package/own/b.ts'],
  ['plain/src/a.js', 'parts/b', 'plain/src/parts/b.jsx'],
  ['vite/src/a.ts', '%/b', 'vite/src/b.ts'],
  ['solution/web/src/a.ts', 'util', 'solution/web/src/util.ts'],
  ['solution/api/src/a.ts', 'util', undefined],
  ['solution/tools/a.ts', 'util', undefined],
  ['vite/scripts/a.ts', '%/b', undefined],
  ['plain/inner/a.ts', 'parts/b', undefined],
  ['apps/web/a.ts', '@acme/ui', 'packages/ui/src/index.ts'],
  ['apps/web/a.ts', '@acme/ui/icons/star', 'packages/ui/src/icons/star.tsx'],
  ['apps/web/a.ts', 'tools', 'packages/tools/main.js'],
  ['apps/web/a.ts', '#db', 'apps/web/server/db.ts'],
  ['apps/web/a.ts', '#lib/time.js', 'apps/web/lib/time.ts'],
  ['kit/src/routes/a.js', '$lib/b', 'kit/src/lib/b.js'],
  ['ring/a.ts', '../../project/plain/src/parts/b', 'plain/src/parts/b.jsx'],
  ['ring/a.ts', '../../other/plain/src/parts/b', undefined],
  ['ring/a.ts', 'nowhere', undefined],
];

const CONFIGS = {
  'next/tsconfig.json': '{ // A comment\n "compilerOptions": { "paths": { "@/*": ["./*"], }, }, }',
  'config/base.json': json({ compilerOptions: { paths: { '@shared/*': ['missing/*', 'shared/*'] } } }),
  'extending/tsconfig.json': json({ extends: ['../config/base'] }),
  'packages/config/package.json': json({ name: '@acme/config' }),
  'packages/config/strict.json': json({ compilerOptions: { paths: { '@own/*': ['${configDir}/own/*'] } } }),
  'by-package/tsconfig.json': json({ extends: '@acme/config/strict.json' }),
  'plain/jsconfig.json': `\uFEFF${json({ compilerOptions: { baseUrl: 'src' } })}`,
  'vite/tsconfig.json': json({ files: [], references: [{ path: './tsconfig.app.json' }] }),
  'vite/tsconfig.app.json': json({
    include: ['src/**/*.ts'],
    compilerOptions: { paths: { '%/*': ['./src/*'] } },
  }),
  'solution/tsconfig.json': json({ files: [], references: [{ path: 'web' }, { path: 'api' }] }),
  'solution/web/tsconfig.json': json({ compilerOptions: { baseUrl: 'src' } }),
  'solution/api/tsconfig.json': '{}',
  'plain/inner/tsconfig.json': '{}',
  'packages/ui/package.json': json({
    name: '@acme/ui',
    exports: {
      '.': { types: './dist/index.d.ts', default: './dist/index.js' },
      './icons/*': './src/icons/*.tsx',
    },
  }),
  'packages/tools/package.json': json({ name: 'tools', main: 'main' }),
  'apps/web/package.json': json({ imports: { '#db': { node: './server/db.js' }, '#lib/*': './lib/*' } }),
  'ring/tsconfig.json': json({ extends: './tsconfig.json', compilerOptions: { paths: 7 } }),
  'ring/package.json': '{ "name": ',
};

let found;
beforeAll(async () => {
  const files = { ...CONFIGS };
  for (const [from, specifier, to] of IMPORTS) {
    files[from] = `${files[from] ?? ''}import '${specifier}';\n`;
    if (to) files[to] = 'export {};';
  }
  found = await symbolsOf(files);
});

test.each(IMPORTS)('%s: %s', async (from, specifier, to) => {
  expect((await found.imports(from))[specifier]).toBe(to);
});
