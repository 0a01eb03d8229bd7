import { copyFileSync, mkdirSync, readFileSync, renameSync, writeFileSync, existsSync } from 'node:fs';
import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { brotliCompress, constants } from 'node:zlib';
import * as library from 'web-tree-sitter';
import { importSource } from './import-source.js';

const fromVsCode = (name) => ['@vscode/tree-sitter-wasm', `wasm/tree-sitter-${name}.wasm`];
const fromCursorless = (name) => ['@cursorless/tree-sitter-wasms', `out/tree-sitter-${name}.wasm`];

/** For each grammar, the package that has it and its path there. They are needed only to build. */
const GRAMMARS = {
  bash: fromVsCode('bash'),
  c: fromCursorless('c'),
  cpp: fromVsCode('cpp'),
  csharp: fromVsCode('c-sharp'),
  dart: fromCursorless('dart'),
  go: fromVsCode('go'),
  java: fromVsCode('java'),
  javascript: fromVsCode('javascript'),
  kotlin: fromCursorless('kotlin'),
  lua: fromCursorless('lua'),
  php: fromVsCode('php'),
  python: fromVsCode('python'),
  r: fromCursorless('r'),
  ruby: fromVsCode('ruby'),
  rust: fromVsCode('rust'),
  swift: fromCursorless('swift'),
  tsx: fromVsCode('tsx'),
  typescript: fromVsCode('typescript'),
};

export const GRAMMAR_PACKAGES = [
  'web-tree-sitter',
  ...new Set(Object.values(GRAMMARS).map(([name]) => name)),
];

const SAVED_QUERY = 'src/core/run/tree-sitter/saved-query.ts';
const CACHE = 'node_modules/.cache/embedacode';
/** The highest quality saves little more, and is many times slower. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } };

/** Copies tree-sitter and the grammars, and compiles the queries. Installing then needs no compiler or script. */
export async function writeGrammars(folder) {
  mkdirSync(folder, { recursive: true });
  mkdirSync(CACHE, { recursive: true });
  for (const file of ['web-tree-sitter.cjs', 'web-tree-sitter.wasm'])
    copyFileSync(`node_modules/web-tree-sitter/${file}`, `${folder}/${file}`);
  await Promise.all(
    Object.keys(GRAMMARS).map(async (name) => {
      const bytes = readFileSync(pathOf(name));
      const compressed = await cached([bytes], () => promisify(brotliCompress)(bytes, BROTLI));
      copyFileSync(compressed, `${folder}/${name}.wasm.br`);
    }),
  );
  await writeQueries(folder);
}

async function writeQueries(folder) {
  const registry = await importSource('src/analyse/symbols/languages/registry.ts');
  const { saveQuery } = await importSource(SAVED_QUERY);
  const tools = [`${folder}/web-tree-sitter.wasm`, SAVED_QUERY].map((path) => readFileSync(path));
  const runtime = { library, wasm: {} };
  await library.Parser.init(runtime.wasm);
  for (const id of registry.SYMBOL_LANGUAGE_IDS) {
    const { grammar, query } = await registry.loadSymbolLanguage(id);
    const bytes = readFileSync(pathOf(grammar));
    const save = async () => saveQuery(runtime, await library.Language.load(bytes), query);
    copyFileSync(await cached([...tools, bytes, query], save), `${folder}/${id}.query`);
  }
}

function pathOf(grammar) {
  return `node_modules/${GRAMMARS[grammar].join('/')}`;
}

/** The path of a file that is kept between builds, and is made again when its inputs change. */
async function cached(inputs, make) {
  const hash = inputs.reduce((sum, input) => sum.update(input), createHash('sha256'));
  const path = `${CACHE}/${hash.digest('hex')}`;
  if (!existsSync(path)) {
    const partial = `${path}.${process.pid}`;
    writeFileSync(partial, await make());
    renameSync(partial, path);
  }
  return path;
}
