import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type * as TreeSitter from 'web-tree-sitter';
import { assetUrl } from '../../base/assets.js';

/**
 * The part of tree-sitter's WebAssembly module that its JavaScript wraps. Two steps go past that wrapper,
 * for speed. They are safe from its changes, because the package ships its own copy.
 */
export interface WasmModule {
  /** It is replaced whenever the memory grows. */
  HEAP32: Int32Array;
  _malloc(bytes: number): number;
  _free(address: number): void;
  /** Gives the address of the buffer in which nodes and results are passed. */
  _ts_init(): number;
  _ts_query_new(): number;
  _ts_query_delete(): void;
  _ts_query_matches_wasm(query: number, tree: number, ...limits: number[]): void;
  _ts_node_end_index_wasm(tree: number): number;
}

/** One instance of tree-sitter, with its own memory. */
export interface Runtime {
  library: typeof TreeSitter;
  wasm: WasmModule;
}

export async function loadRuntime(): Promise<Runtime> {
  const require = createRequire(import.meta.url);
  const path = require.resolve(fileURLToPath(assetUrl('dist/grammars/web-tree-sitter.cjs')));
  const library = require(path) as typeof TreeSitter;
  // The module holds its instance, so a new instance needs a new module.
  delete require.cache[path];
  const wasmBinary = readFileSync(assetUrl('dist/grammars/web-tree-sitter.wasm'));
  // A crash is also thrown, and the core never prints. Emscripten makes these options into the module.
  const options = { wasmBinary, print() {}, printErr() {} };
  await library.Parser.init(options);
  return { library, wasm: options as unknown as WasmModule };
}

/** Where a language, a tree or a query lies in the memory. */
export function addressOf(handle: object): number {
  return (handle as { 0: number })[0];
}
