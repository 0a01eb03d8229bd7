// Writes dist/live.js, its types, and in dist/live the chunks that it loads when a file needs them.
import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from './bundler.js';
import { bundleAnalysis, bundleLibraryChunks } from './live/bundle-analysis.js';
import { generatedModule } from './live/generated-module.js';
import { bundleGrammars } from './live/prism-grammars.js';
import { minifyFurther, readLocales, VIEWER_OPTIONS } from './viewer-bundle.js';

const BANNER = '/*! embedacode (MIT). NOTICES.txt has the licences of the libraries inside. */';
const PALETTES = ['default', 'paper', 'ocean', 'high-contrast'];

/** The keys of a manifest that make sense in a browser. */
const MANIFEST_KEYS = `$schema title description repoUrl ref include exclude files defaultFile wordWrap theme
  locale languages caps notations tour remoteCacheMaxEntries`.split(/\s+/);

export async function buildLive() {
  const [grammars, libraries] = await Promise.all([bundleGrammars(), bundleLibraryChunks()]);
  const analysis = await bundleAnalysis(grammars.builtIn);
  const chunks = { ...grammars.chunks, ...libraries, ...translationChunks() };
  // Two releases on one page must not take each other's chunks.
  const id = createHash('sha256')
    .update(JSON.stringify([analysis, chunks]))
    .digest('hex')
    .slice(0, 12);
  const registry = `globalThis[Symbol.for("embedacode.chunks.${id}")]??={}`;

  mkdirSync('dist/live', { recursive: true });
  for (const [name, make] of Object.entries(chunks))
    writeScript(`dist/live/${name}.js`, `(${registry})["${name}"]=${make};\n`);
  writeScript('dist/live/worker.js', workerScript(analysis, registry));

  const page = await bundlePage(id, Object.keys(chunks));
  // The analysis goes in last, since a minifier would make it share helpers with the page.
  const code = page.replace('ANALYSIS_PROGRAM', () => analysis);
  // A site's bundler may also load this on a server, where lit-html would fail for want of a document.
  writeScript('dist/live.js', `${BANNER}if(typeof document!="undefined"){${code}}\n`);
  copyFileSync('templates/viewer/live.d.ts', 'dist/live.d.ts');
}

/** A script that is served with no charset is read in the page's encoding, so it must be ASCII. */
function writeScript(path, code) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(path, code.replace(/[\x80-\uffff]/g, escape));
}

/** For a site that forbids workers from `blob:` URLs. Its query names the chunks to load. */
function workerScript(analysis, registry) {
  const loadChunks = 'importScripts(...(location.search.match(/[\\w-]+/g)??[]).map(name=>name+".js"))';
  return `${BANNER}${loadChunks};let take=(${analysis})(${registry},r=>postMessage(r));onmessage=e=>take(e.data);\n`;
}

async function bundlePage(id, chunkNames) {
  const imports = chunkNames.map((name) => `"${name}":()=>import("./live/${name}.js")`);
  const palettes = PALETTES.map((name) => [name, readJson(`templates/palettes/${name}.json`)]);
  const generated = `
    export const MANIFEST_SHAPES = ${manifestShapes()};
    export const PALETTES = ${JSON.stringify(Object.fromEntries(palettes))};
    export const IMPORT_CHUNK = {${imports}};
    export const analysisProgram = ANALYSIS_PROGRAM;`;
  const { outputFiles } = await build({
    ...VIEWER_OPTIONS,
    entryPoints: ['src/live/index.ts'],
    format: 'iife',
    minify: true,
    external: ['./live/*'],
    define: { VIEWER_ID: `"${id}"` },
    plugins: [generatedModule('generated:page', generated), ...VIEWER_OPTIONS.plugins],
  });
  return minifyFurther(outputFiles[0].text);
}

/** Each lists its messages in the order of the English ones. */
function translationChunks() {
  const { en, ...others } = readLocales();
  const toChunk = (messages) => `()=>${JSON.stringify(Object.keys(en).map((key) => messages[key]))}`;
  return Object.fromEntries(
    Object.entries(others).map(([tag, messages]) => [`locale-${tag}`, toChunk(messages)]),
  );
}

function manifestShapes() {
  const { properties } = readJson('dist/schema.json');
  const isNoise = (key, value) => key === 'maximum' || (key === 'description' && typeof value === 'string');
  const shapes = Object.fromEntries(MANIFEST_KEYS.map((key) => [key, properties[key]]));
  return JSON.stringify(shapes, (key, value) => (isNoise(key, value) ? undefined : value));
}

function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}
