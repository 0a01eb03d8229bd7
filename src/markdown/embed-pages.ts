import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import fastGlob from 'fast-glob';
import { realPathOf, statOf } from '../core/base/disk-path.js';
import { isSnapshot } from '../core/base/recognise-snapshot.js';
import { causeOf } from '../core/base/system-errors.js';
import { writeOutput } from '../core/output/write-output.js';
import { escapeHtml, toAsciiLine } from '../core/render/escape-html.js';
import { EmbedacodeError } from '../format/base/errors.js';
import type { EmbedOptions } from './block.js';
import { embedBlock } from './embed-block.js';
import { BODY_ATTRIBUTE, findBlocks, type PageBlock } from './find-blocks.js';
import { hasViewer, inlineViewer, linkedViewer, VIEWER_FILE, viewerScript, wrapped } from './viewer-tag.js';

export interface EmbeddedPages {
  blocks: number;
  pages: number;
  /** The files that were written, or that would be. */
  stale: string[];
  warnings: string[];
}

/** Replaces the blocks of built pages, and makes those that it replaced before anew. After any mistake it writes nothing. */
export async function embedPages(
  paths: string[],
  options: EmbedOptions & { check?: boolean },
): Promise<EmbeddedPages> {
  const result: EmbeddedPages = { blocks: 0, pages: 0, stale: [], warnings: [] };
  const pages = new Map<string, Page>();
  for (const given of paths)
    for (const page of await pagesIn(given))
      if (!pages.has(realPathOf(page.path))) pages.set(realPathOf(page.path), page);
  const folders = new Set([...pages.values()].flatMap(({ folder }) => folder ?? []));
  const outputs = [...pages.keys(), ...[...folders].map((folder) => join(realPathOf(folder), VIEWER_FILE))];

  const writes = new Map<string, Buffer>();
  for (const { path, folder, html, encoding, blocks } of pages.values()) {
    let written = '';
    for (const [position, { start, body }] of blocks.entries()) {
      const name = `${path}, block ${position + 1}`;
      const { element, warnings } = await embedBlock({ body, name, outputs }, options);
      result.warnings.push(...warnings);
      written += html.slice(blocks[position - 1]?.end ?? 0, start);
      written += wrapped(
        element + (position === 0 ? viewerTag(path, folder) : ''),
        ` ${BODY_ATTRIBUTE}="${toAsciiLine(escapeHtml(body))}"`,
      );
    }
    written += html.slice(blocks.at(-1)?.end);
    result.blocks += blocks.length;
    if (written !== html) writes.set(path, Buffer.from(written, encoding));
  }
  for (const folder of folders)
    if (!hasViewer(folder)) writes.set(join(folder, VIEWER_FILE), Buffer.from(viewerScript()));
  if (!options.check) for (const [path, bytes] of writes) await writeOutput(path, [bytes]);
  return { ...result, pages: pages.size, stale: [...writes.keys()] };
}

interface Page {
  path: string;
  /** The folder that it was found in, whose pages share one viewer. */
  folder?: string;
  html: string;
  /** In either, writing the text gives the same bytes again. */
  encoding: 'utf8' | 'latin1';
  blocks: PageBlock[];
}

/** The pages that have blocks: a file, or those of a folder. */
async function pagesIn(given: string): Promise<Page[]> {
  const folder = statOf(given)?.isDirectory() ? given : undefined;
  const search = { cwd: folder, dot: true, followSymbolicLinks: false, ignore: ['**/node_modules'] };
  const paths = folder
    ? (await fastGlob('**/*.{html,htm}', search)).sort().map((path) => join(folder, path))
    : [given];
  return paths.flatMap((path) => {
    const bytes = readPage(path);
    if (!bytes.includes('embedacode') || isSnapshot(bytes)) return [];
    const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
    const html = bytes.toString(encoding);
    const blocks = findBlocks(html);
    return blocks.length > 0 ? { path, folder, html, encoding, blocks } : [];
  });
}

function viewerTag(page: string, folder: string | undefined): string {
  return folder ? linkedViewer(relative(dirname(page), folder).replaceAll('\\', '/')) : inlineViewer();
}

function readPage(path: string): Buffer {
  const remedy = 'Give the folder or the HTML files that your generator has built.';
  if (/\.(?:mdx?|markdown)$/i.test(path))
    throw new EmbedacodeError('bad-option', `${path} is Markdown, and not a built page.`, { remedy });
  try {
    return readFileSync(path);
  } catch (cause) {
    throw new EmbedacodeError('source-not-found', `Cannot read ${path}: ${causeOf(cause)}.`, {
      remedy,
      cause,
    });
  }
}
