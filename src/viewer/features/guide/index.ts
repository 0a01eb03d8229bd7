import type { Book, Extension, Feature, SearchedProse, Viewer } from '../../contract.js';
import css from './guide.css';
import { Guide } from './guide.js';
import { prepareHandout } from './handout.js';

export default { css, setUp } satisfies Feature;

function setUp(viewer: Viewer): Extension | undefined {
  const { chapters } = viewer.index;
  if (!chapters) return undefined;
  const guide = new Guide(viewer);
  const book: Book = {
    kind: 'guide',
    title: '',
    pages: chapters.map(({ title, depth }, chapter) => ({ title, depth, place: { chapter } })),
    pageOf: ({ chapter }) => chapter,
    draw: () => guide.scroller.element,
    sections: () => sectionsOf(guide),
    resume: () => guide.stop?.place ?? { chapter: guide.drawn?.chapter },
  };
  let isFirstMove = true;
  return {
    book,
    // The position is read in `complete`, since it decides which file opens.
    keeps: { name: 'guide', save: () => guide.position, restore: () => {} },
    prose: () => searchedChapters(viewer),
    complete: (target, bookmark) => guide.complete(target, bookmark),
    onArrive: () => guide.onArrive(),
    afterMove() {
      guide.afterMove();
      if (isFirstMove && viewer.isPage) void prepareHandout(viewer, guide);
      isFirstMove = false;
    },
  };
}

/** The two highest ranks of headings under the chapter's own. */
function sectionsOf({ drawn, stop }: Guide): ReturnType<NonNullable<Book['sections']>> {
  const { headings = [], chapter } = drawn ?? {};
  const [first, ...rest] = headings;
  const inner = rest.every(({ rank }) => rank > (first?.rank ?? 0)) ? rest : headings;
  const highest = Math.min(...inner.map(({ rank }) => rank));
  return inner
    .filter(({ rank }) => rank <= highest + 1)
    .map(({ title, rank, section }) => ({
      title,
      depth: rank - highest + 1,
      place: { chapter, section },
      isCurrent: section === stop?.place.section,
    }));
}

async function searchedChapters({ index, source }: Viewer): Promise<SearchedProse[]> {
  const found: SearchedProse[] = [];
  for (const [chapter, { title }] of (index.chapters ?? []).entries()) {
    // A locked passage is drawn as one block.
    const nodes = ((await source.passages?.(chapter)) ?? []).flatMap(({ text = [''] }) => text);
    found.push({ title, blocks: nodes.map((node, block) => ({ text: [node], place: { chapter, block } })) });
  }
  return found;
}
