import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { readRepoFile, runNode, runScript } from '../api/support.js';
import { ROOT, writeFiles } from '../support/cli.js';
import { INSTALL_TIMEOUT, makeEmptyProject, packCopy, shell } from './support.js';

const SOURCES = {
  'README.md': '# Lesson\n\n```js\nlet a;\n```\n',
  'app.ts': 'export const a: number = 1;\n',
  // "こんにちは、世界。" in Shift-JIS.
  'hello.txt': Buffer.from('82b182f182c982bf82cd814190a28a4581420a'.repeat(4), 'hex'),
  'embedacode.json': '{ "title": "Lesson 3", /* JSONC */ "exclude": ["*.log"] }',
  '.gitignore': 'dist\n',
};

async function install(args) {
  const folder = makeEmptyProject();
  writeFiles(join(folder, 'src'), SOURCES);
  const { stdout, stderr } = await shell(`npm install ${args}`, folder);
  return { folder, said: stdout + stderr };
}

async function expectToSnapshot(folder) {
  const bin = join('node_modules', '.bin', 'embedacode');
  await shell(`${bin} snapshot ./src -o lesson3.html`, folder);
  const { title, files } = JSON.parse((await shell(`${bin} inspect lesson3.html --json`, folder)).stdout);
  expect(title).toBe('Lesson 3');
  expect(files).toContainEqual(expect.objectContaining({ path: 'hello.txt', encoding: 'shift_jis' }));
  expect(readFileSync(join(folder, 'lesson3.html'), 'utf8')).toContain('<embeda-code');
}

let packed, consumer, saidOfTarball;
beforeAll(async () => {
  packed = await packCopy();
  ({ folder: consumer, said: saidOfTarball } = await install(`"${packed.tarball}"`));
}, INSTALL_TIMEOUT);

// npm warns of a `prepare` script, even in a tarball. So `prepack` builds for a tarball, and `postprepare`
// for a git URL, where npm first runs `npm install` in its clone.
test('installing the tarball gives no warning about scripts, or about a package', () => {
  expect(saidOfTarball).toMatch(/added \d+ packages/);
  expect(saidOfTarball).not.toMatch(/script|deprecated|EBADENGINE/i);
});

test('installed from the tarball, it runs the command', async () => {
  await expectToSnapshot(consumer);
});

test('the tarball holds what runs, and no source or test', () => {
  const { paths } = packed;
  expect(paths).toEqual(
    expect.arrayContaining(['LICENSE', 'dist/NOTICES.txt', 'dist/schema.json', 'dist/viewer.d.ts']),
  );
  expect(paths.filter((path) => /^(src|test|scripts|fixtures|bench)\//.test(path))).toEqual([]);
});

test('the types export what the docs name, and nothing else', () => {
  const types = readFileSync(join(consumer, 'node_modules/embedacode/dist/index.d.ts'), 'utf8');
  const [, list] = /^export \{(.*)\};$/m.exec(types);
  const [, named] = /It exports (.*?)\. /.exec(readRepoFile('docs/api.md'));
  expect(named.match(/(?<=`)\w+(?=`)/g).sort()).toEqual(list.match(/\b(?!type\b)\w+/g).sort());
});

test('every module of the tarball loads, also those that only some runs need', async () => {
  const dist = join(consumer, 'node_modules/embedacode/dist');
  const modules = readdirSync(dist).filter((name) => name.endsWith('.js') && name !== 'cli.js');
  const imports = modules.map((name) => `await import(${JSON.stringify(pathToFileURL(join(dist, name)))});`);
  expect(await runScript(imports.join('\n'), consumer)).toEqual({ stdout: '', stderr: '' });
});

test('the tarball has the assets of every format, palette and locale, and its threads start', async () => {
  const code = `
    import { snapshot } from 'embedacode';
    for (const format of ['page', 'embed', 'static']) {
      const { warnings, files } = await snapshot({ source: 'src', output: '-', format, palette: 'ocean', locale: 'ja', jobs: 2 });
      console.log(files.length, warnings.length);
    }`;
  expect((await runScript(code, consumer)).stdout).toBe('5 0\n'.repeat(3));
});

test.each(['nodenext', 'bundler'])(
  'a TypeScript consumer compiles with %s resolution and no other types',
  async (resolution) => {
    expect(existsSync(join(consumer, 'node_modules/@types/node'))).toBe(false);
    const compilerOptions = {
      ...{ strict: true, noEmit: true, skipLibCheck: false, types: [], target: 'es2022' },
      ...{ module: resolution === 'bundler' ? 'esnext' : resolution, moduleResolution: resolution },
    };
    writeFiles(consumer, {
      'tsconfig.json': JSON.stringify({ compilerOptions, files: ['consumer.ts'] }),
      'consumer.ts': readFileSync(new URL('consumer.ts', import.meta.url)),
    });
    const tsc = runNode([join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', '.'], consumer);
    expect(await tsc.catch(({ stdout }) => stdout)).toEqual({ stdout: '', stderr: '' });
  },
);

test(
  'installed from a git URL as the README says, it runs the command',
  { timeout: INSTALL_TIMEOUT },
  async () => {
    const [, flags] = /^npm install (.*)git\+file:/m.exec(readRepoFile('README.md'));
    const { folder } = await install(`${flags} "git+${pathToFileURL(packed.repository)}"`);
    await expectToSnapshot(folder);
  },
);
