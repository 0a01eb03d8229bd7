import { elementsOf, findAnchor, type RichElement, type RichLink } from '../../format/documents/rich-text.js';
import { nearestNames, type LostPlace } from '../places/resolve-place.js';
import type { ChapterDraft } from './guide-draft.js';

/** Finds the chapters and sections that links lead to. */
export class ChapterLinks {
  readonly #byPath: Map<string, number>;
  readonly #anchors = new Map<number, string[]>();

  constructor(private readonly chapters: readonly ChapterDraft[]) {
    this.#byPath = new Map(chapters.map(({ path }, position) => [path, position]));
  }

  /** The position of the chapter that one of some absolute paths names, also as a built site would. */
  find(paths: string[]): number | undefined {
    const spellings = paths.flatMap((path) => {
      const bare = path.replace(/(?:\/index)?\.html$/, '');
      return [path, `${bare}.md`, `${bare}/index.md`, `${bare}/README.md`];
    });
    return spellings.map((path) => this.#byPath.get(path)).find((position) => position !== undefined);
  }

  linkTo(chapter: number, anchor: string | undefined): RichLink | LostPlace {
    const draft = this.chapters[chapter];
    if (!anchor || !draft || draft.isWithheld) return { chapter };
    const anchors =
      this.#anchors.get(chapter) ??
      draft.passages
        .flatMap(({ text }) => elementsOf<RichElement>(text))
        .flatMap((each) => each.anchor ?? []);
    this.#anchors.set(chapter, anchors);
    // The anchor stays as it was written, since the heading itself may be locked.
    if (findAnchor(anchors, anchor) >= 0) return { chapter, section: anchor };
    return { problem: `${draft.name} has no section "${anchor}". ${nearestNames(anchor, anchors)}` };
  }
}
