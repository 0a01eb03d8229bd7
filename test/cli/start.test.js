import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readRepoFile, runNode } from '../api/support.js';
import { makeFolder, ROOT, run } from '../support/cli.js';

const bundle = readRepoFile('dist/bundle.cjs');
const { dependencies, devDependencies } = JSON.parse(readRepoFile('package.json'));
const noticed = readRepoFile('dist/NOTICES.txt')
  .split('\n---\n\n')
  .map((notice) => notice.split('\n')[0]);

const namesIn = (text, pattern) => [...new Set([...text.matchAll(pattern)].map(([, name]) => name))];
const filesUnder = (folder, pattern) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((path) => pattern.test(path))
    .map((path) => `${folder}/${path.replaceAll('\\', '/')}`);

test('the bundle loads only dependencies', () => {
  const loaded = namesIn(
    bundle,
    /\b(?:require\d*(?:\.resolve)?|lazyRequire|import)\("((?:@[\w-]+\/)?\w[\w:-]*)/g,
  );
  expect(loaded).toContain('tar');
  expect(loaded.filter((name) => !isBuiltin(name) && !dependencies[name])).toEqual([]);
});

test('each package that the source or the build imports is declared', () => {
  const code = [...filesUnder('src', /\.ts$/), ...filesUnder('scripts', /\.js$/)].map(readRepoFile).join('');
  const imported = namesIn(code, /^(?:import|export|\}) (?:.* )?from '((?:@[\w-]+\/)?[\w][\w.-]*)['/]/gm);
  expect(imported).toContain('zod');
  expect(imported.filter((name) => !dependencies[name] && !devDependencies[name])).toEqual([]);
});

test("NOTICES.txt names each package in Node's bundle, also those that came inside another", () => {
  // esbuild names each file that it takes in, and a library's source map names what its own build took in.
  const files = namesIn(bundle, /^ *\/\/ (node_modules\/\S+)$/gm);
  const sources = files.flatMap((file) => {
    const map = /sourceMappingURL=([\w.-]+)\s*$/.exec(readRepoFile(file))?.[1];
    const path = map && join(ROOT, file, '..', map);
    return path && existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).sources : [];
  });
  const held = namesIn([...files, ...sources].join('\n'), /^.*node_modules\/((?:@[\w-]+\/)?[\w.-]+)/gm);
  expect(held).toEqual(expect.arrayContaining(['zod', 'linkify-it']));
  expect(held.filter((name) => !noticed.includes(name))).toEqual([]);
});

test("NOTICES.txt names the packages in the browser's bundles, which all go through bundler.js", () => {
  const usesEsbuild = (path) => /\bbuild\b.* from 'esbuild'/.test(readRepoFile(path));
  // What import-source.js builds is only run by the build.
  expect(filesUnder('scripts', /\.js$/).filter(usesEsbuild)).toEqual(['scripts/import-source.js']);
  expect(noticed).toEqual(expect.arrayContaining(['lit-html', 'prismjs', '@noble/ciphers', 'temml']));
});

test('a copy that was never built, as Yarn 1 installs from git, says what to do', async () => {
  const folder = makeFolder();
  cpSync(join(ROOT, 'bin'), join(folder, 'bin'), { recursive: true });
  await expect(runNode(['bin/embedacode.js'], folder)).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/never built[^]*npm pack/),
  });
});

test('a run that a plugin leaves waiting for ever is no success', async () => {
  const folder = makeFolder({
    'a.txt': 'a\n',
    'stall.mjs': 'export default { name: "stall", transformFile: () => new Promise(() => {}) };',
  });
  const { code } = await run(['snapshot', '--plugin', './stall.mjs', '--dry-run'], { cwd: folder });
  expect(code).toBe(13);
});
