import { directionOf } from '../../format/base/messages.js';
import { colorVariables, type Colors } from '../../format/text/palette.js';
import { FORMAT_VERSION, type SnapshotIndex } from '../../format/snapshot/payload.js';
import { readAsset } from '../base/assets.js';
import { sha256 } from '../base/sha256.js';
import { escapeHtml } from './escape-html.js';
import type { HtmlChunks } from './payload-html.js';

const BASE_POLICY = "default-src 'none'; base-uri 'none'; form-action 'none'";

/** Wraps a body in the head that pages and static pages share. Call `sealPolicy` after the last change. */
export function htmlDocument(
  index: SnapshotIndex,
  content: { head: string; css: string; body: HtmlChunks },
): HtmlChunks {
  const lang = index.locale?.tag ?? 'en';
  const css = readAsset('dist/page/base.css').trim() + content.css;
  const slots: Record<string, string | HtmlChunks> = {
    ...content,
    css: themeCss(index, css) + css,
    lang,
    dir: directionOf(lang),
    theme: index.theme,
    format: String(FORMAT_VERSION),
    policy: BASE_POLICY,
    title: escapeHtml(index.title),
  };
  // Splitting at a pattern with a group puts the text at even positions and the slots' names at odd ones.
  const pieces = readAsset('templates/page/shell.html').split(/\{\{(\w+)\}\}/);
  return pieces.flatMap((piece, position) => (position % 2 === 1 ? (slots[piece] ?? '') : piece));
}

/**
 * Completes the Content-Security-Policy with the hashes of the scripts and styles that the page now holds.
 *
 * @param deflatedScript The text of a script that the page adds to itself.
 */
export function sealPolicy(chunks: HtmlChunks, deflatedScript?: string): HtmlChunks {
  const hashes = { script: new Set<string>(), style: new Set<string>() };
  const hashOf = (content: string): string => `'sha256-${sha256([content], 'base64')}'`;
  if (deflatedScript) hashes.script.add(hashOf(deflatedScript));
  const markup = chunks.filter((chunk) => typeof chunk === 'string').join('');
  for (const [, tag = '', content = ''] of markup.matchAll(/<(script|style)\b[^>]*>([^]*?)<\/\1\s*>/gi)) {
    // The parser turns CRLF into LF before a browser hashes the text.
    hashes[tag.toLowerCase() as keyof typeof hashes].add(hashOf(content.replace(/\r\n?/g, '\n')));
  }
  const directives = [
    BASE_POLICY,
    `style-src ${[...hashes.style].join(' ')}`,
    'img-src data: blob:',
    'media-src data: blob:',
  ];
  if (hashes.script.size > 0)
    directives.push(`script-src ${[...hashes.script].join(' ')}`, 'worker-src blob:');
  const position = chunks.findIndex((chunk) => typeof chunk === 'string' && chunk.includes(BASE_POLICY));
  return position < 0
    ? chunks
    : chunks.with(position, String(chunks[position]).replace(BASE_POLICY, directives.join('; ')));
}

/** Sets the colours that `css` uses. */
function themeCss({ palette }: SnapshotIndex, css: string): string {
  const variables = (colors: Colors): string =>
    colorVariables(Object.fromEntries(Object.entries(colors).filter(([name]) => css.includes(`--_${name}`))));
  const light = `{color-scheme:light;${variables(palette.light)}}`;
  const dark = `{color-scheme:dark;${variables(palette.dark)}}`;
  return `html${light}@media screen{html[data-theme=dark]${dark}@media (prefers-color-scheme:dark){html[data-theme=auto]${dark}}}`;
}
