import type { RichElement, RichLink, RichText } from '../../format/documents/rich-text.js';
import { imageTypeOf } from '../../format/files/image-types.js';
import { percentDecode, TEXT_DIRECTIVE } from '../../format/places/parse-place.js';
import type { LineRange } from '../../format/snapshot/payload.js';
import type { Lines } from '../../format/text/lines.js';
import { mergeLineRanges } from '../base/ranges.js';
import { notice } from '../documents/notice.js';
import { isAlwaysDrawn } from '../places/point-links.js';
import { badPlace, linesOf, type LostPlace } from '../places/resolve-place.js';
import type { ChapterLinks } from './chapter-links.js';
import type { FoundDefinition } from './find-definition.js';
import {
  NAME_PREFIX,
  type ChapterDraft,
  type GuideDraft,
  type Include,
  type PassageDraft,
} from './guide-draft.js';
import type { GuidePlaces, GuideTools } from './guide-places.js';
import { absolutePaths, type Written } from './locate.js';

/** What the passages of one guide share. */
export interface Pointing {
  guide: GuideDraft;
  tools: GuideTools;
  places: GuidePlaces;
  chapters: ChapterLinks;
  findDefinition(name: string, stage: number): Promise<FoundDefinition>;
}

/**
 * Looks up the links, listings and images of one passage. Each element gives exactly one, so that the versions of
 * a passage that several locks hold have one shape.
 */
export class PassagePointer {
  readonly #written: Written;
  /** Where each address was last met, as an offset into the chapter's file. */
  readonly #lastSeen = new Map<string, number>();

  constructor(
    private readonly pointing: Pointing,
    private readonly chapter: ChapterDraft,
    private readonly passage: PassageDraft,
  ) {
    this.#written = { chapter, stage: passage.stage };
  }

  async point(nodes: RichText = this.passage.text): Promise<RichText> {
    const pointed: RichText = [];
    for (const node of nodes) pointed.push(typeof node === 'string' ? node : await this.#element(node));
    return pointed;
  }

  async #element(node: RichElement): Promise<RichElement> {
    const { link, image, role, children } = node;
    const include = role === 'pointer' && this.chapter.includes[Number(children?.[0])];
    if (include) return this.#listing(include);
    if (image && 'file' in image) return this.#image(node, image.file);
    const element = children ? { ...node, children: await this.point(children) } : node;
    if (!link || 'url' in link || 'step' in link || 'chapter' in link) return element;
    const address = link.file ?? `#${link.anchor ?? ''}`;
    const target = await this.#target(address);
    if (!target) return { ...element, tag: 'span', link: undefined };
    if (!('stage' in target) || target.stage === undefined) return { ...element, link: target };
    if (!this.pointing.tools.isOpen(target.stage)) return this.#locked(target.stage, element);
    return { ...element, role: role ?? 'pointer', link: target };
  }

  async #target(address: string): Promise<RichLink | undefined> {
    const { places, chapters, guide, tools } = this.pointing;
    const { stage } = this.passage;
    if (address.startsWith(NAME_PREFIX)) {
      const name = percentDecode(address.slice(NAME_PREFIX.length));
      const found = await this.pointing.findDefinition(name, stage);
      return 'problem' in found ? this.#report(found, `[\`${name}\`]`) : { ...found, stage };
    }
    const [, encoded = '', written = ''] = /^([^?#]*)[^#]*#?(.*)$/s.exec(address) ?? [];
    const path = percentDecode(encoded);
    const fragment = written.includes(TEXT_DIRECTIVE) ? written : percentDecode(written);
    const chapter = chapters.find(path ? absolutePaths(path, this.#written, guide) : [this.chapter.path]);
    if (chapter !== undefined && !/^L\d+(?:-L?\d*)?$/.test(fragment)) {
      const link = chapters.linkTo(chapter, fragment);
      return 'problem' in link ? (this.#report(link, address) ?? { chapter }) : link;
    }
    const found = places.find(path, this.#written);
    if ('problem' in found) return this.#report(found, address);
    const whole = { file: found.path, stage: found.stage };
    if (!fragment || !tools.isOpen(found.stage)) return whole;
    if (isAlwaysDrawn(found.path)) return { ...whole, anchor: fragment };
    const file = places.fileAt(found);
    const place = file ? await places.resolve(file, fragment, this.chapter.ref) : noLines(found.path);
    if ('problem' in place) return this.#report(place, address, found.path) ?? whole;
    return place.anchor ? { ...whole, anchor: place.anchor } : { ...whole, lines: place.lines };
  }

  async #listing({ place, ranges, marked, quote, isFromProject, line }: Include): Promise<RichElement> {
    const { places, tools } = this.pointing;
    const written = { ...this.#written, isFromProject };
    const { path, fragment } = places.split(place, written);
    const found = places.find(path, written);
    const lost = (problem: LostPlace, link?: { file: string; stage: number }): RichElement => {
      tools.warn(badPlace(`${this.chapter.name}:${line}`, link?.file, problem));
      const name: RichElement = { tag: 'code', children: [place] };
      return {
        tag: 'p',
        children: [notice('listingLost'), link ? { tag: 'a', link, children: [name] } : name],
      };
    };
    if ('problem' in found) return lost(found);
    const { stage, path: file } = found;
    if (!tools.isOpen(stage)) return this.#locked(stage, { tag: 'figure' });
    const text = places.fileAt(found);
    if (!text) return lost(noLines(file), { file, stage });
    const target = fragment ?? ranges;
    const shown = target ? await places.resolve(text, target, this.chapter.ref) : undefined;
    if (shown && 'problem' in shown) return lost(shown, { file, stage });
    const all = shown?.ranges ?? [[1, linesOf(text).count]];
    if (quote !== undefined && !isQuoted(quote, all, linesOf(text)))
      return lost(
        {
          problem: `${place} no longer holds the lines that are quoted here. Build the version that they are from.`,
        },
        { file, stage },
      );
    const link = { file, stage, lines: shown?.lines };
    return {
      tag: 'figure',
      role: 'pointer',
      listing: { file, stage, ranges: all, marked: marked && linesOfFile(marked, all) },
      children: [{ tag: 'a', link, children: [file] }],
    };
  }

  #image(node: RichElement, address: string): RichElement {
    const { places, guide, tools } = this.pointing;
    const path = imagePathOf(address);
    const found = places.find(path, this.#written);
    if ('path' in found && !tools.isOpen(found.stage)) return this.#locked(found.stage, { tag: 'span' });
    if ('path' in found && imageTypeOf(found))
      return { ...node, image: { file: found.path, stage: found.stage } };
    const data = absolutePaths(path, this.#written, guide)
      .map((each) => guide.images.get(each))
      .find(Boolean);
    if (data) return { ...node, image: { data } };
    const problem = `the image ${path} is neither in the snapshot nor in the guide’s folder, or it is ignored or excluded. Correct its path.`;
    this.#report({ problem }, address);
    return {
      ...node,
      attributes: { ...node.attributes, alt: node.attributes?.alt || path },
      image: undefined,
    };
  }

  /** A stage that is left out altogether cannot be unlocked, so only the words stay. */
  #locked(stage: number, { tag, children }: RichElement): RichElement {
    if (stage < this.pointing.guide.stageCount) return { tag, role: 'locked', link: { stage }, children };
    return { tag: tag === 'figure' ? 'p' : 'span', children: children ?? [notice('listingLost')] };
  }

  /** The parser gives a link no line, so its address is looked for in the text. */
  #report(lost: LostPlace, written: string, path?: string): undefined {
    const { text, name } = this.chapter;
    const lines = text.split('\n');
    const start = lines.slice(0, this.passage.lines[0] - 1).join('\n').length;
    const spellings = [written, written.replaceAll('/', '\\')];
    const from = this.#lastSeen.get(written) ?? start;
    const offsets = spellings.flatMap((each) => offsetsOf(each, text));
    const offset = offsets.find((at) => at >= from) ?? offsets[0] ?? start;
    this.#lastSeen.set(written, offset + 1);
    this.pointing.tools.warn(badPlace(`${name}:${text.slice(0, offset + 1).split('\n').length}`, path, lost));
    return undefined;
  }
}

function isQuoted(quote: string, ranges: LineRange[], lines: Lines): boolean {
  const text = ranges
    .map(([first, last]) => lines.text.slice(lines.startOf(first), lines.endOf(last)))
    .join('');
  return text.replace(/\s/g, '') === quote.replace(/\s/g, '');
}

/** Where an address stands whole, and not as a part of a word or of a longer address. */
function offsetsOf(address: string, text: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(address); address && at >= 0; at = text.indexOf(address, at + 1)) {
    const isAfterOpening = /(?:\(\s*|[<"'=]|\]: *)$/.test(text.slice(Math.max(0, at - 4), at));
    if (address.startsWith('[') || (isAfterOpening && /^[\s)>"']?$/.test(text.charAt(at + address.length))))
      offsets.push(at);
  }
  return offsets;
}

/** Without what follows `?` or `#`. */
export function imagePathOf(address: string): string {
  return percentDecode(address.replace(/[?#].*/s, ''));
}

function noLines(path: string): LostPlace {
  return { problem: `${path || 'the root'} is a folder or is binary, so it has no lines. Link to it alone.` };
}

/** Lines that are counted from the start of a listing, as the file numbers them. */
function linesOfFile(counted: LineRange[], ranges: LineRange[]): LineRange[] {
  const found: LineRange[] = [];
  let before = 0;
  for (const [first, last] of ranges) {
    for (const [from, to] of counted)
      found.push([Math.max(first, first + from - before - 1), Math.min(last, first + to - before - 1)]);
    before += last - first + 1;
  }
  return mergeLineRanges(found.filter(([from, to]) => from <= to));
}
