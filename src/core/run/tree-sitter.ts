import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { brotliDecompressSync } from 'node:zlib';
import type * as TreeSitter from 'web-tree-sitter';
import type { Parse } from '../../analyse/base/host.js';
import { assetUrl } from '../base/assets.js';

/** One instance of tree-sitter's WebAssembly, with its own memory. */
interface Runtime {
  library: Promise<typeof TreeSitter>;
  /** By grammar, and then by query. */
  parsers: Map<string, Map<string, Promise<Parse>>>;
  /** Work that was stopped or that crashed leaves this set, and the memory in an unknown state. */
  isBusy: boolean;
}

let current: Runtime | undefined;

export function loadParser(grammar: string, query: string): Promise<Parse> {
  if (!current || current.isBusy) current = { library: loadLibrary(), parsers: new Map(), isBusy: false };
  const byQuery = current.parsers.get(grammar) ?? new Map<string, Promise<Parse>>();
  const parser = byQuery.get(query) ?? createParser(current, grammar, query);
  current.parsers.set(grammar, byQuery.set(query, parser));
  return parser;
}

async function loadLibrary(): Promise<typeof TreeSitter> {
  const require = createRequire(import.meta.url);
  const path = require.resolve(fileURLToPath(assetUrl('dist/grammars/web-tree-sitter.cjs')));
  const library = require(path) as typeof TreeSitter;
  // The module holds its instance, so a new instance needs a new module.
  delete require.cache[path];
  const wasmBinary = readFileSync(assetUrl('dist/grammars/web-tree-sitter.wasm'));
  // A crash is also thrown, and the core never prints.
  await library.Parser.init({ wasmBinary, print() {}, printErr() {} });
  return library;
}

async function createParser(runtime: Runtime, grammar: string, source: string): Promise<Parse> {
  const { Language, Parser, Query } = await runtime.library;
  const language = await Language.load(
    brotliDecompressSync(readFileSync(assetUrl(`dist/grammars/${grammar}.wasm.br`))),
  );
  const parser = new Parser().setLanguage(language);
  const query = new Query(language, source);
  return (text, read) => {
    if (runtime.isBusy) throw new Error('the parser was stopped on another file');
    runtime.isBusy = true;
    const tree = parser.parse(text);
    if (!tree) throw new Error('the parser gave no result');
    const result = read(query.matches(tree.rootNode));
    // A tree lies outside the JavaScript heap.
    tree.delete();
    runtime.isBusy = false;
    return result;
  };
}
