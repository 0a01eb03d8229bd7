import type { Passage } from '../../../format/documents/guide.js';
import { plainText, type Listing, type RichElement } from '../../../format/documents/rich-text.js';
import type { FileEntry } from '../../../format/snapshot/payload.js';
import type { OpenFile } from '../../../format/snapshot/snapshot-reader.js';
import { create } from '../../browser/create.js';
import type { Viewer } from '../../contract.js';
import type { DrawContext } from '../../draw/context.js';
import { iconNode } from '../../draw/icons.js';
import { placeLink } from '../../draw/links.js';
import { drawMessage } from '../../draw/message.js';
import { drawElement, drawNode, linkToHeading } from '../../draw/rich-text.js';
import type { Place } from '../../state/place.js';
import { StageFiles } from '../../state/stage-files.js';
import { fillListing } from './listing.js';

/** A point of the text at which the code may change: the start of a passage, a heading, or a pointer. */
export interface Stop {
  element: HTMLElement;
  kind: 'passage' | 'heading' | 'pointer';
  /** The code to show from here on, with the chapter and the section. */
  place: Place;
}

export interface DrawnChapter {
  chapter: number;
  /** Its children are the chapter's outermost blocks. */
  element: HTMLElement;
  stops: Stop[];
  headings: { title: string; rank: number; section: string }[];
}

/** Draws chapters, each once. */
export class ChapterDrawer {
  readonly #viewer: Viewer;
  readonly #onPointer: (stop: Stop) => void;
  readonly #chapters = new Map<number, Promise<DrawnChapter>>();
  readonly #stages = new Map<number, StageFiles>();
  readonly #files = new Map<FileEntry, Promise<OpenFile>>();

  constructor(viewer: Viewer, onPointer: (stop: Stop) => void) {
    this.#viewer = viewer;
    this.#onPointer = onPointer;
  }

  /** It resolves once the listings are in, so that nothing moves later. Damage gives a message. */
  draw(chapter: number): Promise<DrawnChapter> {
    if (!this.#chapters.has(chapter)) this.#chapters.set(chapter, this.#draw(chapter));
    return this.#chapters.get(chapter) as Promise<DrawnChapter>;
  }

  async #draw(chapter: number): Promise<DrawnChapter> {
    const { source, t } = this.#viewer;
    const drawn: DrawnChapter = {
      chapter,
      element: create('div', 'ec-prose', { dir: 'auto' }),
      stops: [],
      headings: [],
    };
    try {
      const listings: Promise<void>[] = [];
      for (const passage of (await source.passages?.(chapter)) ?? [])
        this.#addPassage(drawn, passage, listings);
      await Promise.all(listings);
    } catch {
      drawn.element.prepend(drawMessage(t('damaged'), 'alert'));
    }
    shareFirstPointers(drawn.stops);
    return drawn;
  }

  #addPassage(drawn: DrawnChapter, { stage, text }: Passage, listings: Promise<void>[]): void {
    const { chapter, element: holder, stops } = drawn;
    const base = this.#viewer.drawContext(this.#filesOf(stage));
    const lockLink = (locked: number): HTMLElement => {
      const link = placeLink(base.links, { chapter, stage: locked, block: holder.children.length });
      link.title = base.t('locked');
      link.append(iconNode('lock'));
      return link;
    };
    const lockedBlock = (locked: number): HTMLElement => {
      const link = lockLink(locked);
      link.append(base.t('lockedPassage'));
      return create('p', 'ec-locked-block', {}, link);
    };
    if (!text) return holder.append(lockedBlock(stage));

    const addStop = (element: HTMLElement, kind: Stop['kind'], code: Place): Stop => {
      const stop = { element, kind, place: { ...code, chapter, section: drawn.headings.at(-1)?.section } };
      stops.push(stop);
      return stop;
    };
    const pointerLink = (stop: Stop, link: HTMLElement): HTMLElement => {
      link.setAttribute('href', base.links.hrefOf({ ...stop.place, chapter: undefined }));
      link.onclick = (event) => {
        if (base.isPage && (event.ctrlKey || event.metaKey || event.shiftKey)) return;
        event.preventDefault();
        this.#onPointer(stop);
      };
      return link;
    };
    const drawOwn = (node: RichElement, context: DrawContext): HTMLElement | undefined => {
      const { tag, role, link, listing, anchor, children = [] } = node;
      if (role === 'locked' && link && 'stage' in link) {
        if (tag === 'figure') return lockedBlock(link.stage ?? 0);
        const element = lockLink(link.stage ?? 0);
        element.append(...children.map((child) => drawNode(child, context)));
        return element;
      }
      if (listing) {
        const figure = create('figure', 'ec-listing', { 'aria-label': listing.file });
        const stop = addStop(figure, 'pointer', { ...(children[0] as RichElement).link, isPointed: true });
        listings.push(this.#fill(figure, listing, pointerLink(stop, create('a')), context));
        return figure;
      }
      if (role === 'pointer') {
        const element = drawElement(node, context);
        return pointerLink(addStop(element, 'pointer', { ...link, isPointed: true }), element);
      }
      if (!/^h\d$/.test(tag) || !anchor) return base.drawElement(node, context);
      drawn.headings.push({ title: plainText(children).trim(), rank: Number(tag[1]), section: anchor });
      const stop = addStop(holder, 'heading', { stage });
      stop.element = drawElement(node, context);
      if (base.isPage) stop.element.append(linkToHeading({ chapter, section: anchor }, context));
      return stop.element;
    };
    const start = addStop(holder, 'passage', { stage });
    const position = holder.children.length;
    for (const node of text) {
      const element = drawNode(node, { ...base, drawElement: drawOwn });
      // Each block is an element, so that its position here is its position in the text.
      holder.append(typeof element === 'string' ? create('span', '', {}, element) : element);
    }
    start.element = (holder.children[position] as HTMLElement | undefined) ?? holder;
  }

  async #fill(figure: HTMLElement, listing: Listing, link: HTMLElement, context: DrawContext): Promise<void> {
    const files = this.#filesOf(listing.stage);
    const entry = files.byPath.get(listing.file)?.entry as FileEntry;
    if (!this.#files.has(entry)) this.#files.set(entry, this.#viewer.source.file(entry));
    const inStage = (place: Place): Place => ({ stage: listing.stage, ...place });
    const { links } = context;
    const ownLinks: typeof links = {
      hrefOf: (place) => links.hrefOf(inStage(place)),
      follow: (place) => links.follow(inStage(place)),
    };
    fillListing(figure, listing, (await this.#files.get(entry)) as OpenFile, link, {
      ...context,
      files,
      links: ownLinks,
    });
  }

  #filesOf(stage: number): StageFiles {
    if (!this.#stages.has(stage)) this.#stages.set(stage, new StageFiles(this.#viewer.index, stage));
    return this.#stages.get(stage) as StageFiles;
  }
}

/** A heading shows its section's first pointer. A section with none keeps the code before it, in the same stage. */
function shareFirstPointers(stops: Stop[]): void {
  for (const [position, stop] of stops.entries()) {
    if (stop.kind === 'pointer') continue;
    const { stage, section } = stop.place;
    const before = stops[position - 1]?.place;
    const isInStage = (place?: Place): boolean =>
      place?.file !== undefined && (stop.kind === 'heading' || place.stage === stage);
    const following = stops.slice(position + 1);
    const end = following.findIndex(({ kind }) => kind === 'passage');
    const firstOfPassage = following
      .slice(0, end < 0 ? undefined : end)
      .find(({ kind }) => kind === 'pointer');
    const own = following[0] === firstOfPassage ? firstOfPassage : undefined;
    const code = own?.place ?? (isInStage(before) ? before : firstOfPassage?.place);
    stop.place = { ...stop.place, ...code, section };
  }
}
