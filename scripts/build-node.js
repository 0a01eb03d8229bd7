// Writes the Node side of dist/: one bundle, and the small files that start it.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from './bundler.js';

/** Every package that is not among the `dependencies` goes into the bundle. */
export async function bundleForNode() {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  await build({
    entryPoints: ['src/start/bundle.cjs'],
    outfile: 'dist/bundle.cjs',
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    external: Object.keys(dependencies),
    // The `main` of jsonc-parser hides its imports from a bundler.
    mainFields: ['module', 'main'],
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: `'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;` },
    // dist/NOTICES.txt has the licences.
    legalComments: 'none',
    logLevel: 'error',
    plugins: [keepZodLocal],
  });
  for (const name of readdirSync('src/start'))
    if (name !== 'bundle.cjs') copyFileSync(`src/start/${name}`, `dist/${name}`);
  writePluginTypes();
}

/** Their hosts' own types may not be installed, so these name none of them. */
function writePluginTypes() {
  const [options] = /interface EmbedOptions \{.*?\n\}/s.exec(readFileSync('src/markdown/block.ts', 'utf8'));
  const signatures = {
    remark: '(options?: EmbedOptions): (tree: unknown, file: unknown) => Promise<undefined>',
    'markdown-it': '(md: unknown, options?: EmbedOptions): void',
  };
  for (const [name, signature] of Object.entries(signatures))
    writeFileSync(
      `dist/${name}.d.cts`,
      `${options}\ndeclare function embedacode${signature};\nexport = embedacode;\n`,
    );
}

/** zod would keep its state on the host's global object, and share it with the host's own zod. */
const keepZodLocal = {
  name: 'keep-zod-local',
  setup(builder) {
    builder.onLoad({ filter: /[\\/]zod[\\/]v4[\\/]core[\\/](core|registries)\.js$/ }, ({ path }) => ({
      contents: `const globalThis = {};\n${readFileSync(path, 'utf8')}`,
    }));
  },
};
