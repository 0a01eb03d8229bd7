import type { Translate } from '../../../format/base/messages.js';
import {
  elementsOf,
  findAnchor,
  type Listing,
  type RichElement,
  type RichLink,
  type RichText,
} from '../../../format/documents/rich-text.js';
import type { FileEntry } from '../../../format/snapshot/payload.js';
import type { SnapshotReader } from '../../../format/snapshot/snapshot-reader.js';
import { StyledText } from '../../../format/text/styled-text.js';
import { visibleHtml } from '../escape-html.js';
import type { CodeWriter } from './code-writer.js';
import type { EmbeddedFiles } from './embedded-files.js';
import type { RichTextWriter } from './rich-text-writer.js';

interface Writers {
  t: Translate;
  code: CodeWriter;
  richText: RichTextWriter;
  embedded: EmbeddedFiles;
  /** Where a link to a file of the last stage leads. */
  hrefOf(link: RichLink): string | undefined;
}

/** The contents and every chapter, each listing from its own stage. Nothing for a snapshot without a guide. */
export async function guideHtml(
  reader: SnapshotReader,
  writers: Writers,
): Promise<{ contents: string; chapters: Buffer[] }> {
  const { t, richText, embedded } = writers;
  const { chapters = [], stages } = reader.index;
  if (chapters.length === 0) return { contents: '', chapters: [] };
  const texts: RichText[] = [];
  for (const chapter of chapters.keys())
    texts.push((await reader.passages(chapter)).flatMap(({ text = [] }) => text));
  const anchors = texts.map((text) => elementsOf<RichElement>(text).flatMap(({ anchor }) => anchor ?? []));
  const entryOf = (path = '', stage = stages.length - 1): FileEntry | undefined =>
    reader.filesOf(stage).find((entry) => entry.path === path);
  const hrefOf = (link: RichLink): string | undefined => {
    if ('chapter' in link) {
      const names = anchors[link.chapter] ?? [];
      const name = names[findAnchor(names, link.section ?? '')];
      return `#c${link.chapter + 1}${name ? `_${name.replaceAll('%', '%25')}` : ''}`;
    }
    // The page has the last version of each file, in which an earlier one's lines would be wrong.
    const isOnPage = !('stage' in link) || entryOf(link.file, link.stage) === entryOf(link.file);
    return isOnPage ? writers.hrefOf(link) : undefined;
  };

  const written: Buffer[] = [];
  for (const [chapter, text] of texts.entries()) {
    await embedded.loadFor([text]);
    const listings = new Map<Listing, string>();
    for (const { listing } of elementsOf<RichElement>(text)) {
      const entry = listing && entryOf(listing.file, listing.stage);
      if (listing && entry) listings.set(listing, await listingHtml(reader, entry, listing, writers.code));
    }
    // Paper cannot be clicked.
    for (const element of elementsOf<RichElement>(text))
      if (element.tag === 'details') element.attributes = { ...element.attributes, open: '' };
    const id = `c${chapter + 1}`;
    const html = richText.write(text, { hrefOf, idOf: (anchor) => `${id}_${anchor}`, listings });
    written.push(Buffer.from(`<article id="${id}" class="document" dir="auto">${html}</article>\n`));
  }
  const items = chapters.map(
    ({ title, depth = 0 }, chapter) =>
      `<li>${'&emsp;'.repeat(depth)}<a href="#c${chapter + 1}">${visibleHtml(title)}</a></li>`,
  );
  const label = visibleHtml(t('contents'));
  const contents = `<nav aria-label="${label}"><h2>${label}</h2><ul>${items.join('')}</ul></nav>\n`;
  return { contents: chapters.length > 1 ? contents : '', chapters: written };
}

async function listingHtml(
  reader: SnapshotReader,
  entry: FileEntry,
  { ranges, marked }: Listing,
  code: CodeWriter,
): Promise<string> {
  const { text, tokens, view } = await reader.file(entry);
  return code.excerpt(new StyledText(text, tokens, view), ranges, view.hiddenLines, marked);
}
