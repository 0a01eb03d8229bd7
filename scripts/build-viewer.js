// Writes the viewer twice: in chunks, of which a snapshot takes those that it needs, and whole.
import { copyFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build, transform } from './bundler.js';
import { importSource } from './import-source.js';
import { minifyFurther, readLocales, toInlineCode, VIEWER_OPTIONS } from './viewer-bundle.js';

/** Only the plain page and the static format say these, and the build writes those. */
const BUILD_TIME_MESSAGES = [
  'fallback',
  'scriptsBlocked',
  'embedBlocked',
  'lockNote',
  'noticeTooLargeToEmbed',
  'lockedTitle',
  'toDo',
  'lockFallback',
  'unchangedLines',
  'changesSince',
  'lastStageOnly',
];
/** Only the live element says these. */
const LIVE_MESSAGE = /^live[A-Z]/;

export async function buildViewer() {
  const { VIEWER_FEATURES } = await importSource('src/core/render/viewer-features.ts');
  const features = VIEWER_FEATURES.map(({ name }) => name);
  const chunks = await bundleChunks(features);
  const kit = { chunks, messages: listMessages(chunks) };
  writeFileSync('dist/viewer-kit.json', JSON.stringify(kit));

  const { assembleViewer } = await importSource('src/core/render/assemble-viewer.ts');
  const { id, script } = assembleViewer(kit, { features });
  writeFileSync('dist/viewer.js', `${script}\n`);
  writeFileSync('dist/viewer.id', id);
  copyFileSync('templates/viewer/viewer.d.ts', 'dist/viewer.d.ts');
}

/** The core and each feature are entries, and esbuild's code splitting puts what they share into further chunks. */
async function bundleChunks(features) {
  const { outputFiles, metafile } = await build({
    ...VIEWER_OPTIONS,
    entryPoints: ['core', ...features].map((name) => ({ in: `entry:${name}`, out: name })),
    outdir: 'chunks',
    chunkNames: '[hash]',
    format: 'esm',
    splitting: true,
    minify: true,
    metafile: true,
    plugins: [entries, ...VIEWER_OPTIONS.plugins, englishLater],
  });
  /** The paths of a chunk and of all that it imports, each after its own imports. */
  const withImports = (path) => [
    ...metafile.outputs[path].imports.flatMap((imported) => withImports(imported.path)),
    path,
  ];
  const pathsOf = (entry) => withImports(`chunks/${entry}.js`);
  const toChunk = async (path) => ({
    name: basename(path, '.js'),
    features: pathsOf('core').includes(path)
      ? undefined
      : features.filter((feature) => pathsOf(feature).includes(path)),
    code: await toCommonJs(outputFiles.find((file) => basename(file.path) === basename(path)).text),
  });
  return Promise.all([...new Set(['core', ...features].flatMap(pathsOf))].map(toChunk));
}

/** Each feature imports the whole core, which keeps that in one chunk. It would otherwise fall into dozens. */
const entries = {
  name: 'entries',
  setup(builder) {
    builder.onResolve({ filter: /^entry:/ }, ({ path }) => ({
      path: path.replace('entry:', ''),
      namespace: 'entry',
    }));
    builder.onLoad({ filter: /./, namespace: 'entry' }, ({ path: name }) => ({
      contents:
        name === 'core'
          ? `export { defineViewer } from './element.ts'`
          : `import './element.ts'; export { default } from './features/${name}/index.ts'`,
      resolveDir: 'src/viewer',
    }));
  },
};

/** One inline script cannot hold several ES modules. */
async function toCommonJs(esModule) {
  const { code } = await transform(esModule, { format: 'cjs', minify: true, target: VIEWER_OPTIONS.target });
  return toInlineCode(await minifyFurther(code));
}

/** A message whose key is written only in the code of features goes where they go. */
function listMessages(chunks) {
  const { en, ...translations } = readLocales();
  const shown = Object.entries(en).filter(
    ([key]) => !BUILD_TIME_MESSAGES.includes(key) && !LIVE_MESSAGE.test(key),
  );
  return shown.map(([key, english]) => {
    const users = chunks.filter(({ code }) => new RegExp(`\\b${key}\\b`).test(code));
    const isOptional = users.length > 0 && users.every(({ features }) => features);
    return {
      key,
      features: isOptional ? [...new Set(users.flatMap(({ features }) => features))] : undefined,
      english: toInlineCode(JSON.stringify(english)),
      translations: Object.fromEntries(Object.entries(translations).map(([tag, all]) => [tag, all[key]])),
    };
  });
}

/** `assembleViewer` puts the messages that a snapshot needs in the place of this name. */
const englishLater = {
  name: 'english-later',
  setup(builder) {
    builder.onLoad({ filter: /[\\/]locales[\\/]en\.json$/ }, () => ({
      contents: 'export default ENGLISH_MESSAGES',
      loader: 'js',
    }));
  },
};
