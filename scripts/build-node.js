// Writes the Node side of dist/: one bundle, the small files that start it, and V8's code cache for it.
import { execFile } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';

const OPTIONS = { format: 'cjs', platform: 'node', target: 'node20', logLevel: 'error' };

/** Every package that is not among the `dependencies` goes into the bundle. Gives the folders of those. */
export async function bundleForNode() {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { metafile, outputFiles } = await build({
    ...OPTIONS,
    entryPoints: ['src/start/bundle.cjs'],
    outfile: 'dist/bundle.cjs',
    bundle: true,
    external: Object.keys(dependencies),
    // The `main` of jsonc-parser hides its imports from a bundler.
    mainFields: ['module', 'main'],
    // Cached code cannot import, and `toAscii` would change the text of a raw template.
    supported: { 'dynamic-import': false, 'template-literal': false },
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: `'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;` },
    // dist/NOTICES.txt has the licences.
    legalComments: 'none',
    metafile: true,
    write: false,
    plugins: [keepZodLocal, importFromOutside],
  });
  writeFileSync('dist/bundle.cjs', toAscii(outputFiles[0].text));
  await build({ ...OPTIONS, entryPoints: [IMPORT_MODULE], outfile: 'dist/import-module.cjs' });
  for (const name of ['index.js', 'load-bundle.cjs', 'worker.cjs'])
    copyFileSync(`src/start/${name}`, `dist/${name}`);

  const folders = Object.keys(metafile.inputs).map(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0],
  );
  return [...new Set(folders.filter(Boolean))];
}

/** Makes snapshots of samples, and saves what V8 compiled for them. The rest of dist/ must be there. */
export async function writeCodeCache() {
  const folder = mkdtempSync(join(tmpdir(), 'embedacode-'));
  try {
    // V8 refuses a cache that was made under other flags than a plain `node` has.
    const env = { ...process.env, NODE_OPTIONS: '' };
    await promisify(execFile)(process.execPath, ['scripts/warm-up.cjs', folder], { env });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** esbuild escapes strings but not regexes. One character past ASCII makes the bundle three times slower to read. */
function toAscii(code) {
  return code.replace(/\\\\|\\?([\x80-\uffff])/g, (match, unit) =>
    unit ? `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}` : match,
  );
}

const IMPORT_MODULE = 'src/core/base/import-module.ts';

const importFromOutside = {
  name: 'import-from-outside',
  setup(builder) {
    builder.onResolve({ filter: /\/import-module\.js$/ }, () => ({
      path: './import-module.cjs',
      external: true,
    }));
  },
};

/** zod would keep its state on the host's global object, and share it with the host's own zod. */
const keepZodLocal = {
  name: 'keep-zod-local',
  setup(builder) {
    builder.onLoad({ filter: /[\\/]zod[\\/]v4[\\/]core[\\/](core|registries)\.js$/ }, ({ path }) => ({
      contents: `const globalThis = {};\n${readFileSync(path, 'utf8')}`,
    }));
  },
};
