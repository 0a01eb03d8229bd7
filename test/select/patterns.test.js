import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { makeFolder } from '../support/cli.js';
import { named, plan, refusal } from './support.js';

const PAGE = 'app/(shop)/[id]/page.tsx';
const TWIN = 'app/(shop)/i/page.tsx';
const SOURCES = ['src/a.test.ts', 'src/a.ts', 'src/lib/b.ts'];
const ALL = ['.gitignore', 'README.md', PAGE, TWIN, 'docs/lib', ...SOURCES];
const folder = makeFolder({ ...named(...ALL, 'dist/out.js', 'dist/out.log'), '.gitignore': 'dist\n*.log\n' });
const allBut = (...paths) => ALL.filter((path) => !paths.includes(path));

describe.concurrent('--include and --exclude', () => {
  test.for([
    [`--include ${PAGE}`, [PAGE]],
    ['--include app/(shop)/**', [PAGE, TWIN]],
    ['--include *.ts', SOURCES],
    ['--include ./src/ --include README.md', ['README.md', ...SOURCES]],
    ['--include src\\lib\\*.ts', ['src/lib/b.ts']],
    ['--include {docs,src}/lib', ['docs/lib', 'src/lib/b.ts']],
    ['--include src --include !*.test.ts', ['src/a.ts', 'src/lib/b.ts']],
    ['--include dist/out.log', ['dist/out.log']],
    ['--include dist', ['dist/out.js']],
    ['--exclude lib', allBut('docs/lib', 'src/lib/b.ts')],
    ['--exclude lib/', allBut('src/lib/b.ts')],
    ['--exclude /lib', ALL],
    [`--exclude ${PAGE}`, allBut(PAGE)],
    ['--include src --exclude a.*', ['src/lib/b.ts']],
  ])('%s', async ([flags, expected]) => {
    const { paths, codes } = await plan(folder, flags.split(' '));
    expect({ paths, codes }).toEqual({ paths: expected, codes: [] });
  });

  test('a glob only narrows, and one that brings in nothing is warned of', async () => {
    const { paths, messages, left } = await plan(folder, ['--include', 'dist/*.js', '--include', '*.md']);
    expect(paths).toEqual(['README.md']);
    expect(messages).toContain('no file that can be packed matches "dist/*.js"');
    expect(left).toMatchObject({
      'dist/': 'ignored .gitignore:1',
      'src/a.ts': expect.stringMatching(/^not-included/),
    });
  });

  test('an exclude written from outside the source is warned of, unless it works', async () => {
    const patterns = ['src/lib', join(folder, 'src/lib/*.ts'), '../src/lib', join(folder, 'src/a.ts')];
    const { paths, warnings } = await plan(folder, [
      'src',
      ...patterns.flatMap((text) => ['--exclude', text]),
    ]);
    expect(paths).toEqual(['a.test.ts', 'lib/b.ts']);
    expect(warnings.map(({ message }) => message.replace(/.* relative to the source\./, ''))).toEqual([
      ' Did you mean "lib"?',
      ' Did you mean "lib/*.ts"?',
      '',
    ]);
  });

  test('an empty pattern is wrong usage', async () => {
    expect(await refusal(folder, ['snapshot', '--include', ''], { code: 2 })).toContain('It is empty');
  });

  test('a single file is the whole source, even an ignored one', async () => {
    expect(await plan(folder, ['dist/out.log'])).toMatchObject({
      paths: ['out.log'],
      skipped: [],
      output: 'out.log.html',
    });
  });
});
