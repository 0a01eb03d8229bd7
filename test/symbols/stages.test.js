import { expect, test } from 'vitest';
import { build, makeFolder } from '../support/cli.js';
import { readSymbols } from './support.js';

const FIRST = {
  'main.ts': `import { make, Base } from '@/barrel';
import { late } from './late';
make().run(late, (loose) => loose.size);
class Own extends Base { go() { this.run(); } }
`,
  'lib/barrel.ts': "export * from './one';",
  'lib/one.ts': 'export class Base { run() {} }\nexport function make(): Base {}',
  'lib/two.ts': 'export class Base {\n  run() {}\n  size = 1;\n}\nexport function make(): Base {}',
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["lib/*"] } } }',
  'app.py': 'from pack import helper\nhelper.work()',
  'pack/helper.py': 'def work(): pass',
};

/** Each changes what a name in `main.ts` or `app.py` leads to, and neither of those files. */
const EDITS = [
  { 'lib/one.ts': `// moved\n${FIRST['lib/one.ts']}` },
  { 'late.ts': 'export const late = 1;' },
  {
    'lib/one.ts':
      "import * as two from './two';\nexport class Base { run() {} }\nexport function make(): two.Base {}",
  },
  { 'lib/barrel.ts': "export * from './two';" },
  {
    'lib/two.ts':
      'class Root { run() {} }\nexport class Base extends Root {}\nexport function make(): Base {}',
  },
  { 'tsconfig.json': '{ "compilerOptions": { "paths": { "@/barrel": ["lib/one.ts"] } } }' },
  { 'pack/__init__.py': 'class helper:\n  def work(): pass' },
  { 'late.ts': undefined },
  {
    'tsconfig.json': FIRST['tsconfig.json'],
    'lib/barrel.ts': "export * from './mid';\nexport * from './two';",
    'lib/mid.ts': "export * from './deep';",
    'lib/deep.ts': 'export const other = 1;',
  },
  { 'lib/deep.ts': 'export function make() {}' },
  { 'lib/mid.ts': "export * from './one';" },
];

const STAGES = EDITS.reduce((stages, edit) => [...stages, { ...stages.at(-1), ...edit }], [FIRST]);

/** What each name and import of the unchanged files leads to. */
async function answers({ open }, folder = '') {
  const all = [];
  for (const path of ['main.ts', 'app.py']) {
    const { text, found } = await open(folder + path);
    for (const span of found.namesIn([0, text.length])) {
      const { name, definitions, isExact } = await found.resolve(span);
      all.push([name, isExact, ...definitions.map((each) => `${each.path}:${each.line}`)].join(' '));
    }
    all.push(...found.imports.map((link) => link.path));
  }
  return all;
}

test('each stage gives what a snapshot of that stage alone gives', async () => {
  const folders = STAGES.map((files) =>
    makeFolder(Object.fromEntries(Object.entries(files).filter(([, content]) => content))),
  );
  const { output } = await build(
    undefined,
    folders.flatMap((folder) => ['--stage', folder]),
  );
  let before;
  for (const [stage, folder] of folders.entries()) {
    const alone = await answers(await readSymbols((await build(folder)).output));
    expect(alone, `stage ${stage} must differ, to be a test`).not.toEqual(before);
    expect(await answers(await readSymbols(output, stage)), `stage ${stage}`).toEqual(alone);
    before = alone;
  }
});
