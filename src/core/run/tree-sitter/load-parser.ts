import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { brotliDecompressSync } from 'node:zlib';
import type { Tree } from 'web-tree-sitter';
import type { LoadedParser } from '../../../analyse/base/host.js';
import { assetUrl } from '../../base/assets.js';
import { loadQuery } from './load-query.js';
import { queryMatcher, type MatchQuery } from './match-query.js';
import { loadRuntime, type Runtime } from './runtime.js';

/** What one thread has loaded. */
interface Loaded {
  runtime: Promise<Runtime & { match: MatchQuery }>;
  parsers: Map<string, Promise<LoadedParser>>;
  /** Work that was stopped or that crashed leaves this set, and the memory in an unknown state. */
  isBusy: boolean;
}

let current: Loaded | undefined;

export function loadParser(grammar: string, languageId: string): Promise<LoadedParser> {
  if (!current || current.isBusy) {
    const runtime = loadRuntime().then((loaded) => ({ ...loaded, match: queryMatcher(loaded) }));
    current = { runtime, parsers: new Map(), isBusy: false };
  }
  const parser = current.parsers.get(languageId) ?? createParser(current, grammar, languageId);
  current.parsers.set(languageId, parser);
  return parser;
}

async function createParser(loaded: Loaded, grammar: string, languageId: string): Promise<LoadedParser> {
  const runtime = await loaded.runtime;
  const read = (name: string): Buffer => readFileSync(assetUrl(`dist/grammars/${name}`));
  const { Language, Parser } = runtime.library;
  const language = Language.loadSync(compileGrammar(brotliDecompressSync(read(`${grammar}.wasm.br`))));
  const parser = new Parser().setLanguage(language);
  const query = loadQuery(runtime, language, read(`${languageId}.query`));
  return (work) => {
    if (loaded.isBusy) throw new Error('the parser was stopped on another file');
    loaded.isBusy = true;
    const trees: Tree[] = [];
    const result = work((text, includedRanges) => {
      const tree = parser.parse(text, null, { includedRanges });
      if (!tree) throw new Error('the parser gave no result');
      trees.push(tree);
      return { root: tree.rootNode, match: (visit) => runtime.match(query, tree, text, visit) };
    });
    // A tree lies outside the JavaScript heap.
    for (const tree of trees) tree.delete();
    loaded.isBusy = false;
    return result;
  };
}

/** Node's types lack it. */
declare const WebAssembly: { Module: new (bytes: Uint8Array) => object };

/** All are on by default. */
const TIERING_FLAGS = ['wasm-dynamic-tiering', 'wasm-tier-up', 'wasm-lazy-compilation'];

/**
 * Compiles a grammar once and for all. V8 would go on to optimise its lexer, one huge function, which takes
 * more time than it saves (3 s for Swift), and Node waits for that before it exits.
 */
function compileGrammar(bytes: Uint8Array): object {
  for (const flag of TIERING_FLAGS) setFlagsFromString(`--no-${flag}`);
  try {
    return new WebAssembly.Module(bytes);
  } finally {
    for (const flag of TIERING_FLAGS) setFlagsFromString(`--${flag}`);
  }
}
