import { build } from './bundler.js';

/** A stylesheet with all that it imports, minified. A snapshot loads no font, so Temml's is left out. */
export async function bundleCss(path) {
  const options = { entryPoints: [path], bundle: true, minify: true, external: ['*.woff2'], write: false };
  const { outputFiles } = await build(options);
  return outputFiles[0].text.replace(/@font-face\{[^}]*\}/g, '').trim();
}
