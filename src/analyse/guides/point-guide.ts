import { EmbedacodeError } from '../../format/base/errors.js';
import { formatNumber } from '../../format/base/format-number.js';
import type { Passage, WholeChapter } from '../../format/documents/guide.js';
import { elementsOf, type RichElement, type RichText } from '../../format/documents/rich-text.js';
import { ChapterLinks } from './chapter-links.js';
import { findDefinition, type FoundDefinition } from './find-definition.js';
import type { GuideDraft } from './guide-draft.js';
import { GuidePlaces, type GuideTools } from './guide-places.js';
import { PassagePointer, type Pointing } from './point-passage.js';

/** Forty times what the Rust book lists. A handout holds every one of them. */
const MOST_LISTED_LINES = 500_000;

/** Looks up all that a guide points at. Passages of stages that are not open keep only their stage. */
export async function pointGuide(guide: GuideDraft, tools: GuideTools): Promise<WholeChapter[]> {
  const definitions = new Map<string, Promise<FoundDefinition>>();
  const pointing: Pointing = {
    guide,
    tools,
    places: new GuidePlaces(guide, tools),
    chapters: new ChapterLinks(guide.chapters),
    findDefinition(name, stage) {
      const key = `${stage} ${name}`;
      const files = tools.stages[stage] ?? { title: '', files: new Map() };
      if (!definitions.has(key)) definitions.set(key, findDefinition(name, files, tools.host));
      return definitions.get(key) as Promise<FoundDefinition>;
    },
  };
  const chapters: WholeChapter[] = [];
  let listedLines = 0;
  for (const chapter of guide.chapters) {
    await tools.host.yieldToEventLoop?.();
    const passages: Passage[] = [];
    for (const passage of chapter.passages.filter(({ stage }) => stage < guide.stageCount)) {
      const { stage } = passage;
      const text = tools.isOpen(stage)
        ? await new PassagePointer(pointing, chapter, passage).point()
        : undefined;
      passages.push({ stage, text });
      listedLines += countListedLines(text);
    }
    if (listedLines > MOST_LISTED_LINES) {
      const problem = `The guide’s listings pass the limit of ${formatNumber(MOST_LISTED_LINES)} lines in ${chapter.name}.`;
      throw new EmbedacodeError('limit-exceeded', problem, {
        remedy: 'Link to long files, and list only places in them.',
      });
    }
    const { stage = 0, text } = passages[0] ?? {};
    const title =
      text && passages[0]?.stage === chapter.passages[0]?.stage ? chapter.title : guide.stages[stage]?.title;
    chapters.push({ title: title ?? '', depth: chapter.depth || undefined, stage, passages });
  }
  return withoutEmptyChapters(chapters);
}

function countListedLines(text: RichText | undefined): number {
  const ranges = elementsOf<RichElement>(text).flatMap(({ listing }) => listing?.ranges ?? []);
  return ranges.reduce((sum, [first, last]) => sum + last - first + 1, 0);
}

/** Chapters that `--up-to` left nothing of go, and the links to the others are numbered anew. */
function withoutEmptyChapters(chapters: WholeChapter[]): WholeChapter[] {
  const kept = chapters.filter(({ passages }) => passages.length > 0);
  if (kept.length === chapters.length) return chapters;
  const elements = kept
    .flatMap(({ passages }) => passages)
    .flatMap(({ text }) => elementsOf<RichElement>(text));
  for (const element of elements) {
    const { link } = element;
    if (!link || !('chapter' in link)) continue;
    const chapter = kept.indexOf(chapters[link.chapter] as WholeChapter);
    Object.assign(element, chapter < 0 ? { tag: 'span', link: undefined } : { link: { ...link, chapter } });
  }
  return kept;
}
