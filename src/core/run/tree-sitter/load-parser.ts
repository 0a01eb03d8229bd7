import { readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import type { Tree } from 'web-tree-sitter';
import type { LoadedParser, Parse } from '../../../analyse/base/host.js';
import { assetUrl } from '../../base/assets.js';
import { loadRuntime, type Runtime } from './runtime.js';
import { loadQuery } from './saved-query.js';

/**
 * The bound on parsing and querying one file. A step is a call of tree-sitter's progress callback, which comes
 * after each hundred operations. The densest real code that we measured takes 0.03 for a character.
 */
const STEPS = { least: 10_000, perCharacter: 0.2 };
/** No match starts deeper in the tree. A query takes quadratic time in the depth, as on `a.a.a.…`. */
const MAX_DEPTH = 1_000;

/** What one thread has loaded. */
interface Loaded {
  runtime: Promise<Runtime>;
  parsers: Map<string, Promise<LoadedParser>>;
  /** Work that was stopped or that failed leaves this set, and the memory in an unknown state. */
  isBusy: boolean;
}

/** Node's types lack it. */
declare const WebAssembly: { Module: new (bytes: Uint8Array) => object };

let current: Loaded | undefined;

export function loadParser(grammar: string, languageId: string): Promise<LoadedParser> {
  if (!current || current.isBusy) current = { runtime: loadRuntime(), parsers: new Map(), isBusy: false };
  const parser = current.parsers.get(languageId) ?? createParser(current, grammar, languageId);
  current.parsers.set(languageId, parser);
  return parser;
}

async function createParser(loaded: Loaded, grammar: string, languageId: string): Promise<LoadedParser> {
  const runtime = await loaded.runtime;
  const read = (name: string): Buffer => readFileSync(assetUrl(`dist/grammars/${name}`));
  const { Language, Parser } = runtime.library;
  const language = Language.loadSync(
    new WebAssembly.Module(brotliDecompressSync(read(`${grammar}.wasm.br`))),
  );
  const parser = new Parser().setLanguage(language);
  const query = loadQuery(runtime, language, read(`${languageId}.query`));
  return (work) => {
    if (loaded.isBusy) throw new Error('the parser was stopped on another file');
    loaded.isBusy = true;
    const trees: Tree[] = [];
    let steps = 0;
    const parse: Parse = (text, includedRanges) => {
      const mostSteps = STEPS.least + STEPS.perCharacter * text.length;
      const progressCallback = (): boolean => ++steps > mostSteps;
      const tree = parser.parse(text, null, { includedRanges, progressCallback });
      if (!tree) throw new Error('parsing it takes too many steps');
      trees.push(tree);
      return {
        root: tree.rootNode,
        match(visit) {
          const matches = query.matches(tree.rootNode, { maxStartDepth: MAX_DEPTH, progressCallback });
          if (steps > mostSteps) throw new Error('finding its names takes too many steps');
          for (const match of matches) visit(match);
        },
      };
    };
    const result = work(parse);
    // A tree lies outside the JavaScript heap.
    for (const tree of trees) tree.delete();
    loaded.isBusy = false;
    return result;
  };
}
