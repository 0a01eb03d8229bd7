// Writes the viewer twice: in pieces, of which a snapshot takes those that it needs, and whole.
import { copyFileSync, writeFileSync } from 'node:fs';
import { build, transform } from 'esbuild';
import { minify as minifyWithTerser } from 'terser';
import { importSource } from './import-source.js';
import { readLocales, toInlineCode, VIEWER_OPTIONS } from './viewer-bundle.js';

const ENTRY = 'src/viewer/element.ts';
const FEATURE_ENTRY = /^src\/viewer\/features\/([^/]+)\/index\.ts$/;
/** Only the plain page and the static format say these, and the build writes those. */
const BUILD_TIME_MESSAGES = [
  'fallback',
  'scriptsBlocked',
  'lockNote',
  'noticeTooLargeToEmbed',
  'lockedTitle',
  'lockFallback',
  'unchangedLines',
  'changesSince',
  'lastStageOnly',
];
/** Only the live element says these. */
const LIVE_MESSAGE = /^live[A-Z]/;

export async function buildViewer() {
  const code = await bundleInPieces();
  const kit = { code, messages: listMessages(code) };
  writeFileSync('dist/viewer-kit.json', JSON.stringify(kit));

  const { assembleViewer } = await importSource('src/core/render/assemble-viewer.ts');
  const { id, script } = assembleViewer(kit, { hasFeature: () => true });
  writeFileSync('dist/viewer.js', `${script}\n`);
  writeFileSync('dist/viewer.id', id);
  copyFileSync('templates/viewer/viewer.d.ts', 'dist/viewer.d.ts');
}

/**
 * The modules of a bundle share one scope, so those that only some features import can be cut out of it.
 * esbuild starts each module with a comment that names it, unless it also removes white space.
 */
async function bundleInPieces() {
  const { outputFiles, metafile } = await build({
    ...VIEWER_OPTIONS,
    entryPoints: [ENTRY],
    format: 'esm',
    minifyIdentifiers: true,
    minifySyntax: true,
    metafile: true,
    plugins: [...VIEWER_OPTIONS.plugins, englishLater],
  });
  const users = usersOfModules(metafile.inputs);
  const pieces = [{ text: '' }];
  for (const line of outputFiles[0].text.split('\n')) {
    const module = /^\/\/ (.+)/.exec(line)?.[1];
    if (module in metafile.inputs && String(users.get(module)) !== String(pieces.at(-1).features))
      pieces.push({ features: users.get(module), text: '' });
    pieces.at(-1).text += `${line}\n`;
  }
  const minify = async ({ features, text }) => {
    const { code } = await transform(text, { minifyWhitespace: true, target: VIEWER_OPTIONS.target });
    // Terser gives the locals of each function the same few names, which deflates 2% better. It keeps the shared ones.
    const renamed = await minifyWithTerser(code, {
      compress: false,
      ecma: 2022,
      format: { ascii_only: true },
    });
    return { features, text: toInlineCode(renamed.code) };
  };
  return Promise.all(pieces.map(minify));
}

/** For each module that the core of the viewer does not import, the features that do. */
function usersOfModules(inputs) {
  const reachedFrom = (entry, isCut = () => false) => {
    const reached = new Set([entry]);
    for (const module of reached) {
      for (const { path } of inputs[module]?.imports ?? []) if (!isCut(module, path)) reached.add(path);
    }
    return reached;
  };
  const core = reachedFrom(ENTRY, (importer, path) => importer === ENTRY && FEATURE_ENTRY.test(path));
  const users = new Map();
  for (const entry of Object.keys(inputs).filter((path) => FEATURE_ENTRY.test(path))) {
    const [, feature] = FEATURE_ENTRY.exec(entry);
    for (const module of reachedFrom(entry)) {
      if (!core.has(module)) users.set(module, [...(users.get(module) ?? []), feature]);
    }
  }
  return users;
}

/** A message whose key is written only in the code of features goes where they go. */
function listMessages(code) {
  const { en, ...translations } = readLocales();
  const shown = Object.entries(en).filter(
    ([key]) => !BUILD_TIME_MESSAGES.includes(key) && !LIVE_MESSAGE.test(key),
  );
  return shown.map(([key, english]) => {
    const users = code.filter(({ text }) => new RegExp(`\\b${key}\\b`).test(text));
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
