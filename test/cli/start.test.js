import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { readRepoFile, runNode } from '../api/support.js';
import { makeFolder, ROOT, run } from '../support/cli.js';

/** A copy of what the command needs to print its help. */
function copyOfPackage() {
  const folder = makeFolder();
  const cache = readdirSync(join(ROOT, 'dist')).find((name) => name.endsWith('.cache'));
  const inDist = [cache, 'bundle.cjs', 'import-module.cjs', 'load-bundle.cjs'].map((name) => `dist/${name}`);
  for (const path of ['package.json', 'bin', ...inDist])
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  const output = async (...args) => (await runNode(args, folder)).stdout;
  return {
    cachePath: join(folder, 'dist', cache),
    bundlePath: join(folder, 'dist', 'bundle.cjs'),
    help: () => output('bin/embedacode.js', '--help'),
    usesCache: async () => JSON.parse(await output('-p', 'require("./dist/load-bundle.cjs").usesCache')),
  };
}

test('the command starts from the code cache, and the same without it', async () => {
  const { cachePath, help, usesCache } = copyOfPackage();
  // The suite for the newest Node runs a package that an older one built.
  expect(await usesCache()).toBe(basename(cachePath).startsWith(`${process.version}-`));
  const expected = await help();
  writeFileSync(cachePath, readFileSync(cachePath).subarray(0, 9_000));
  expect([await usesCache(), await help()]).toEqual([false, expected]);
  rmSync(cachePath);
  expect([await usesCache(), await help()]).toEqual([false, expected]);
});

test('a patch to the bundle counts, even one that keeps its length', async () => {
  const { bundlePath, help } = copyOfPackage();
  writeFileSync(bundlePath, readFileSync(bundlePath, 'utf8').replaceAll('Examples:', 'Patterns:'));
  expect(await help()).toContain('Patterns:');
});

test('the bundle loads only dependencies, and the licence of each package inside it is kept', () => {
  const bundle = readRepoFile('dist/bundle.cjs');
  const dependencies = Object.keys(JSON.parse(readRepoFile('package.json')).dependencies);
  const namesIn = (pattern) => [...new Set([...bundle.matchAll(pattern)].map(([, name]) => name))];
  const loaded = namesIn(
    /\b(?:require\d*(?:\.resolve)?|lazyRequire|importModule\))\("((?:@[\w-]+\/)?\w[\w:-]*)/g,
  );
  expect(loaded.filter((name) => !isBuiltin(name) && !dependencies.includes(name))).toEqual([]);

  const bundled = namesIn(/^\/\/ .*node_modules\/((?:@[\w-]+\/)?[\w.-]+)/gm);
  expect(bundled).toContain('zod');
  expect(readRepoFile('dist/NOTICES.txt').split('\n')).toEqual(expect.arrayContaining(bundled));
});

test('a run that a plugin leaves waiting for ever is no success', async () => {
  const folder = makeFolder({
    'a.txt': 'a\n',
    'stall.mjs': 'export default { name: "stall", transformFile: () => new Promise(() => {}) };',
  });
  const { code } = await run(['snapshot', '--plugin', './stall.mjs', '--dry-run'], { cwd: folder });
  expect(code).toBe(13);
});
