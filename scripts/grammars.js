import { copyFileSync, mkdirSync, readFileSync, renameSync, writeFileSync, existsSync } from 'node:fs';
import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { brotliCompress, constants } from 'node:zlib';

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

const CACHE = 'node_modules/.cache/embedacode';
/** The highest quality saves little more, and is many times slower. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } };

/** Copies tree-sitter and the grammars, so that installing needs no compiler and no install script. */
export async function writeGrammars(folder) {
  mkdirSync(folder, { recursive: true });
  mkdirSync(CACHE, { recursive: true });
  for (const file of ['web-tree-sitter.cjs', 'web-tree-sitter.wasm'])
    copyFileSync(`node_modules/web-tree-sitter/${file}`, `${folder}/${file}`);
  await Promise.all(
    Object.entries(GRAMMARS).map(async ([name, [packageName, path]]) => {
      copyFileSync(await compressed(`node_modules/${packageName}/${path}`), `${folder}/${name}.wasm.br`);
    }),
  );
}

/** The path of a compressed copy, which is kept between builds. */
async function compressed(path) {
  const bytes = readFileSync(path);
  const cached = `${CACHE}/${createHash('sha256').update(bytes).digest('hex')}.br`;
  if (!existsSync(cached)) {
    const partial = `${cached}.${process.pid}`;
    writeFileSync(partial, await promisify(brotliCompress)(bytes, BROTLI));
    renameSync(partial, cached);
  }
  return cached;
}
