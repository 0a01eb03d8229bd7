import { exec } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { readRepoFile, runNode, runScript } from '../api/support.js';
import { commit, git, makeFolder, ROOT, writeFiles } from '../support/cli.js';

/** Installing from git fetches every development dependency and builds. This only stops a hang. */
const INSTALL_TIMEOUT = 600_000;
const NPM_INSTALL = 'npm install --prefer-offline --no-audit --no-fund';

const SOURCES = {
  'README.md': '# Lesson\n\n```js\nlet a;\n```\n',
  'app.ts': 'export const a: number = 1;\n',
  // "こんにちは、世界。" in Shift-JIS.
  'hello.txt': Buffer.from('82b182f182c982bf82cd814190a28a4581420a'.repeat(4), 'hex'),
  'embedacode.json': '{ "title": "Lesson 3", /* JSONC */ "exclude": ["*.log"] }',
  '.gitignore': 'dist\n',
};

/** npm keeps the machine's settings, for its cache, but not those that `npm test` sets for this package. */
function shell(command, cwd) {
  const isOurs = ([name]) => /^(npm_(package|lifecycle|config_(local_)?prefix)|NODE_ENV$|GIT_)/i.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter((entry) => !isOurs(entry)));
  return promisify(exec)(command, { cwd, env });
}

/** Our own versions, which `npm ci` has cached, for npm to prefer. It drops any that the package does not ask for. */
function lockedVersions() {
  const { packages } = JSON.parse(readRepoFile('package-lock.json'));
  const needed = Object.entries(packages).filter(([path, { dev }]) => path && !dev);
  return JSON.stringify({ lockfileVersion: 3, packages: { '': {}, ...Object.fromEntries(needed) } });
}

async function install(specifier) {
  const folder = makeFolder({
    'package.json': '{ "private": true, "type": "module" }',
    'package-lock.json': lockedVersions(),
  });
  writeFiles(join(folder, 'src'), SOURCES);
  await shell(`${NPM_INSTALL} "${specifier}"`, folder);
  return folder;
}

async function expectToSnapshot(folder) {
  const bin = join('node_modules', '.bin', 'embedacode');
  await shell(`${bin} snapshot ./src -o lesson3.html`, folder);
  const { title, files } = JSON.parse((await shell(`${bin} inspect lesson3.html --json`, folder)).stdout);
  expect(title).toBe('Lesson 3');
  expect(files).toContainEqual(expect.objectContaining({ path: 'hello.txt', encoding: 'shift_jis' }));
  expect(readFileSync(join(folder, 'lesson3.html'), 'utf8')).toContain('<embeda-code');
}

let copy, packed, consumer;
beforeAll(async () => {
  // Packing runs `prepare`, which removes dist/, and other tests are using the checkout's.
  copy = makeFolder({}, 'embedacode');
  for (const path of git(ROOT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(copy, path));
  }
  commit(copy);
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
  [packed] = JSON.parse((await shell('npm pack --json', copy)).stdout);
  consumer = await install(join(copy, packed.filename));
}, INSTALL_TIMEOUT);

test('installed from the tarball, it runs the command', async () => {
  await expectToSnapshot(consumer);
});

test('the tarball holds what runs, and no source or test', () => {
  const paths = packed.files.map(({ path }) => path);
  expect(paths).toEqual(
    expect.arrayContaining(['LICENSE', 'dist/NOTICES.txt', 'dist/schema.json', 'dist/viewer.d.ts']),
  );
  expect(paths.filter((path) => /^(src|test|scripts|fixtures|bench)\//.test(path))).toEqual([]);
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

test('installed from a git URL, it runs the command', { timeout: INSTALL_TIMEOUT }, async () => {
  await expectToSnapshot(await install(`git+${pathToFileURL(copy)}`));
});
