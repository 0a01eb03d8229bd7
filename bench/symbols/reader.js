import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const outfile = join(ROOT, 'dist', 'bench-reader.js');

// The very code that readers get, which the package does not export.
await build({
  stdin: {
    contents: `export { withSnapshot } from './src/core/pack/read-snapshot.ts';
      export { openSymbols } from './src/format/symbols/open-symbols.ts';
      export { assembleViewer } from './src/core/render/assemble-viewer.ts';
      export { Lines } from './src/format/text/lines.ts';`,
    resolveDir: ROOT,
  },
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  outfile,
});
const { withSnapshot, openSymbols, assembleViewer, Lines } = await import(pathToFileURL(outfile));
rmSync(outfile);

export { assembleViewer, Lines, openSymbols };
export const openSnapshot = (path) => withSnapshot(path, async ({ reader }) => reader);
