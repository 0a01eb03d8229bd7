import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import fastGlob from 'fast-glob';
import { statOf } from '../core/base/disk-path.js';
import { isSnapshot } from '../core/base/recognise-snapshot.js';
import { causeOf } from '../core/base/system-errors.js';
import { writeOutput } from '../core/output/write-output.js';
import { escapeHtml, toAsciiLine } from '../core/render/escape-html.js';
import { EmbedacodeError } from '../format/base/errors.js';
import type { EmbedOptions } from './block.js';
import { embedBlock } from './embed-block.js';
import { BODY_ATTRIBUTE, findBlocks } from './find-blocks.js';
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
  const writes = new Map<string, Buffer>();
  for (const given of paths) {
    const isFolder = statOf(given)?.isDirectory();
    const found = isFolder
      ? await fastGlob('**/*.{html,htm}', {
          cwd: given,
          dot: true,
          followSymbolicLinks: false,
          ignore: ['**/node_modules'],
        })
      : [];
    const blocksBefore = result.blocks;
    for (const page of isFolder ? found.sort().map((path) => join(given, path)) : [given]) {
      const viewer = (): string =>
        isFolder ? linkedViewer(relative(dirname(page), given).replaceAll('\\', '/')) : inlineViewer();
      const bytes = await embedPage(page, viewer, options, result);
      if (bytes) writes.set(page, bytes);
    }
    if (isFolder && result.blocks > blocksBefore && !hasViewer(given))
      writes.set(join(given, VIEWER_FILE), Buffer.from(viewerScript()));
  }
  if (!options.check) for (const [path, bytes] of writes) await writeOutput(path, [bytes]);
  return { ...result, stale: [...writes.keys()] };
}

/** The page's new bytes, unless it has them already. */
async function embedPage(
  page: string,
  viewer: () => string,
  options: EmbedOptions,
  result: EmbeddedPages,
): Promise<Buffer | undefined> {
  const bytes = readPage(page);
  if (!bytes.includes('embedacode') || isSnapshot(bytes)) return undefined;
  // Either way, writing the text gives the same bytes again.
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  const html = bytes.toString(encoding);
  const blocks = findBlocks(html);
  let written = '';
  for (const [position, { start, body }] of blocks.entries()) {
    const { element, warnings } = await embedBlock({ body, name: `${page}, block ${position + 1}` }, options);
    result.warnings.push(...warnings);
    written += html.slice(blocks[position - 1]?.end ?? 0, start);
    written += wrapped(
      element + (position === 0 ? viewer() : ''),
      ` ${BODY_ATTRIBUTE}="${toAsciiLine(escapeHtml(body))}"`,
    );
  }
  written += html.slice(blocks.at(-1)?.end ?? 0);
  result.blocks += blocks.length;
  result.pages += Number(blocks.length > 0);
  return written === html ? undefined : Buffer.from(written, encoding);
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
