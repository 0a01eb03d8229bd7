// Builds dist/. With --no-types it skips the slow part, the type declarations.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';
import { build } from 'tsup';
import { buildLive } from './build-live.js';
import { buildViewer } from './build-viewer.js';
import { writeGrammars } from './grammars.js';
import { writeLanguageTable } from './language-table.js';
import { writeNotices } from './notices.js';
import { writeSchema } from './schema.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });
mkdirSync('dist/page', { recursive: true });

/** zod would keep its state on the host's global object, and share it with the host's own zod. */
const keepZodLocal = {
  name: 'keep-zod-local',
  setup(builder) {
    builder.onLoad({ filter: /[\\/]zod[\\/]v4[\\/]core[\\/](core|registries)\.js$/ }, ({ path }) => ({
      contents: `const globalThis = {};\n${readFileSync(path, 'utf8')}`,
    }));
  },
};

await Promise.all([
  build({
    entry: { index: 'src/index.ts', cli: 'src/cli/main.ts', worker: 'src/core/run/worker.ts' },
    format: 'esm',
    target: 'node20',
    dts: !process.argv.includes('--no-types') && {
      entry: { index: 'src/index.ts', 'live-config': 'src/live/config/live-config.ts' },
    },
    removeNodeProtocol: false,
    esbuildPlugins: [keepZodLocal],
    config: false,
    silent: true,
  }),
  buildViewer(),
  writeLanguageTable('dist/languages.json'),
  writeSchema('dist/schema.json'),
  writeGrammars('dist/grammars'),
  writeNotices('dist/NOTICES.txt'),
  ...['head.js', 'base.css', 'page.css', 'static.css'].map(async (name) => {
    const options = name.endsWith('.js') ? { target: 'es5' } : { loader: 'css' };
    const { code } = await transform(readFileSync(`templates/page/${name}`, 'utf8'), {
      ...options,
      minify: true,
    });
    writeFileSync(`dist/page/${name}`, code);
  }),
]);
// It reads the language table, the schema and the viewer's messages.
await buildLive();
