import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type * as TreeSitter from 'web-tree-sitter';
import { assetUrl } from '../../base/assets.js';

/** One instance of tree-sitter, with its own memory. */
export interface Runtime {
  library: typeof TreeSitter;
  /** The WebAssembly module that the library wraps. Only saved-query.ts looks into it. */
  wasm: object;
}

export async function loadRuntime(): Promise<Runtime> {
  const require = createRequire(import.meta.url);
  const path = require.resolve(fileURLToPath(assetUrl('dist/grammars/web-tree-sitter.cjs')));
  const library = require(path) as typeof TreeSitter;
  // The module holds its instance, so a new instance needs a new module.
  delete require.cache[path];
  const wasmBinary = readFileSync(assetUrl('dist/grammars/web-tree-sitter.wasm'));
  // A crash is also thrown, and the core never prints. Emscripten makes these options into the module.
  const wasm = { wasmBinary, print() {}, printErr() {} };
  await library.Parser.init(wasm);
  return { library, wasm };
}
